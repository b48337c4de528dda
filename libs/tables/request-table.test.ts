import { refusal, text } from '#test/support/table-files.js';
import type { TableOptions } from '#documents/table.js';
import { readRequestTable } from './request-table.js';

const fleet = [
  { id: 'P1', name: 'Mill' },
  { id: 'P2', name: 'Yard' },
  { id: '007', name: 'Yard' },
  { id: 'Café ' },
  { id: 'constructor' },
];
const read = (lines: string[], options: TableOptions = {}) =>
  readRequestTable(text(...lines), fleet, options);
const requestsOf = async (lines: string[], options: TableOptions = {}) =>
  (await read(lines, options)).requests;
const refused = async (lines: string[], options: TableOptions = {}) =>
  (await refusal(read(lines, options))).message;

it.each([
  [['P1\t13,75', '007\t2']],
  [['P1;13,75', '007;2', 'P2;']],
  [['Mill,13.75', '007,2', 'Total,15.75']],
  [['\tP1\t13.75', '\t007\t2']],
])('reads two columns with no header: %j', async (lines) => {
  expect(await read(lines)).toMatchObject({
    requests: { P1: 13.75, '007': 2 },
    reading: { headerRow: null, rowsRead: 2 },
  });
});

it('says what it understood', async () => {
  const { reading } = await read([
    'Monday',
    'Qty;Phone;Customer',
    '1.250;55;P1',
    ';;P2',
    '2,5;;007',
    '1.252,5;;Sum',
  ]);
  expect(reading).toEqual({
    format: 'csv',
    encoding: 'utf-8',
    delimiter: 'semicolon',
    decimal: 'comma',
    headerRow: 2,
    columns: [
      { column: 'A', header: 'Qty', role: 'request' },
      { column: 'C', header: 'Customer', role: 'consumer' },
    ],
    ignoredColumns: [{ column: 'B', header: 'Phone' }],
    rowsRead: 2,
    skippedRows: [
      { reason: 'aboveHeader', count: 1, rows: [1] },
      { reason: 'noFigure', count: 1, rows: [4] },
      { reason: 'total', count: 1, rows: [6] },
    ],
    skippedConsumers: [],
    assumptions: [expect.stringContaining("leaves that consumer's request as it is")],
    warnings: [],
  });
});

it('lists every bad cell by row and column', async () => {
  const lines = [
    'consumer,request',
    'Q1,1',
    '',
    '017,2',
    'Yard,3',
    'P2,-4',
    ',5',
    'Mill,6 or 7',
    'Nowhere at all,#REF!',
  ];
  const { issues } = await refusal(read(lines));
  expect(
    issues.map(({ row, column, value, message, remedy }) => `${column}${row} ${value}: ${message} ${remedy}`),
  ).toEqual(
    [
      /^A2 Q1: .* Did you mean "P1"/,
      /^A4 017: .* Did you mean "007"/,
      /^A5 Yard: Several consumers/,
      /^B6 -4: Too small/,
      /^A7 : No consumer/,
      /^B8 6 or 7: Not a number/,
      /^A9 Nowhere at all: The fleet has no such consumer. Mend/,
      /^B9 #REF!: A formula/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});

it('finds ids with other accents or blanks, and ids that objects inherit', async () => {
  expect(await requestsOf(['Cafe\u0301\t1', 'constructor\t2'])).toEqual({ 'Café ': 1, constructor: 2 });
});

it('reads a consumer called Total, and does not skip a firm of that name', async () => {
  const file = text('consumer,request', 'P1,1', 'Total,2');
  expect((await readRequestTable(file, [{ id: 'P1' }, { id: 'Total' }])).requests).toEqual({
    P1: 1,
    Total: 2,
  });
  expect(await refused(['consumer,request', 'P1,1', 'Total Oil,2'])).toContain('no such consumer');
});

describe('numbers', () => {
  it.each([
    ['13,75', 13.75],
    ['0,125', 0.125],
    ['1234.567', 1234.567],
    ['1,250,000', 1_250_000],
    ['1.250,5', 1250.5],
    ['1 250', 1250],
    ['1,23,456', 123_456],
    ['1.250E+03', 1250],
    ['.5', 0.5],
    ['１２', 12],
    ['-', 0],
    ['-0', 0],
  ])('reads %s', async (cell, P1) => {
    expect(await requestsOf([`P1\t${cell}`])).toEqual({ P1 });
  });

  it.each(['1,2,3', '12 5', '1.250.5', '0x10', 'Infinity', '1e999', '10²', '50%', '(5)'])(
    'refuses %s',
    async (cell) => {
      expect(await refused([`P1\t${cell}`])).toMatch(/^row 1, column B/);
    },
  );

  it.each([
    ['1,250', 1250, 1.25],
    ['1.250', 1.25, 1250],
  ])('refuses %s alone, with the option that settles it', async (cell, point, comma) => {
    const lines = [`P1\t${cell}`, 'P2\t3'];
    expect(await refused(lines)).toContain(`decimal=point for ${point}, or decimal=comma for ${comma}`);
    expect((await requestsOf(lines, { decimal: 'point' })).P1).toBe(point);
    expect((await requestsOf(lines, { decimal: 'comma' })).P1).toBe(comma);
  });

  it('settles nothing by numbers that disagree', async () => {
    expect(await refused(['P1\t1,250', 'P2\t1,5', '007\t1.5'])).toContain('Ambiguous');
  });

  it.each([
    [['P1,13,75']],
    [['consumer,request', 'P1,13,75']],
    [['consumer,request,', 'P1,13,75,']],
    [['consumer,request,note', 'P1,13,75,', 'P2,1,']],
  ])('never cuts an unquoted 13,75 short: %j', async (lines) => {
    expect(await refused(lines)).toContain('more cells than the table has columns');
  });

  it('never makes 1375 of 13,75, whatever the option says', async () => {
    expect(await refused(['P1\t13,75'], { decimal: 'point' })).toContain('Not a number with a decimal point');
  });
});

it('refuses a row under another delimiter, rather than skip it', async () => {
  expect(await refused(['consumer,request', 'P1,1', 'P2;2'])).toMatch(/^row 3/);
});

it('refuses the requests of several days', async () => {
  const lines = ['date,consumer,demand', '2026-03-02,P1,1', '2026-03-03,P2,2'];
  expect(await refused(lines)).toContain('more than one day');
  expect(await requestsOf(lines, { columns: 'date:' })).toEqual({ P1: 1, P2: 2 });
});

it('refuses two columns with equal claims, until one is chosen', async () => {
  const lines = ['consumer,Request (t),Request (kg)', 'P1,1,1000'];
  expect(await refused(lines)).toContain('columns=request:Request (t) or columns=request:Request (kg)');
  expect(await requestsOf(lines, { columns: 'request:Request (kg)' })).toEqual({ P1: 1000 });
  expect(await refused(lines, { columns: 'amount:x' })).toContain('The roles are consumer, request, date');
});

it('finds an id that was copied with a no-break space', async () => {
  const { requests } = await readRequestTable(text('Old\u00a0Mill\t1'), [{ id: 'Old Mill' }]);
  expect(requests).toEqual({ 'Old Mill': 1 });
});

it('does not drop a table because a fuller header follows it', async () => {
  expect(
    await refused(['consumer,request,note', 'P1,1,', 'consumer,request,date', 'P2,2,2026-03-02']),
  ).toMatch(/^row 3/);
});
