import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { refusal } from '#test/support/table-files.js';
import { readConsumerTable } from './consumer-table.js';
import { readHistoryTable } from './history-table.js';
import { readRequestTable } from './request-table.js';
import { writeTable } from './write-table.js';

const AWKWARD_IDS = [
  '=SUM(A1)',
  '+1',
  '-1',
  '@home',
  "'",
  "'=1",
  "''007",
  "'s-Gravenhage",
  '007',
  '7',
  ' A',
  'A ',
  'A',
  ' ',
  '\tA',
  'a\r\nb',
  'a;b,c|d',
  '"q"',
  '1.250',
  '1E5',
  '#N/A',
  'Total',
  'consumer',
  'TRUE',
  'Cafe\u0301',
  'Café',
  '_x0041_',
  '_x0041\x01',
  '<&>',
  '\ufffd',
  '😀',
  '2026-03-02',
  'sep=;',
];
const FIGURES = [1.125, 0.001, 1250, 1e-6, 123.456, 0.1 + 0.2, 1e9];
const figure = (index: number) => FIGURES[index % FIGURES.length];

describe.each(['csv', 'xlsx'] as const)('an export as %s', (format) => {
  const write = (records: Record<string, string | number | null>[]) =>
    writeTable(
      { name: 'Hub: 2/3', columns: Object.keys(records[0]), rows: records.map(Object.values) },
      format,
    );
  const consumersOf = (ids: string[]) =>
    ids.map((id, index) => ({
      id,
      name: id,
      depot: id,
      weight: figure(index),
      directRate: 1e9,
      reserveRate: figure(index + 1),
    }));
  const fleet = consumersOf(AWKWARD_IDS);

  it('gives back the consumers', async () => {
    expect((await readConsumerTable(await write(fleet))).consumers).toEqual(fleet);
  });

  it('gives back any ids', async () => {
    const piece = fc.oneof(
      fc.constantFrom(...AWKWARD_IDS),
      fc.string({ unit: 'binary', minLength: 1, maxLength: 2 }),
    );
    const id = fc
      .array(piece, { minLength: 1, maxLength: 3 })
      .map((pieces) => pieces.join('').replaceAll('\0', '0'));
    const consumers = consumersOf([...new Set(fc.sample(id, { seed: 1, numRuns: 3000 }))]);
    expect((await readConsumerTable(await write(consumers))).consumers).toEqual(consumers);
  });

  it("gives back a dispatch sheet as the day's requests", async () => {
    const sheet = fleet.map(({ id, depot }, index) => ({
      consumer: id,
      name: null,
      depot,
      direct: 3,
      request: index ? figure(index) : null,
      sent: 1,
      unmet: 0,
    }));
    const { requests } = await readRequestTable(await write(sheet), fleet);
    expect(requests).toEqual(
      Object.fromEntries(sheet.slice(1).map(({ consumer, request }) => [consumer, request])),
    );
  });

  it('gives back a history whose only figure is 1.125', async () => {
    const file = await write(fleet.map(({ id }) => ({ date: '2026-03-04', consumer: id, demand: 1.125 })));
    expect((await readHistoryTable(file, fleet)).days).toEqual([
      { date: '2026-03-04', requests: Object.fromEntries(fleet.map(({ id }) => [id, 1.125])) },
    ]);
  });
});

const table = {
  name: 'Day',
  columns: ['=id', 'n'],
  rows: [
    ['=SUM(A1)', -2],
    ['007', 7],
    ['Mill, "old"', null],
  ],
};

it('marks the text in a CSV that a spreadsheet would run or rewrite, and no other', async () => {
  expect(parse(Buffer.from(await writeTable(table, 'csv')), { bom: true })).toEqual([
    ["'=id", 'n'],
    ["'=SUM(A1)", '-2'],
    ["'007", '7'],
    ['Mill, "old"', ''],
  ]);
});

it('writes text to a workbook as text, and no formula', async () => {
  const parts = unzipSync(await writeTable(table, 'xlsx'));
  const sheet = strFromU8(parts['xl/worksheets/sheet1.xml']);
  expect(sheet).not.toContain('<f>');
  expect(sheet.match(/t="s"/g)).toHaveLength(5);
  expect(strFromU8(parts['xl/sharedStrings.xml'])).toMatch(/<t>=SUM\(A1\)<\/t>.*<t>007<\/t>/);
});

it('refuses a workbook that Excel could not open', async () => {
  const long = writeTable({ ...table, rows: [['x'.repeat(40_000)]] }, 'xlsx');
  expect((await refusal(long)).message).toContain('Ask for csv');
});
