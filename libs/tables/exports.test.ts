import { readBookingTable } from './booking-table.js';
import { readHistoryTable } from './history-table.js';
import { readVehicleTable } from './vehicle-table.js';
import { refusal, text } from '#test/support/table-files.js';
import { caseFile, outcomeOf, SYDNEY, verdictOf } from '#test/support/table-outcomes.js';

const D = '2026-03-02';
const ADD = 'unknownConsumers=add&defaultDepot=North&defaultDirectRate=4&defaultReserveRate=1';
const NEW_FLEET = { consumers: [], depots: [] };

/** The cases that are not simply read: what is said, and the choice that then gives the right figures. */
const DOUBTS = {
  'columns-become-consumers.csv': [/seems to be a list/],
  'year-first-mangled.csv': [/for their year/],
  'blank-filled-down.csv': [/take the label above/, 'Leave those rows out'],
  'few-rows-block-file.csv': [/^1 bad row.*row 4: No consumer/],
  'cancelled-unseen.csv': [
    /^row 3.*counted as demand/,
    'Leave out rows where Status is "Cancelled by customer"',
  ],
  'credit-note-added.csv': [/^row 3.*skip=Type:Credit Memo/],
  'same-order-twice.csv': [/^row 4.*Row 2 has this order too/, 'Keep the last row of each order'],
  'kg-beats-line-qty.csv': [/could be the demand/, 'Take "Line Item Quantity" as the demand'],
  'wagons-or-tonnes.csv': [/could be the request/, 'Take "Wagons" as the request'],
  'order-date-or-pickup.csv': [/could be the date/, 'Take "Pickup Appt" as the date'],
};

it.each(JSON.parse(String(caseFile('cases.json', 'exports'))))(
  '$file',
  async ({ file, table, options, right }) => {
    const [doubt = /^$/, label] = DOUBTS[file] ?? [];
    const bytes = caseFile(file, 'exports');
    const { stored, reading, refusal } = await outcomeOf(table, bytes, options);
    expect(refusal?.message ?? reading.warnings.join('\n')).toMatch(doubt);
    if (label) {
      const chosen = await outcomeOf(
        table,
        bytes,
        reading.choices.find((one) => one.label === label).options,
      );
      expect(chosen.stored).toEqual(right);
      expect(chosen.reading.warnings.join()).not.toMatch(doubt);
    } else if (file !== 'credit-note-added.csv') expect(stored ?? null).toEqual(right);
  },
);

describe('a refusal', () => {
  /** Takes the first choice until the table is read. */
  async function settle(table, file, query = '', fleet = {}) {
    const labels = [];
    for (let outcome = await outcomeOf(table, file, query, fleet); labels.length < 5;) {
      if (!outcome.refusal) return { stored: outcome.stored, labels };
      const [{ label, options }] = outcome.refusal.choices;
      labels.push(label);
      outcome = await outcomeOf(table, file, options, fleet);
    }
    throw new Error(labels.join());
  }

  it.each([
    [`Wann,Wer,Wieviel / ${D},Oak,4 / ${D},Elm,6`, { Oak: 4, Elm: 6 }, 1],
    [`${D},Oak,4 / ${D},Elm,6`, { Oak: 4, Elm: 6 }, 1],
    [`Trip,Date,Customer / 9001,${D},Oak / 9002,${D},Oak`, { Oak: 2 }, 1],
    [`Date,Customer,Qty / 02/03/2026,Oak,"1,250" / 02/03/2026,Oak,1`, { Oak: 1251 }, 3],
    [`Date,Customer,Qty,Qty / ${D},Oak,4,7`, { Oak: 4 }, 1],
    [`Date,Customer,Qty / ${D},Oak,4 / soon,Elm,1 / ${D},Ash,many`, { Oak: 4 }, 1],
  ])('of %s lists choices that settle it', async (file, day, questions) => {
    const { stored, labels } = await settle('history', file, ADD, NEW_FLEET);
    expect(stored).toEqual({ [D]: day });
    expect(labels.length).toBeLessThanOrEqual(questions);
  });

  it('never offers an order number', async () => {
    const { refusal } = await outcomeOf(
      'history',
      `Order no,Date,Weight class / 10001,${D},A / 10002,${D},B`,
    );
    expect(refusal.choices.length).toBeGreaterThan(0);
    expect(JSON.stringify(refusal.choices)).not.toMatch(/Order no/);
  });

  it('shows the first rows, with the roles that are proposed', async () => {
    const { refusal } = await outcomeOf(
      'history',
      `Weekly list / Wann,Wer,Wieviel / ${D},Oak,4`,
      ADD,
      NEW_FLEET,
    );
    expect(refusal.sample).toMatchObject({ headerRow: 2, rows: [{ row: 3, cells: [D, 'Oak', '4'] }] });
    expect(refusal.sample.columns.map(({ role }) => role)).toEqual(['date', 'consumer', 'demand']);
  });
});

