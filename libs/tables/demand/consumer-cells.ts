import type { Consumer } from '#documents/fleet.js';
import { isBlank } from '../cells/figure-text.js';
import type { ConsumerDirectory, Match } from '../consumers/consumer-directory.js';
import { type AboutColumns, NewConsumers } from '../consumers/new-consumers.js';
import { choice } from '../options.js';
import { type Cell, cellAt, type Row, textOf } from '../sheet.js';
import { excerpt, type Table } from '../table.js';
import type { DemandImport } from './demand-import.js';

const MOST_SKIPPED_CONSUMERS_LISTED = 1_000;
const ADD = choice('Add the unknown consumers', { unknownConsumers: 'add' });
const SKIP = choice('Leave the unknown consumers out', { unknownConsumers: 'skip' });

/** Reads the cells that name consumers, and deals with unknown ones as the option `unknownConsumers` says. */
export class ConsumerCells {
  private readonly seen: Set<string> = new Set();
  private readonly skipped: Set<string> = new Set();
  private readonly table: Table;
  private readonly directory: ConsumerDirectory;
  private readonly newcomers: NewConsumers | undefined;
  private readonly mayAdd: boolean;

  /** Only with `about`, as in a history, can consumers be added. */
  constructor({ table, directory, depots }: DemandImport, about?: AboutColumns) {
    this.table = table;
    this.directory = directory;
    this.mayAdd = about !== undefined;
    const isAdding = about && table.options.unknownConsumers === 'add';
    this.newcomers = isAdding ? new NewConsumers(table, directory, depots, about) : undefined;
  }

  /** Undefined for a bad cell, which is reported, and for one to skip. */
  read(row: Row, column: number): Match | undefined {
    const { table } = this;
    const cell = cellAt(row, column);
    const match = this.directory.findAt(row, column);
    if (match === null)
      return table.refuse(row, column, 'Several consumers go by this name.', 'Give the id.');
    if (cell === '' || typeof cell === 'object' || (!match && this.newcomers && isBlank(cell))) {
      return table.refuse(row, column, 'No consumer is named.', "Give the consumer's id.");
    }
    const text = String(cell);
    const isFirst = this.seen.size < this.seen.add(text).size;
    if (match && isFirst) this.explain(row, column, match);
    if (match || this.newcomers) return match ?? this.newcomers?.meet(row, column);

    if (table.options.unknownConsumers === 'skip') {
      if (isFirst && this.skipped.add(text).size <= MOST_SKIPPED_CONSUMERS_LISTED)
        table.reading.skippedConsumers.push(excerpt(text));
      if (!table.isHeader(row)) table.skip(row, 'unknownConsumer');
    } else if (isFirst || table.faults.mode === 'skip') {
      // Reported once: a misspelt consumer on every day would hide all other bad cells.
      table.refuse(row, column, 'The fleet has no such consumer.', {
        words: () => this.remedyForUnknown(text),
        choices: this.mayAdd ? [ADD, SKIP] : [SKIP],
      });
    }
    return undefined;
  }

  /** Whether the option `unknownConsumers` leaves this cell's figures out, unchecked. */
  isSkipped(cell: Cell): boolean {
    return this.skipped.has(textOf(cell));
  }

  /** `isEntered` tells those that some sound row names. */
  added(isEntered: (id: string) => boolean): Consumer[] {
    return this.newcomers?.finish(isEntered) ?? [];
  }

  private explain(row: Row, column: number, { id, code, disguise }: Match): void {
    const text = excerpt(textOf(cellAt(row, column)));
    if (disguise === 'number' || disguise === 'date') {
      const message = `This is taken for "${id}", which a spreadsheet has turned into a ${disguise}.`;
      this.table.warn(row, column, message, 'Format the column as text.', disguise);
    } else if (code !== undefined && code !== id) {
      this.table.assume(`"${text}" is a former id of "${id}".`, 'former id');
    } else if (disguise && !this.table.isHeader(row)) {
      this.table.assume(`"${text}" is taken for "${id}", in another case.`, disguise);
    }
  }

  private remedyForUnknown(text: string): string {
    const nearest = this.directory.nearest(text);
    const mend = nearest === undefined ? 'Mend the id' : `Did you mean "${nearest}"? Mend the id`;
    const add = this.mayAdd ? 'with the option unknownConsumers=add' : 'to the fleet';
    return `${mend}, add the consumer ${add}, or leave it out with the option unknownConsumers=skip.`;
  }
}
