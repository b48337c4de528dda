import iconv from 'iconv-lite';
import { rawRow, rawWorkbook, refusal, text, workbook } from '#test/support/table-files.js';
import { tableReadingSchema } from '#documents/table.js';
import { readConsumerTable } from './consumer-table.js';
import { readHistoryTable } from './history-table.js';
import { readRequestTable } from './request-table.js';

const fleet = [{ id: '007' }, { id: 'Кунцево-2' }, { id: 'Harlem/Lake' }];
type Grid = (string | number)[][];

const kinds = {
  consumers: {
    read: readConsumerTable,
    grid: [
      ['id', 'depot', 'weight', 'directRate', 'reserveRate'],
      ['007', 'Север', 13.75, 1250, 1],
      ['Кунцево-2', 'Север', 2, 4, 0],
      ['Harlem/Lake', 'B', 1, 1234.5, 2.5],
    ],
    synonyms: ['Customer ID', 'Hub', 'Priority', 'Direct (t)', 'Reserve (t)'],
    expected: [
      { id: '007', depot: 'Север', weight: 13.75, directRate: 1250, reserveRate: 1 },
      { id: 'Кунцево-2', depot: 'Север', weight: 2, directRate: 4, reserveRate: 0 },
      { id: 'Harlem/Lake', depot: 'B', weight: 1, directRate: 1234.5, reserveRate: 2.5 },
    ],
  },
  requests: {
    read: (bytes: Uint8Array) => readRequestTable(bytes, fleet),
    grid: [
      ['consumer', 'request'],
      ['007', 13.75],
      ['Кунцево-2', 1250],
      ['Harlem/Lake', 0],
    ],
    synonyms: ['Клиент', 'Заявка, т'],
    expected: { '007': 13.75, 'Кунцево-2': 1250, 'Harlem/Lake': 0 },
  },
  days: {
    read: (bytes: Uint8Array) => readHistoryTable(bytes, fleet),
    grid: [
      ['date', 'consumer', 'demand'],
      ['2026-03-13', '007', 13.75],
      ['2026-03-02', 'Кунцево-2', 1250],
      ['2026-03-02', 'Harlem/Lake', 0],
    ],
    synonyms: ['Datum', 'Kunde', 'Menge'],
    expected: [
      { date: '2026-03-02', requests: { 'Кунцево-2': 1250, 'Harlem/Lake': 0 } },
      { date: '2026-03-13', requests: { '007': 13.75 } },
    ],
  },
};

const join = (grid: Grid, delimiter = ',', end = '\n') =>
  grid.map((row) => row.join(delimiter) + end).join('');
const each = (grid: Grid, change: (cell: string | number) => string) => grid.map((row) => row.map(change));
const quoted = (grid: Grid) => each(grid, (cell) => `"${cell}"`);
const inLocale = (grid: Grid, locale: string) => each(grid, (cell) => cell.toLocaleString(locale));
const headed = ([header, ...rows]: Grid, change: (name: string) => string) => [
  header.map(String).map(change),
  ...rows,
];
const totals = (grid: Grid, label: string) =>
  grid[1].map((cell, column) =>
    typeof cell === 'number'
      ? grid.slice(1).reduce((sum, row) => sum + Number(row[column]), 0)
      : column === 0
        ? label
        : '',
  );