it('takes no row of data for the header when ids are numbers', async () => {
  const file = `${D},1,40 / ${D},P1,5 / ${D},P2,6`;
  expect(await verdictOf('history', file)).toEqual({ stored: { [D]: { 1: 40, P1: 5, P2: 6 } }, said: '' });
  const { stored } = await verdictOf(
    'history',
    `77,${D},4 / 1,${D},5 / 2,${D},6`,
    'unknownConsumers=skip&columns=consumer:$A,date:$B,demand:$C',
  );
  expect(stored).toEqual({ [D]: { 1: 5, 2: 6 } });
});

it('warns of two columns that could name new consumers, but not of a code beside its name', async () => {
  const said = async (file) => (await verdictOf('history', file, `${ADD}&duplicates=sum`, NEW_FLEET)).said;
  expect(await said(`Date,Shop,Site,Qty / ${D},Oak,East,4 / ${D},Elm,East,5`)).toMatch(
    /consumer:Site or columns=consumer:Shop/,
  );
  expect(await said(`Date,Customer no,Customer name,Qty / ${D},C1,Oak,4 / ${D},C2,Elm,5`)).toBe('');
});

it("reads a shop's export, whose further lines name only their order", async () => {
  const file = `Order,Created at,Lineitem quantity,Lineitem name,Shipping Name / #1,${D},4,Rye,Oak / #1,,2,Bun, / #2,${D},5,Rye,Oak`;
  expect(await verdictOf('history', file, `${ADD}&duplicates=sum`)).toEqual({
    stored: { [D]: { Oak: 11 } },
    said: '',
  });
});

it.each([
  ['Status', 'Done', 'Abgesagt'],
  ['Cancelled', 'No', 'Yes'],
  ['Cancelled at', '', '2026-03-01 10:00'],
  ['Invoice', 'INV-7', 'CN-8'],
  ['Remark', '', 'Order cancelled'],
])('offers to leave out a row whose %s says that it is no order', async (header, good, bad) => {
  const file = `Date,Customer,Qty,${header} / ${D},P1,4,${good} / ${D},P2,5,${bad}`;
  const { choices } = (await outcomeOf('history', file)).reading;
  expect(choices).toHaveLength(1);
  expect(await verdictOf('history', file, choices[0].options)).toEqual({
    stored: { [D]: { P1: 4 } },
    said: '',
  });
});

describe('badRows=skip', () => {
  it('lists each row with its cause, and adds no consumer for one', async () => {
    const file = text(
      'Date,Customer,Qty',
      `${D},Oak,4`,
      'soon,Elm,1',
      'soon,Oak,1',
      `${D},Ash,many`,
      `${D},,2`,
    );
    const options = { ...Object.fromEntries(new URLSearchParams(ADD)), badRows: 'skip' };
    const { days, newConsumers, reading } = await readHistoryTable(file, [], options);
    expect([days, newConsumers.map(({ id }) => id), reading.rowsRead]).toEqual([
      [{ date: D, requests: { Oak: 4 } }],
      ['Oak'],
      1,
    ]);
    expect(reading.badRows.map(({ row, message }) => `${row} ${message}`)).toEqual([
      '3 Not a date.',
      '4 Not a date.',
      '5 Not a number.',
      '6 No consumer is named.',
    ]);
  });

  it.each([
    ['history', `Date,Customer,Qty / ${D},P1,4 / ${D},P1,5`, /duplicates=sum/],
    ['history', 'Date,Customer,Qty / 02/03/2026,P1,4 / 2026-03-04,P1,5', /dateOrder/],
    ['requests', 'Customer,Qty / X,4 / Y,5', /No row is sound/],
    ['consumers', 'id,weight / P1,2 / P2,heavy', /Not a number/],
  ])('skips no question in %s: %s', async (table, file, said) => {
    expect(await verdictOf(table, file, 'badRows=skip')).toEqual({ said: expect.stringMatching(said) });
  });
});

