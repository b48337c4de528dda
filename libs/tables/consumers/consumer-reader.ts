import { type Consumer, consumerSchema } from '#documents/fleet.js';
import { LIMITS } from '#documents/limits.js';
import { textSchema } from '#documents/values.js';
import { FigureReader } from '../cells/figure-reader.js';
import { isBlank } from '../cells/figure-text.js';
import { cellAt, type Row, textOf } from '../sheet.js';
import type { Table } from '../table.js';
import { closedText, parseClosed } from './closed-days.js';
import { ConsumerDirectory } from './consumer-directory.js';
import { ConsumerIds, DepotIds } from './consumer-ids.js';
import { DEFAULT_OPTIONS, type Defaults, FACTORS } from './defaults.js';
import type { Kinds } from './kinds.js';
import { unmetIn, yesOrNo } from './service-terms.js';
import { checked, readText } from './text-cell.js';

export type Columns = Partial<Record<keyof Consumer, number>> & { id: number };

/** Turns the rows of a consumer table into consumers that a fleet will accept. What it has no column for is kept. */
export class ConsumerReader {
  private readonly figures: FigureReader;
  private readonly ids: ConsumerIds;
  private readonly depots: DepotIds;
  private readonly present: Map<string, Partial<Consumer>>;

  constructor(
    private readonly table: Table,
    private readonly columns: Columns,
    private readonly defaults: Defaults,
    private readonly directory: ConsumerDirectory,
    depots: ConsumerDirectory,
    private readonly kinds: Kinds,
  ) {
    this.figures = new FigureReader(
      table,
      new Set([
        ...FACTORS.map((role) => columns[role]),
        columns.usualDemand,
        columns.tripMinutes,
        columns.waitMinutes,
      ]),
    );
    this.ids = new ConsumerIds(table, columns.id, directory);
    this.depots = new DepotIds(table, depots);
    this.present = new Map(directory.consumers.map((consumer) => [consumer.id, consumer]));
  }

  /** Undefined for a bad row, which is reported. */
  read(row: Row): Consumer | undefined {
    const id = this.ids.read(row);
    const before = this.present.get(id ?? '') ?? {};
    const name = this.optional(row, 'name', before, (column) => this.name(row, column, id));
    const depot = this.needed(row, 'depot', before, (column) => this.depots.read(row, column));
    const [weight, directRate, reserveRate] = FACTORS.map((role) =>
      this.needed(row, role, before, (column) => this.factor(row, column, role)),
    );
    const usualDemand = this.optional(row, 'usualDemand', before, (column) =>
      isBlank(cellAt(row, column)) ? undefined : this.figures.read(row, column, 0, LIMITS.demand),
    );
    const closed = this.optional(row, 'closed', before, (column) => this.closed(row, column, before.closed));
    const terms = this.terms(row, before);
    if (directRate === undefined || reserveRate === undefined) return undefined;
    this.checkRates(row, directRate, reserveRate);
    if (id === undefined || depot === undefined || weight === undefined) return undefined;
    return {
      ...{ id, ...(name !== undefined && { name }), depot, weight, directRate, reserveRate },
      ...(usualDemand !== undefined && { usualDemand }),
      ...(closed && { closed }),
      ...terms,
    };
  }

  /** How it is served: the fields that a simple fleet has none of. */
  private terms(row: Row, before: Partial<Consumer>): Partial<Consumer> {
    const { table } = this;
    const figure = (field: 'tripDays' | 'tripMinutes' | 'waitMinutes'): number | undefined =>
      this.optional(row, field, before, (column) => {
        const value = isBlank(cellAt(row, column)) ? undefined : this.figures.read(row, column, 0, Infinity);
        return value === undefined ? value : checked(table, row, column, consumerSchema.shape[field], value);
      });
    const terms = {
      unmet: this.optional(
        row,
        'unmet',
        before,
        (column) =>
          unmetIn(cellAt(row, column)) ??
          table.refuse(row, column, 'Not a way to end demand.', 'Give lost or carried.'),
      ),
      kind: this.optional(row, 'kind', before, (column) => this.kinds.readKnown(row, column)),
      tripDays: figure('tripDays'),
      tripMinutes: figure('tripMinutes'),
      waitMinutes: figure('waitMinutes'),
      onCall: this.optional(
        row,
        'onCall',
        before,
        (column) =>
          yesOrNo(cellAt(row, column)) ?? table.refuse(row, column, 'Not yes or no.', 'Give yes or no.'),
      ),
    };
    return Object.fromEntries(Object.entries(terms).filter(([, value]) => value !== undefined));
  }