const forms: Record<string, (grid: Grid, synonyms: string[]) => string | Buffer | Promise<Buffer>> = {
  'plain UTF-8': (grid) => join(grid),
  'UTF-8 with a BOM': (grid) => `\ufeff${join(grid)}`,
  'UTF-16LE with tabs': (grid) => iconv.encode(join(grid, '\t', '\r\n'), 'utf-16le', { addBOM: true }),
  'UTF-16BE': (grid) => iconv.encode(join(grid), 'utf-16be', { addBOM: true }),
  'UTF-16 with no BOM': (grid) => iconv.encode(join(grid), 'utf-16le'),
  'Windows-1251, as a Russian Excel saves': (grid) =>
    iconv.encode(join(inLocale(grid, 'ru'), ';'), 'win1251'),
  semicolons: (grid) => join(grid, ';'),
  pipes: (grid) => join(grid, '|'),
  'pasted cells': (grid) => join(grid, '\t', '\r\n').trimEnd(),
  'a sep= line': (grid) => `sep=;\r\n${join(grid, ';')}`,
  'old Mac line ends': (grid) => join(grid, ',', '\r'),
  'spaces around quoted cells': (grid) => join(quoted(grid), ' , '),
  'a delimiter after each row': (grid) => join(grid, ',', ',\n'),
  'a code fence': (grid) => `\`\`\`csv\n${join(grid)}\`\`\``,
  '1.234,5': (grid) => join(inLocale(grid, 'de'), ';'),
  '1 234,5': (grid) => join(inLocale(grid, 'fr'), '\t'),
  '1’234.5': (grid) => join(inLocale(grid, 'de-CH'), ';'),
  '"1,234.5"': (grid) => join(quoted(inLocale(grid, 'en'))),
  '"13,75" between commas': (grid) => join(quoted(inLocale(grid, 'de'))),
  'headers in capitals, spaced out': (grid) =>
    join(headed(grid, (name) => ` ${name.replace('R', '_ R').toUpperCase()} `)),
  synonyms: (grid, synonyms) => join([synonyms, ...grid.slice(1)], ';'),
  'columns in reverse': (grid) => join(grid.map((row) => row.toReversed())),
  'extra columns': (grid) =>
    join(grid.map((row, index) => [index || 'No.', ...row, index ? 'a; b' : 'Notes'])),
  'title rows with commas': (grid) =>
    `Hub, March, 2026\nDate:;2026-03-14\n\n${join(inLocale(grid, 'de'), ';')}`,
  'empty rows': (grid) => join(grid, ',', '\n\n  \n,,\n'),
  'a totals row': (grid) => join([...grid, totals(grid, 'Total:')]),
  'a totals row with no label': (grid) => join([...grid, totals(grid, '')]),
  'a row of units': (grid) =>
    join(
      grid.toSpliced(
        1,
        0,
        grid[1].map((cell) => (typeof cell === 'number' ? 't' : '')),
      ),
    ),
  'a repeated header': (grid) => join(grid.toSpliced(2, 0, grid[0])),
  'a footnote': (grid) => `${join(grid)}\nPrinted on 14 March`,
  xlsx: (grid) => workbook({ Sheet1: grid }),
  'xlsx with numbers as text': (grid) => workbook({ Sheet1: inLocale(grid, 'de') }),
  'xlsx on a later sheet, under a title': (grid) =>
    workbook({
      Cover: [['Version', 2]],
      Empty: [],
      Data: [['Hub'], [], ...[...grid, totals(grid, 'Итого')].map((row) => [null, ...row])],
    }),
  'xlsx with inline text and no addresses': (grid) => rawWorkbook(grid.map((row) => rawRow(...row)).join('')),
};

describe.each(Object.entries(kinds))('%s', (key, { read, grid, synonyms, expected }) => {
  it.each(Object.entries(forms))('are read the same from %s', async (_, form) => {
    const file = await form(grid, synonyms);
    const result = await read(typeof file === 'string' ? Buffer.from(file) : file);
    expect(result[key]).toEqual(expected);
    expect(tableReadingSchema.parse(result.reading).rowsRead).toBe(3);
  });

  it.each([
    [
      Buffer.from('d0cf11e0a1b11ae1', 'hex'),
      'old .xls workbook, or one with a password. Open it in a spreadsheet, and save it as xlsx',
    ],
    [text('<HTML><table>'), 'web page'],
    [text('%PDF-1.7'), 'PDF'],
    [text(''), 'It is empty'],
    [text(grid[0].join()), 'No row of the table'],
    [text(grid[0].join(), '"open'), 'row 2 ("\\"open\\n"): A quote opens here'],
    [rawWorkbook('').subarray(0, 300), 'damaged or incomplete'],
  ])('refuse what is no such table (%#)', async (file, message) => {
    expect((await refusal(read(file))).message).toContain(message);
  });
});

describe('a text with no byte-order mark', () => {
  const file = (name: string, encoding: string) =>
    iconv.encode(`id;depot;directRate;reserveRate\n${name};A;1;1`, encoding);
  const idOf = async (bytes: Buffer, options = {}) =>
    (await readConsumerTable(bytes, options)).consumers[0].id;

  it.each([
    ['Café “Größe” – 5 €', 'win1252'],
    ['São João à Œuf', 'win1252'],
    ['ООО «Ёлка» №2', 'win1251'],
    ['Yard Юг', 'win1251'],
  ])('gives %s from %s', async (name, encoding) => {
    expect(await idOf(file(name, encoding))).toBe(name);
  });

  it.each([
    ['Б1', 'windows-1251'],
    ['Łódź', 'windows-1250'],
    ['Кунцево', 'koi8-r'],
    ['北京仓库', 'gbk'],
  ])('is in doubt for %s until %s is named', async (name, encoding) => {
    const warningsOf = async (options = {}) =>
      (await readConsumerTable(file(name, encoding), options)).reading.warnings;
    expect(await warningsOf()).toEqual([expect.stringContaining(`encoding=${encoding}`)]);
    expect(await warningsOf({ encoding })).toEqual([]);
    expect(await idOf(file(name, encoding), { encoding })).toBe(name);
  });

  it('is refused where no page gives words', async () => {
    expect((await refusal(idOf(file('a\x81\xb0b\x8f', 'latin1')))).message).toMatch(
      /^line 2 .* encoding=windows-1251/,
    );
  });

  it('names the line of a stray byte in UTF-8', async () => {
    const bytes = Buffer.concat([file('Кунцево', 'utf8'), Buffer.from('\nCaf\xe9;A;1;1', 'latin1')]);
    expect((await refusal(idOf(bytes))).message).toMatch(/^line 3 .*not in utf-8/);
  });
});