it('counts the rows of requests, less a total', async () => {
  const file = 'Trip,Customer / T1,P1 / T2,P1 / T3,P2 / Total,3';
  expect(await verdictOf('requests', file, 'countRows=true')).toEqual({ stored: { P1: 2, P2: 1 }, said: '' });
  expect((await verdictOf('requests', 'P1 / P2 / P1', 'countRows=true')).stored).toEqual({ P1: 2, P2: 1 });
});

describe('a saved layout', () => {
  const file = (date) => `Wann,Wer,Wieviel,Art / ${date},P1,4,fest / ${date},P2,6,offen`;
  it('reads the next file with those headers, in any order, with no question', async () => {
    const first = await readHistoryTable(
      Buffer.from(file('13/03/2026').replaceAll(' / ', '\n')),
      SYDNEY.consumers,
      { skip: ['Art:offen'], dryRun: 'true' },
    );
    const { confirmed: options, headers } = first.reading.sample;
    const layouts = [{ name: 'Ours', table: 'history', options, headers: headers.toReversed() }];
    const next = { stored: { [D]: { P1: 4 } }, said: '' };
    expect(await verdictOf('history', file('02/03/2026'), '', { layouts })).toEqual(next);
    expect((await verdictOf('history', file('02/03/2026'), 'layout=none', { layouts })).said).toMatch(
      /dateOrder/,
    );
    expect((await verdictOf('history', file(D), 'layout=Theirs', { layouts })).said).toMatch(
      /no such layout/,
    );
  });
});

describe('the shape of a history', () => {
  const daily = (totals, step = 1) =>
    [
      'date,consumer,demand',
      ...totals.map(
        (total, day) =>
          `${new Date(Date.UTC(2026, 2, 2 + step * day)).toISOString().slice(0, 10)},P1,${total}`,
      ),
    ].join(' / ');

  it('may end in thin dates, which can be left out', async () => {
    const file = daily([...Array(21).fill(40), 1, 1, 1]);
    const { reading } = await outcomeOf('history', file);
    expect([reading.unfinishedFrom, reading.choices.map(({ options }) => options)]).toEqual([
      '2026-03-23',
      ['to=2026-03-22'],
    ]);
    const { stored, said } = await verdictOf('history', file, 'to=2026-03-22');
    expect([Object.keys(stored).length, said]).toEqual([21, '']);
  });

  it('may end in a weekend that is always quiet', async () => {
    const week = [40, 40, 40, 40, 40, 5, 5];
    expect((await verdictOf('history', daily([...week, ...week, ...week]))).said).toBe('');
  });

  it('may be sums of weeks or months', async () => {
    expect((await verdictOf('history', daily([280, 270, 290], 7))).said).toMatch(/weekly sums/);
    expect((await verdictOf('history', daily([900, 950, 920], 30))).said).toMatch(/monthly sums/);
  });
});

