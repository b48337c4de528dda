import { refusal, text } from '#test/support/table-files.js';
import { readHistoryTable } from './history-table.js';

const D = '2026-03-02';
const ADD = {
  unknownConsumers: 'add',
  duplicates: 'sum',
  defaultDirectRate: '4',
  defaultReserveRate: '2',
} as const;
const read = (file: string, options = {}, consumers = [], depots = []) =>
  readHistoryTable(text(...file.split(' / ')), consumers, { ...ADD, ...options }, { depots });
const added = async (...file: Parameters<typeof read>) => {
  const { newConsumers, reading } = await read(...file);
  return [newConsumers.map(({ id, depot }) => `${id}@${depot}`).join(), reading.warnings.join('\n')];
};

it.each([
  [`Date,Customer,Qty / ${D},Acme,1 / ${D},ACME ,2 / ${D},Acme Total,3 / ${D},Bolt,1`, /^$/],
  [`ID,Date,Name,Qty / 1,${D},Acme,1 / 2,${D},Bolt,2 / 3,${D},Acme,1`, /^$/],
  [`Date,Acme,Bolt,Week total,Weather / ${D},1,2,3,wet`, /^$/],
  [`Customer,${D} / Acme,1 / Bolt,2 / Total,3`, /^$/],
  [`Row Labels,Sum of Qty / ${D},3 / Acme,1 / Bolt,2`, /^$/],
  [`Date,Bakery,Qty / ${D},Acme,1 / ${D},Bolt,2`, /columns=consumer:Bakery/],
])('an empty fleet gets its consumers from %s', async (file, said) => {
  expect(await added(file, { defaultDepot: 'Hub' })).toEqual([
    'Acme@Hub,Bolt@Hub',
    expect.stringMatching(said),
  ]);
});

it.each([
  [`${D},A,North,1 / ${D},B,NORTH,1 / ${D},C,east,1`, 'A@North,B@North,C@East', /^$/],
  [`${D},A,North,1 / ${D},A,South,1 / ${D},A,South,1`, 'A@South', /several depots/],
  [`${D},A,North,1 / ${D},B,,1`, 'A@North,B@North', /take the label above/],
  [`${D},Harbor Foods,East,1`, 'Harbor Foods@East', /very like "P2"/],
  [`${D},007,East,1 / ${D},7,East,1`, '007@East,7@East', /very like "007"/],
])('depots and look-alikes are sorted out in %s', async (rows, consumers, said) => {
  const known = [{ id: 'P2', name: 'Harbour Foods' }];
  expect(await added(`Date,Customer,Depot,Qty / ${rows}`, {}, known, [{ id: 'East' }])).toEqual([
    consumers,
    expect.stringMatching(said),
  ]);
});

it('keeps ids that stay with their names, and names that are like headers', async () => {
  const orders = `ID,Date,Name,Qty / 1001,${D},Acme,1 / 1002,${D},Bolt,2 / 1001,${D},Acme,1`;
  expect(await added(orders, { defaultDepot: 'Hub' })).toEqual(['1001@Hub,1002@Hub', '']);
  const wide = `Date,Box Hill,Data Centre / ${D},1,2`;
  expect(await added(wide, { defaultDepot: 'Hub' })).toEqual(['Box Hill@Hub,Data Centre@Hub', '']);
  const known = [{ id: 'Client A' }, { id: 'Box Hill' }];
  expect((await read(`Date,Client A,Box Hill / ${D},1,2`, {}, known)).days[0].requests).toEqual({
    'Client A': 1,
    'Box Hill': 2,
  });
});

it("takes a fleet's only depot, and never chooses among several", async () => {
  const file = `Date,Customer,Qty / ${D},Acme,1`;
  expect(await added(file, {}, [], [{ id: 'East' }])).toEqual(['Acme@East', '']);
  expect((await refusal(read(file, {}, [], [{ id: 'East' }, { id: 'West' }]))).message).toMatch(
    /^defaultDepot/,
  );
});

it.each([
  [`Date,Customer,Qty / ${D},(blank),1`, {}, /No consumer is named/],
  [`Date,Bakery,Product,Qty / ${D},Acme,rye,1`, {}, /columns=consumer:Bakery or columns=consumer:Product/],
  [`Date,Customer,Qty / ${D},Acme,1`, { defaultReserveRate: '5' }, /^defaultReserveRate.*cannot serve more/],
])('nobody is added from %s with %j', async (file, options, said) => {
  expect((await refusal(read(file, { defaultDepot: 'Hub', ...options }))).message).toMatch(said);
});