  /** An empty cell clears the field. */
  private optional<Field extends keyof Consumer>(
    row: Row,
    field: Field,
    before: Partial<Consumer>,
    read: (column: number) => Consumer[Field] | undefined,
  ): Consumer[Field] | undefined {
    const column: number | undefined = this.columns[field];
    return column === undefined
      ? this.kept(field, before)
      : cellAt(row, column) === ''
        ? undefined
        : read(column);
  }

  /** From its cell, or else its option, or else the fleet. */
  private needed<Field extends keyof Defaults>(
    row: Row,
    field: Field,
    before: Partial<Consumer>,
    read: (column: number) => Consumer[Field] | undefined,
  ): Consumer[Field] | undefined {
    const { table } = this;
    const column: number | undefined = this.columns[field];
    const stated = this.defaults[field];
    if (column !== undefined && (cellAt(row, column) !== '' || stated === undefined)) return read(column);
    if (stated === undefined && before[field] !== undefined) return this.kept(field, before);

    const value = stated ?? (field === 'weight' ? (1 as Consumer[Field]) : undefined);
    const option = DEFAULT_OPTIONS[field];
    if (value === undefined) {
      const message = `This consumer is new, and the table has no ${field} column.`;
      return table.refuse(row, this.columns.id, message, `Add it, or give the option ${option}.`);
    }
    const [shown, whom] = [
      JSON.stringify(value),
      stated === undefined && this.present.size > 0 ? 'new ' : '',
    ];
    table.assume(
      column === undefined
        ? `The table has no ${field} column, so every ${whom}consumer has ${field} ${shown}.`
        : `An empty ${field} is taken as ${shown}.`,
    );
    if (before[field] !== undefined && before[field] !== value) {
      const message = `The option ${option} changes this consumer's ${field} from ${JSON.stringify(before[field])} to ${shown}.`;
      table.warn(row, this.columns.id, message, `To keep it, give the ${field} in the table.`, option);
    }
    return value;
  }

  private kept<Field extends keyof Consumer>(
    field: Field,
    before: Partial<Consumer>,
  ): Consumer[Field] | undefined {
    if (before[field] !== undefined)
      this.table.assume(`The table has no ${field} column, so consumers keep theirs.`);
    return before[field];
  }

  private name(row: Row, column: number, id: string | undefined): string | undefined {
    const name = readText(this.table, row, column, textSchema, 'Type the name.');
    const owner = this.directory.find(cellAt(row, column))?.id;
    if (
      owner !== undefined &&
      owner !== id &&
      this.present.get(id ?? '')?.name !== name &&
      !this.ids.lists(owner)
    ) {
      const remedy =
        'If the id only numbers the rows, delete its column. To change an id, rename the consumer.';
      this.table.warn(
        row,
        column,
        `This names the fleet's "${owner}", which the table removes.`,
        remedy,
        'other id',
      );
    }
    return name;
  }

  private factor(row: Row, column: number, role: (typeof FACTORS)[number]): number | undefined {
    if (cellAt(row, column) === '') {
      return this.table.refuse(
        row,
        column,
        'Empty.',
        `Give a number, or the option ${DEFAULT_OPTIONS[role]}.`,
      );
    }
    return this.figures.read(
      row,
      column,
      role === 'reserveRate' ? 0 : LIMITS.smallestFactor,
      LIMITS.largestFactor,
    );
  }

  private closed(row: Row, column: number, before: Consumer['closed']): Consumer['closed'] {
    const text = textOf(cellAt(row, column));
    // Only the start of a very long cell is read.
    const isClipped = text.length > LIMITS.textLength;
    if (before && (isClipped ? closedText(before).startsWith(text) : closedText(before) === text))
      return before;
    if (isBlank(text) || /^(-|no|never)$/i.test(text)) return undefined;
    const remedy = 'Give weekdays and dates, such as "sat, sun, 2026-12-25, 2027-07-01..2027-07-21".';
    if (isClipped) return this.table.refuse(row, column, 'Too long.', remedy);
    return parseClosed(text) ?? this.table.refuse(row, column, 'Not weekdays or dates.', remedy);
  }

  private checkRates(row: Row, directRate: number, reserveRate: number): void {
    const column = this.columns.reserveRate ?? this.columns.directRate ?? this.columns.id;
    if (reserveRate > directRate) {
      const remedy = `Give a reserveRate of at most the directRate, ${directRate}.`;
      this.table.refuse(row, column, 'A vehicle sent later cannot serve more.', remedy);
    } else if (reserveRate > 0 && reserveRate < LIMITS.smallestFactor) {
      this.table.refuse(
        row,
        column,
        'Too small.',
        `Give a reserveRate of 0, or at least ${LIMITS.smallestFactor}.`,
      );
    }
  }
}
