import { refusal, text } from '#test/support/table-files.js';
import { verdictOf } from '#test/support/table-outcomes.js';
import type { TableOptions } from '#documents/table.js';
import { readConsumerTable } from './consumer-table.js';

const read = (lines: string[], options: TableOptions = {}) => readConsumerTable(text(...lines), options);
const refused = async (lines: string[], options: TableOptions = {}) =>
  (await refusal(read(lines, options))).message;
const HEADER = 'id,depot,weight,directRate,reserveRate';

it('takes the name for the id, and weighs all alike openly, where the table has neither', async () => {
  const { consumers, reading } = await read(['Name,Depot,Direct rate,Reserve rate', 'Mill,A,4,1']);
  expect(consumers).toEqual([{ id: 'Mill', depot: 'A', weight: 1, directRate: 4, reserveRate: 1 }]);
  expect(reading.assumptions).toEqual(['The table has no weight column, so every consumer has weight 1.']);
});

it('takes "Customer" for the name beside an id', async () => {
  const { consumers } = await read([`Customer,${HEADER}`, 'Mill,P1,A,1,4,1', ',P2,A,1,4,1']);
  expect(consumers.map(({ id, name }) => [id, name])).toEqual([
    ['P1', 'Mill'],
    ['P2', undefined],
  ]);
});

it('does not default the weight over a misspelt header', async () => {
  expect(await refused([HEADER.replace('weight', 'wieght'), 'P1,A,5,4,1'])).toMatch(
    /^row 1, column C \("wieght"\)/,
  );
});

it('never guesses a depot or a rate, but takes them from options', async () => {
  const lines = ['id,weight,rate', 'P1,,4', 'P2,3,4', 'Total,3,8'];
  expect(await refused(lines)).toMatch(/"depot".*defaultDepot.*\n.*"reserveRate".*defaultReserveRate/);
  const { consumers, reading } = await read(lines, {
    defaultDepot: 'Hub',
    defaultReserveRate: '1.5',
    defaultWeight: '2',
  });
  expect(consumers).toEqual([
    { id: 'P1', depot: 'Hub', weight: 2, directRate: 4, reserveRate: 1.5 },
    { id: 'P2', depot: 'Hub', weight: 3, directRate: 4, reserveRate: 1.5 },
  ]);
  expect(reading.assumptions).toHaveLength(3);
  expect(await refused(lines, { defaultWeight: '0' })).toMatch(/^defaultWeight \(0\): Too small/);
});

it('skips subtotals, and keeps a consumer called Total', async () => {
  const { consumers } = await read([HEADER, 'Total,A,1,4,1', ',A total,1,4,1', 'Total A,,1,4,1']);
  expect(consumers.map(({ id }) => id)).toEqual(['Total']);
});

it('lists every cell that a fleet would not accept', async () => {
  const rows = [
    'P1,A,0,4,1',
    'P1,,1,4,5',
    ',#N/A,,x,1',
    '__proto__,A,1,4,1e-9',
    `${'x'.repeat(201)},A\0B,1,1e10,1`,
    'P7,B,1,4,1',
    'P8,B,1,4,1',
  ];
  const { issues } = await refusal(read([HEADER, ...rows]));
  expect(issues.map(({ field, message }) => `${field}: ${message}`)).toEqual([
    'row 2, column "weight": Too small.',
    'row 3, column "id": Row 2 has this id too.',
    'row 3, column "depot": Empty.',
    'row 3, column "reserveRate": A vehicle sent later cannot serve more.',
    'row 4, column "id": Empty.',
    'row 4, column "depot": A formula gave no value.',
    'row 4, column "weight": Empty.',
    'row 4, column "directRate": Not a number.',
    'row 5, column "id": This name is reserved.',
    'row 5, column "reserveRate": Too small.',
    'row 6, column "id": Too long.',
    'row 6, column "depot": Holds a NUL or a broken Unicode character.',
    'row 6, column "directRate": Too large.',
  ]);
});

