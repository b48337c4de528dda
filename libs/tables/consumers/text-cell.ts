import type { z } from 'zod';
import { InputError } from '#documents/input-error.js';
import { parseDocument } from '#documents/parse-document.js';
import type { textSchema } from '#documents/values.js';
import { cellAt, type Row, textOf } from '../sheet.js';
import type { Table } from '../table.js';
import { isShownAsDate, isShownWithExponent } from './id-disguises.js';

/** A lost character, or UTF-8 that was opened as Windows-1252 and saved again, as in MÃ¼ller. */
const GARBLED = /\ufffd|[ÃÅÐÑ][\x80-\xbf‚ƒ„…†‡ˆ‰‹Œ˜™›œŸ]|â€/;

/** An id or a name that a fleet will accept. Undefined for a bad cell, which is reported. */
export function readText(
  table: Table,
  row: Row,
  column: number,
  schema: typeof textSchema,
  remedyIfEmpty: string,
): string | undefined {
  const cell = cellAt(row, column);
  if (cell === '') return table.refuse(row, column, 'Empty.', remedyIfEmpty);
  if (typeof cell === 'object') {
    return table.refuse(row, column, 'A formula gave no value.', 'Mend the formula and save again.');
  }
  const text = checked(table, row, column, schema, String(cell));
  if (text !== undefined && GARBLED.test(text)) {
    const remedy = 'Export it again as "CSV UTF-8" or xlsx.';
    table.warn(row, column, 'This text seems to have been saved in the wrong encoding.', remedy);
  }
  return text;
}

/** A cell's value, if a fleet will accept it. If not, the cell is reported. */
export function checked<Value>(
  table: Table,
  row: Row,
  column: number,
  schema: z.ZodType<Value>,
  value: Value,
): Value | undefined {
  try {
    return parseDocument(schema, value);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return table.refuse(row, column, error.issues[0].message, error.issues[0].remedy);
  }
}

/** For an id that is about to be stored, and that nothing in the fleet can put right. */
export function warnIfRewritten(table: Table, row: Row, column: number): void {
  const text = textOf(cellAt(row, column));
  const form = isShownAsDate(text) ? 'a date' : isShownWithExponent(text) ? 'a rounded number' : undefined;
  if (!form) return;
  const remedy = 'Format the column as text, and type or export the ids again.';
  table.warn(row, column, `A spreadsheet seems to have turned this id into ${form}.`, remedy);
}
