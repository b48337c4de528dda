// The ids and depots of a consumer table, as the fleet already spells them.
import { LIMITS } from '#documents/limits.js';
import { idSchema } from '#documents/values.js';
import { cellAt, type Row, textOf } from '../sheet.js';
import type { Table } from '../table.js';
import type { ConsumerDirectory } from './consumer-directory.js';
import { looksKey } from './id-disguises.js';
import { readText, warnIfRewritten } from './text-cell.js';

/** Reads a column of consumers' ids. A changed spelling would remove a consumer, and cut it off from its history. */
export class ConsumerIds {
  private readonly rowOfId: Map<string, number> = new Map();
  private readonly written: Set<string>;

  constructor(
    private readonly table: Table,
    private readonly column: number,
    private readonly directory: ConsumerDirectory,
    private readonly noun: 'consumer' | 'vehicle' = 'consumer',
  ) {
    this.written = new Set(table.rows.map((row) => textOf(cellAt(row, column))));
  }

  lists(id: string): boolean {
    return this.written.has(id) || this.rowOfId.has(id);
  }

  /** Undefined for a bad cell, which is reported. */
  read(row: Row): string | undefined {
    const { table, column } = this;
    const text = readText(table, row, column, idSchema, `Give the ${this.noun} an id.`);
    if (text === undefined) return undefined;
    const known = this.directory.findAt(row, column)?.id;
    const id = known === undefined || this.written.has(known) ? text : known;
    if (id !== text) {
      const remedy = `${this.noun === 'consumer' ? 'To change an id, rename the consumer. ' : ''}To keep zeros, format the column as text.`;
      table.warn(
        row,
        column,
        `This is taken for the fleet's "${id}", which keeps its id.`,
        remedy,
        'respelt',
      );
    } else if (id !== known) warnIfRewritten(table, row, column);

    const earlier = this.rowOfId.get(id);
    if (earlier !== undefined) {
      return table.refuse(
        row,
        column,
        `Row ${earlier} has this id too.`,
        `Give each ${this.noun} one row and its own id.`,
      );
    }
    return this.rowOfId.set(id, row.number).size > LIMITS.consumers
      ? refuseCount(table, row, column, 'consumers')
      : id;
  }
}

/** Reads a column of depots. A changed spelling would make a new depot, with a reserve of its own. */
export class DepotIds {
  private readonly ids: Map<string, string> = new Map();
  private readonly byLooks: Map<string, string>;

  /** With `joinsCases`, new depots that differ only in case are one. */
  constructor(
    private readonly table: Table,
    private readonly known: ConsumerDirectory,
    private readonly joinsCases: boolean = false,
  ) {
    this.byLooks = new Map(known.consumers.map(({ id }) => [looksKey(id), id]));
  }

  /** Undefined for a bad cell, which is reported. */
  read(row: Row, column: number): string | undefined {
    const { table } = this;
    const seen = this.ids.get(textOf(cellAt(row, column)));
    if (seen !== undefined) return seen;
    const text = readText(table, row, column, idSchema, 'Name the depot, or give the option defaultDepot.');
    if (text === undefined) return undefined;
    const id = this.known.findAt(row, column)?.id ?? this.asNew(row, column, text);
    if (id !== text) table.assume(`The depot "${text}" is taken for "${id}".`, 'depot');
    return this.ids.set(text, id).size > LIMITS.depots ? refuseCount(table, row, column, 'depots') : id;
  }

  private asNew(row: Row, column: number, text: string): string {
    const twin = this.byLooks.get(looksKey(text));
    if (this.joinsCases && twin?.toUpperCase() === text.toUpperCase()) return twin;
    warnIfRewritten(this.table, row, column);
    if (twin === undefined) this.byLooks.set(looksKey(text), text);
    else
      this.table.warn(
        row,
        column,
        `"${twin}" and "${text}" are taken as two depots.`,
        'If they are one, spell them alike.',
        'twin depots',
      );
    return text;
  }
}

function refuseCount(table: Table, row: Row, column: number, list: 'consumers' | 'depots'): undefined {
  const message = `More than ${LIMITS[list].toLocaleString('en')} ${list}.`;
  return table.refuse(row, column, message, 'Split them among several fleets.');
}