describe('when an order was placed', () => {
  const read = async (lines, fleet = {}) =>
    (await readHistoryTable(text(...lines), SYDNEY.consumers, { duplicates: 'sum' }, { ...SYDNEY, ...fleet }))
      .days;

  it("says what was booked, by the fleet's zone and the start of its day", async () => {
    const lines = [
      'date,consumer,demand,ordered',
      `${D},P1,1,2026-03-01 09:00`,
      `${D},P1,2,2026-03-02 05:59`,
      `${D},P1,4,2026-03-01T19:00Z`,
      '2026-03-03,P2,8,2026-03-03 10:00',
    ];
    expect(await read(lines, { dayStartsAt: '06:00' })).toEqual([
      {
        date: D,
        requests: { P1: 7 },
        booked: { P1: 3 },
        calls: [
          { at: '06:00', consumer: 'P1', demand: 1, booked: true },
          { at: '06:00', consumer: 'P1', demand: 2, booked: true },
          { at: '06:00', consumer: 'P1', demand: 4 },
        ],
      },
      {
        date: '2026-03-03',
        requests: { P2: 8 },
        booked: {},
        calls: [{ at: '10:00', consumer: 'P2', demand: 8 }],
      },
    ]);
  });

  it('is a column of dates beside the date', async () => {
    expect(await read(['date,consumer,ordered', `${D},P1,4`])).toEqual([{ date: D, requests: { P1: 4 } }]);
    expect(await read(['date,consumer,qty,ordered', '46083,P1,4,46082.5'])).toMatchObject([
      { date: D, booked: { P1: 4 } },
    ]);
    expect(await read(['date,consumer,ordered', `${D},P1,30000`])).toEqual([
      { date: D, requests: { P1: 30_000 } },
    ]);
    expect(await read(['Order date,consumer,qty', `${D},P1,4`])).toEqual([{ date: D, requests: { P1: 4 } }]);
    expect(
      await read([
        'Order date,Ship date,consumer,qty',
        `01/03/2026,${D},P1,4`,
        `,${D},P1,1`,
        `01/03/2026,${D},P1,-2`,
      ]),
    ).toEqual([{ date: D, requests: { P1: 3 }, booked: { P1: 2 } }]);
  });
});

describe('a table of bookings', () => {
  const read = (options, ...lines) => readBookingTable(text(...lines), SYDNEY.consumers, options, SYDNEY);

  it('gives each order with its row, and the sums', async () => {
    const { rows, days } = await read(
      { from: D },
      'date,consumer,demand,order,note',
      '2026-03-01,P2,9,A0,',
      `${D},P1,4,A1,Dock 2`,
      `${D},P1,1,A2,`,
    );
    expect(rows).toEqual([
      { row: 3, date: D, consumer: 'P1', demand: 4, order: 'A1', note: 'Dock 2' },
      { row: 4, date: D, consumer: 'P1', demand: 1, order: 'A2' },
    ]);
    expect(days).toEqual([{ date: D, bookings: { P1: 5 } }]);
  });

  it('names a bad row', async () => {
    const { issues } = await refusal(read({}, 'date,consumer,demand', `${D},P1,4`, `${D},P2,-1`));
    expect(issues).toMatchObject([{ row: 3, column: 'C' }]);
  });
});

describe('a table of vehicles', () => {
  const fleet = {
    ...SYDNEY,
    kinds: [{ id: 'reefer' }],
    vehicles: [{ id: '007', kind: 'reefer', depot: 'South' }],
  };
  const read = (...lines) => readVehicleTable(text(...lines), {}, fleet);

  it("has names and counts, in the fleet's spelling", async () => {
    expect(
      (await read('Truck;Count;Type;Depot', '-;pcs;-;-', 'T1;n/a;Reefer;north', ';3;dry;', 'Total;4;;'))
        .vehicles,
    ).toEqual([
      { id: 'T1', kind: 'reefer', depot: 'North' },
      { count: 3, kind: 'dry' },
    ]);
    expect((await read('id', '7', 'T2')).vehicles).toEqual([...fleet.vehicles, { id: 'T2' }]);
  });

  it.each([
    [['id', 'T1', 'T1'], /^row 3.*Row 2 has this id too/],
    [['id,count', 'T1,2'], /^row 2.*one vehicle/],
    [['Wer,Was', 'T1,Kipper'], /No column is headed "id"/],
  ])('refuses %j', async (lines, said) => {
    expect((await refusal(read(...lines))).message).toMatch(said);
  });
});
