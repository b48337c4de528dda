import type { Consumer } from '#documents/fleet.js';
import { LIMITS } from '#documents/limits.js';
import { idSchema, textSchema } from '#documents/values.js';
import { FigureReader } from '../cells/figure-reader.js';
import { headerKey } from '../layout/headers.js';
import { isTotal, mentionsTotal } from '../layout/synonyms.js';
import { cellAt, type Row, textOf } from '../sheet.js';
import type { Table } from '../table.js';
import { DEFAULT_OPTIONS, type Defaults, FACTORS } from './defaults.js';
import { readText } from './text-cell.js';

export type Columns = Partial<Record<Exclude<keyof Consumer, 'usualDemand' | 'closed'>, number>> & {
  id: number;
};
const MOST_LOOK_ALIKES_LISTED = 10;

/** Turns the rows of a consumer table into consumers that a fleet will accept. */
export class ConsumerReader {
  private readonly figures: FigureReader;
  private readonly rowOfId: Map<string, number> = new Map();
  private readonly depots: Set<string> = new Set();
  private readonly timesDefaulted: Map<keyof Defaults, number> = new Map();

  constructor(
    private readonly table: Table,
    private readonly columns: Columns,
    private readonly defaults: Defaults,
  ) {
    this.figures = new FigureReader(table, new Set(FACTORS.map((role) => columns[role])));
  }

  /** Undefined for a row that is skipped or bad, which the table then knows. */
  read(row: Row): Consumer | undefined {
    const reason = this.reasonToSkip(row);
    if (reason) return void this.table.skip(row, reason);

    const id = this.id(row);
    const name = this.name(row);
    const depot = this.depot(row);
    const [weight, directRate, reserveRate] = FACTORS.map((role) => this.factor(row, role));
    if (directRate === undefined || reserveRate === undefined) return undefined;
    this.checkRates(row, directRate, reserveRate);
    if (id === undefined || depot === undefined || weight === undefined) return undefined;
    return { id, ...(name === undefined ? {} : { name }), depot, weight, directRate, reserveRate };
  }

  assumptions(): string[] {
    return [...this.defaultsTaken(), ...this.lookAlikeDepots().slice(0, MOST_LOOK_ALIKES_LISTED)];
  }

  private lookAlikeDepots(): string[] {
    const firstByKey = new Map<string, string>();
    return [...this.depots].flatMap((depot) => {
      const key = headerKey(depot);
      const first = firstByKey.get(key);
      if (first === undefined) firstByKey.set(key, depot);
      return first === undefined ? [] : `"${first}" and "${depot}" are taken as two depots.`;
    });
  }

  private defaultsTaken(): string[] {
    return Array.from(this.timesDefaulted, ([role, count]) => {
      const value = JSON.stringify(this.defaults[role]);
      return this.columns[role] === undefined
        ? `The table has no ${role} column, so every consumer has ${role} ${value}.`
        : `The ${role} is empty in ${count} row(s), and is taken as ${value}.`;
    });
  }

  /** A consumer may well be called Total, but then it has a depot. */
  private reasonToSkip(row: Row): 'total' | 'note' | undefined {
    const [id, depot] = [cellAt(row, this.columns.id), cellAt(row, this.columns.depot)];
    if (id === '' && row.cells.some(mentionsTotal)) return 'total';
    if (depot !== '') return undefined;
    if (this.defaults.depot === undefined ? mentionsTotal(id) : isTotal(id)) return 'total';
    if (id !== '' || cellAt(row, this.columns.name) !== '') return undefined;
    if (!FACTORS.some((role) => /\d/.test(textOf(cellAt(row, this.columns[role]))))) return 'note';
    return row === this.table.rows.at(-1) && this.defaults.depot === undefined ? 'total' : undefined;
  }

  private id(row: Row): string | undefined {
    const column = this.columns.id;
    const id = readText(this.table, row, column, idSchema, 'Give the consumer an id.');
    if (id === undefined) return undefined;
    const earlier = this.rowOfId.get(id);
    if (earlier !== undefined) {
      return this.table.refuse(
        row,
        column,
        `Row ${earlier} has this id too.`,
        'Give each consumer one row and its own id.',
      );
    }
    return this.rowOfId.set(id, row.number).size > LIMITS.consumers
      ? this.refuseCount(row, column, 'consumers')
      : id;
  }

  private name(row: Row): string | undefined {
    const column = this.columns.name;
    return column === undefined || cellAt(row, column) === ''
      ? undefined
      : readText(this.table, row, column, textSchema, 'Type the name.');
  }

  private depot(row: Row): string | undefined {
    const column = this.columns.depot;
    if (column === undefined || this.takesDefault(row, 'depot')) return this.defaultOf('depot');
    const depot = readText(
      this.table,
      row,
      column,
      idSchema,
      'Name the depot, or give the option defaultDepot.',
    );
    if (depot === undefined) return undefined;
    return this.depots.add(depot).size > LIMITS.depots ? this.refuseCount(row, column, 'depots') : depot;
  }

  private factor(row: Row, role: (typeof FACTORS)[number]): number | undefined {
    const column = this.columns[role];
    if (column === undefined || this.takesDefault(row, role)) return this.defaultOf(role);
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

  private takesDefault(row: Row, role: keyof Defaults): boolean {
    return role in this.defaults && cellAt(row, this.columns[role]) === '';
  }

  private defaultOf<Role extends keyof Defaults>(role: Role): Defaults[Role] {
    this.timesDefaulted.set(role, (this.timesDefaulted.get(role) ?? 0) + 1);
    return this.defaults[role];
  }

  private refuseCount(row: Row, column: number, list: 'consumers' | 'depots'): undefined {
    const message = `More than ${LIMITS[list].toLocaleString('en')} ${list}.`;
    return this.table.refuse(row, column, message, 'Split them among several fleets.');
  }
}
