import { InputError } from '#documents/input-error.js';
import type { TableOptions } from '#documents/table.js';
import type { Sheet } from './sheet.js';
import { enforce } from './size-limits.js';
import { textSheets } from './text/text-sheets.js';
import { workbookSheets } from './xlsx/workbook-sheets.js';

const ZIP = 'PK\x03\x04';
const SAVE_AGAIN = 'Open it in a spreadsheet, and save it as xlsx or CSV.';

/** Files that are often taken for a table, by how they begin. */
const OTHER_FILES: [starts: string[], message: string, remedy: string][] = [
  [
    ['\xd0\xcf\x11\xe0'],
    'This is an old .xls workbook, or one with a password.',
    'Open it in a spreadsheet, and save it as xlsx with no password.',
  ],
  [
    ['<?xml', '<html', '<!doctype', '<table'],
    'This is a web page or XML, whatever its name says.',
    SAVE_AGAIN,
  ],
  [
    ['%pdf-', '\x89png', '\xff\xd8\xff'],
    'This is a PDF or a picture.',
    'Send the spreadsheet itself, as xlsx or CSV.',
  ],
  [['\x1f\x8b'], 'This file is compressed with gzip.', 'Unpack it first.'],
];

/** Goes by a file's content, since names and media types are so often wrong. */
export async function sheetsOf(
  file: Uint8Array,
  options: TableOptions,
  knownNames: () => Set<string>,
): Promise<Sheet[]> {
  enforce('tableBytes', file.length);
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.length);
  const opening = bytes.toString('latin1', 0, 100);
  if (opening.startsWith(ZIP)) return workbookSheets(bytes, options.sheet);

  const start = opening
    .replace(/^(\xef\xbb\xbf)?\s*/, '')
    .replace(/[A-Z]/g, (letter) => letter.toLowerCase());
  for (const [starts, message, remedy] of OTHER_FILES) {
    if (starts.some((mark) => start.startsWith(mark)))
      throw new InputError({ field: 'file', message, remedy });
  }
  return textSheets(bytes, options, knownNames);
}
