import { strToU8, zipSync } from 'fflate';
import writeXlsxFile, { type SheetData } from 'write-excel-file/node';
import { InputError } from '#documents/input-error.js';

export const text = (...lines: string[]) => Buffer.from(`${lines.join('\n')}\n`);

export function workbook(sheets: Record<string, SheetData>): Promise<Buffer> {
  return writeXlsxFile(
    Object.entries(sheets).map(([sheet, data]) => ({ sheet, data, dateFormat: 'dd/mm/yyyy' })),
  ).toBuffer();
}

const LINK = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const link = (id: string, kind: string, target: string) =>
  `<Relationship Id="${id}" Type="${LINK}/${kind}" Target="${target}"/>`;

/** A workbook from raw XML, for what other programs write and our writer does not. */
export function rawWorkbook(
  rows: string,
  { after = '', strings = '', styles = '', settings = '', otherSheets = '' } = {},
): Buffer {
  const parts = {
    '_rels/.rels': `<Relationships>${link('a', 'officeDocument', 'xl/workbook.xml')}</Relationships>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${[
      link('a', 'worksheet', '/xl/sheet.xml'),
      link('b', 'sharedStrings', 'strings.xml'),
      link('c', 'styles', 'styles.xml'),
    ].join('')}</Relationships>`,
    'xl/workbook.xml': `<workbook>${settings}<sheets>${otherSheets}<sheet name="Data" r:id="a"/></sheets></workbook>`,
    'xl/strings.xml': `<sst>${strings}</sst>`,
    'xl/styles.xml': `<styleSheet>${styles}</styleSheet>`,
    'xl/sheet.xml': `<worksheet><sheetData>${rows}</sheetData>${after}</worksheet>`,
  };
  const files = Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)]));
  return Buffer.from(zipSync(files, { level: 1, mtime: '2026-01-01' }));
}

/** A row of a raw workbook. A cell that begins with `<` is its own XML. */
export function rawRow(...cells: (string | number)[]): string {
  const xml = (cell: string | number) => {
    if (typeof cell === 'number') return `<c><v>${cell}</v></c>`;
    return cell.startsWith('<') ? cell : `<c t="inlineStr"><is><t>${cell}</t></is></c>`;
  };
  return `<row>${cells.map(xml).join('')}</row>`;
}

export async function refusal(reading: Promise<unknown>): Promise<InputError> {
  const outcome = await reading.catch((error: unknown) => error);
  if (outcome instanceof InputError) return outcome;
  throw outcome instanceof Error ? outcome : new Error(`Not refused: ${JSON.stringify(outcome)}`);
}
