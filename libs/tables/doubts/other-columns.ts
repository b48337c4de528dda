import { isBlank } from '../cells/figure-text.js';
import { unitIn, unitNamed } from '../cells/units.js';
import type { DemandImport } from '../demand/demand-import.js';
import { keysOf, keyWithoutUnit } from '../layout/headers.js';
import { cellAt, type Row, textOf } from '../sheet.js';
import type { Table } from '../table.js';

const UNIT_HEADERS = keysOf('unit, units, uom, unit of measure, Einheit, ME, unité, unidad, ед. изм.');
const ZONE_HEADERS = keysOf('time zone, tz, utc offset');

/** Columns that are not read can still show that a figure is not what it seems. */
export function warnOfOtherColumns(table: Table, rows: Row[]): void {
  const unitColumn = table.header?.cells.findIndex(
    (cell, column) => !table.uses(column) && UNIT_HEADERS.includes(keyWithoutUnit(cell)),
  );
  table.header?.cells.forEach((cell, column) => {
    if (!ZONE_HEADERS.includes(keyWithoutUnit(cell)) || !table.header) return;
    table.warn(
      table.header,
      column,
      "This column is not read: a time that names no zone is by the fleet's clock.",
      'Write the zone after each time, as in 21:30Z.',
    );
  });
  if (unitColumn === undefined || unitColumn < 0) return;
  let firstUnit: string | undefined;
  for (const row of rows) {
    const unit = unitNamed(textOf(cellAt(row, unitColumn)))?.name;
    if (unit === undefined || unit === (firstUnit ??= unit)) continue;
    const message = `Earlier rows are in ${firstUnit}, and no figure is converted.`;
    table.warn(row, unitColumn, message, 'Give all figures in one unit.');
  }
}

/** A request that a formula could not find, or that is still to be confirmed, is easily forgotten. */
export function warnOfWordsForFigures(table: Table, column: number): void {
  for (const row of table.rows) {
    const cell = cellAt(row, column);
    if (isBlank(cell) && /^(#|tb|\?)/i.test(textOf(cell))) {
      table.warn(row, column, 'No request is recorded for this row.', 'Send its figure when it is known.');
    }
  }
}

/** As `Qty (kg)` in a fleet that counts pallets. */
export function warnOfUnitInHeader({ table, fleet }: DemandImport, column: number): void {
  const [given, wanted] = [unitIn(table.headerOf(column)), unitNamed(fleet.demandUnit ?? '')];
  if (!table.header || !given || !wanted || given === wanted || given.name === 'pieces') return;
  const message = `The fleet counts ${fleet.demandUnit}, and no figure is converted.`;
  table.warn(table.header, column, message, `Give the figures in ${fleet.demandUnit}.`);
}
