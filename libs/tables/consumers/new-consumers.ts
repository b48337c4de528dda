import type { Consumer } from '#documents/fleet.js';
import { InputError, throwIfAny } from '#documents/input-error.js';
import { LIMITS } from '#documents/limits.js';
import { idSchema, textSchema } from '#documents/values.js';
import { isBlank } from '../cells/figure-text.js';
import { cellAt, type Row, textOf } from '../sheet.js';
import type { Table } from '../table.js';
import type { ConsumerDirectory, Match } from './consumer-directory.js';
import { DepotIds } from './consumer-ids.js';
import { DEFAULT_OPTIONS, statedDefaults } from './defaults.js';
import { caselessKey, looksKey } from './id-disguises.js';
import { readText, warnIfRewritten } from './text-cell.js';

/** The columns of an order export that describe its consumers. */
export interface AboutColumns {
  name?: number | undefined;
  depot?: number | undefined;
}

interface Newcomer extends Match {
  name?: string | undefined;
  /** Where it is first named. */
  cell: [Row, number];
  rowsByDepot: Map<string, number>;
}

/** In a shorter name, or one with digits, one letter's difference is usually another consumer. */
const MAY_BE_MISSPELT = /^\D{6,}$/;

/** Makes consumers of the names that a fleet lacks, for `unknownConsumers=add`. */
export class NewConsumers {
  private readonly byKey: Map<string, Newcomer> = new Map();
  private readonly byLooks: Map<string, string> = new Map();
  private readonly depots: DepotIds;

  constructor(
    private readonly table: Table,
    private readonly directory: ConsumerDirectory,
    private readonly knownDepots: ConsumerDirectory,
    private readonly columns: AboutColumns,
  ) {
    this.depots = new DepotIds(table, knownDepots, true);
  }

  /** Undefined for a bad cell, which is reported. */
  meet(row: Row, column: number): Match | undefined {
    const newcomer = this.byKey.get(caselessKey(textOf(cellAt(row, column)))) ?? this.welcome(row, column);
    if (!newcomer || this.table.isHeader(row)) return newcomer;
    const { name, depot } = this.columns;
    if (name !== undefined && !isBlank(cellAt(row, name))) {
      newcomer.name ??= readText(this.table, row, name, textSchema, 'Type the name.');
    }
    const id = depot === undefined || cellAt(row, depot) === '' ? undefined : this.depots.read(row, depot);
    if (id !== undefined) newcomer.rowsByDepot.set(id, (newcomer.rowsByDepot.get(id) ?? 0) + 1);
    return newcomer;
  }

  /** The guarantee rests on depots and rates, so they are never guessed. */
  finish(isEntered: (id: string) => boolean): Consumer[] {
    const newcomers = [...this.byKey.values()].filter(({ id }) => isEntered(id));
    if (newcomers.length === 0) return [];
    const depots = this.knownDepots.consumers;
    const defaults = {
      depot: depots.length === 1 ? depots[0].id : undefined,
      ...statedDefaults(this.table.options),
    };
    const { weight = 1, directRate = NaN, reserveRate = NaN } = defaults;
    const needing = {
      depot: newcomers.filter(({ rowsByDepot }) => rowsByDepot.size === 0),
      directRate: newcomers,
      reserveRate: newcomers,
    };
    throwIfAny(
      (['depot', 'directRate', 'reserveRate'] as const)
        .filter((field) => defaults[field] === undefined && needing[field].length > 0)
        .map((field) => ({
          field: DEFAULT_OPTIONS[field],
          message: `The table gives no ${field} for ${needing[field].length} new consumer(s), such as "${needing[field][0].id}".`,
          remedy: `Give the option ${DEFAULT_OPTIONS[field]}.`,
        })),
    );
    requireSoundRates(directRate, reserveRate);

    this.table.assume(
      `${newcomers.length} new consumer(s) have weight ${weight}, directRate ${directRate} and reserveRate ${reserveRate}.`,
    );
    if (needing.depot.length > 0) {
      this.table.assume(
        `${needing.depot.length} new consumer(s) have no depot in the table, and get "${defaults.depot}".`,
      );
    }
    return newcomers.map((newcomer) => {
      const { id, name } = newcomer;
      const depot = this.usualDepot(newcomer) ?? defaults.depot ?? '';
      return { id, ...(name !== undefined && { name }), depot, weight, directRate, reserveRate };
    });
  }

  private welcome(row: Row, column: number): Newcomer | undefined {
    const id = readText(this.table, row, column, idSchema, "Give the consumer's id.");
    if (id === undefined) return undefined;
    warnIfRewritten(this.table, row, column);
    const looks = looksKey(id);
    const twin =
      this.byLooks.get(looks) ?? (MAY_BE_MISSPELT.test(id) ? this.directory.nearest(id, 1) : undefined);
    if (twin !== undefined) {
      const remedy = 'If they are one, mend the id, or merge them by renaming this one.';
      this.table.warn(
        row,
        column,
        `This is added as a new consumer, but is very like "${twin}".`,
        remedy,
        'twin',
      );
    }
    const newcomer: Newcomer = { id, cell: [row, column], rowsByDepot: new Map() };
    this.byLooks.set(looks, id);
    this.byKey.set(caselessKey(id), newcomer);
    return newcomer;
  }

  private usualDepot({ rowsByDepot, cell }: Newcomer): string | undefined {
    const [usual, other] = [...rowsByDepot].sort((first, second) => second[1] - first[1]).map(([id]) => id);
    if (rowsByDepot.size > 1) {
      const message = `Its rows name several depots. It gets the commonest, "${usual}", and not "${other}".`;
      this.table.warn(...cell, message, 'Change its depot if that is wrong.', 'several depots');
    }
    return usual;
  }
}

function requireSoundRates(directRate: number, reserveRate: number): void {
  if (reserveRate <= directRate && (reserveRate === 0 || reserveRate >= LIMITS.smallestFactor)) return;
  throw new InputError({
    field: DEFAULT_OPTIONS.reserveRate,
    value: reserveRate,
    message: reserveRate > directRate ? 'A vehicle sent later cannot serve more.' : 'Too small.',
    remedy: `Give 0, or from ${LIMITS.smallestFactor} to the defaultDirectRate, ${directRate}.`,
  });
}
