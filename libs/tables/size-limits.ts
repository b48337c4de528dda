import { InputError } from '#documents/input-error.js';
import { LIMITS } from '#documents/limits.js';

const SPLIT = 'Delete what is not needed, or import it in parts.';

const REFUSALS = {
  tableBytes: ['bytes', SPLIT],
  tableUnzippedBytes: ['bytes when unzipped', 'Save the sheet that you need as CSV.'],
  tableTexts: ['different texts', 'Save the sheet that you need as CSV.'],
  tableSheets: ['sheets', 'Copy the sheet that you need into a workbook of its own.'],
  tableRows: ['rows', SPLIT],
  tableColumns: ['columns', 'Delete the columns that are not needed, or give each figure a row.'],
  tableCells: ['cells', SPLIT],
  tableCellLength: ['characters in one cell', 'Shorten that cell, or close the quote that opens it.'],
} as const;

export function enforce(limit: keyof typeof REFUSALS, amount: number, row?: number): void {
  if (amount <= LIMITS[limit]) return;
  const [unit, remedy] = REFUSALS[limit];
  throw new InputError({
    ...(row === undefined ? { field: 'file' } : { field: `row ${row}`, row }),
    message: `More than ${LIMITS[limit].toLocaleString('en')} ${unit}.`,
    remedy,
  });
}