it('lists the first hundred bad cells, and counts the rest', async () => {
  const error = await refusal(
    read([HEADER, ...Array.from({ length: 500 }, (_, index) => `P${index},A,x,4,1`)]),
  );
  expect(error.issues).toHaveLength(100);
  expect(error.message).toContain('…and 495 more.');
});

it('points out depots that look like one', async () => {
  const { reading } = await read([HEADER, 'P1,North,1,4,1', 'P2,north.,1,4,1', 'P3,South,1,4,1']);
  expect(reading.warnings).toEqual([
    expect.stringContaining('"North" and "north." are taken as two depots.'),
  ]);
});

describe('in a fleet that has consumers', () => {
  const mill = {
    ...{ id: 'P1', name: 'Mill', depot: 'North', weight: 3, directRate: 4, reserveRate: 1 },
    ...{ usualDemand: 12, closed: { weekdays: ['sun'], dates: ['2026-12-25'] } },
  };
  const consumers = [{ ...mill, formerIds: ['OLD'] }];
  const imported = (file: string, query = '') => verdictOf('consumers', file, query, { consumers });

  it.each([
    ['id,depot,directRate,reserveRate / P1,North,5,1', { directRate: 5 }],
    ['id,importance / P1,7', { weight: 7 }],
    ['id,Depot / P1,SOUTH', { depot: 'South' }],
    ['id,name,usual demand,closed / P1,,,', { name: undefined, usualDemand: undefined, closed: undefined }],
  ])('%s changes only what it mentions', async (file, changes) => {
    expect(await imported(file)).toEqual({ stored: { P1: { ...mill, ...changes } }, said: '' });
  });

  it.each(['p1', 'Mill', 'OLD'])('%s keeps its id, with a warning', async (id) => {
    const said = expect.stringContaining('"P1", which keeps its id');
    expect(await imported(`id,weight / ${id},3`)).toEqual({ stored: { P1: mill }, said });
  });

  it.each([
    ['id,weight / P1,3 / P2,1', '', /^row 3.*is new.*defaultDepot/],
    ['id,weight / P1,3', 'defaultDepot=South', /changes this consumer's depot from "North"/],
    ['id,name,depot,rate,reserve / 1,Mill,North,4,1', '', /names the fleet's "P1", which the table removes/],
    ['id,weight,Closed / P1,3,yes', '', /no weekdays or dates, so it is not read/],
    ['id,closed / P1,Sunday afternoons', '', /^row 2.*Not weekdays or dates/],
    ['id,closed / P1,03/04/2027', '', /^row 2.*Not weekdays or dates/],
    ['id,depot,rate,reserve / 12-Mar,North,4,1', '', /turned this id into a date/],
    ['id,depot,rate,reserve / 1.23457E+11,North,4,1', '', /into a rounded number/],
    ['id,depot,rate,reserve / P1,North,4,1 / P2,,4,1', '', /^row 3.*take the label above/],
    ['consumer,request / P1,4', '', /No column is headed "depot"/],
    ['id,depot,directRate,reserveRate', '', /No row of the table/],
  ])('%s is not taken in silence', async (file, query, said) => {
    expect((await imported(file, query)).said).toMatch(said);
  });

  it.each([
    ['Sat, Sunday', { weekdays: ['sat', 'sun'] }],
    ['sat sun 2026-12-25', { weekdays: ['sat', 'sun'], dates: ['2026-12-25'] }],
    ['Fri-Mon', { weekdays: ['fri', 'sat', 'sun', 'mon'] }],
    ['Montag; 24.12.2026..25.12.2026', { weekdays: ['mon'], dates: ['2026-12-24', '2026-12-25'] }],
    ['weekends & 25 Dec 2026', { weekdays: ['sat', 'sun'], dates: ['2026-12-25'] }],
  ])('closed days are read from %s', async (cell, closed) => {
    expect(await imported(`id\tclosed / P1\t${cell}`)).toEqual({
      stored: { P1: { ...mill, closed } },
      said: '',
    });
  });
});
