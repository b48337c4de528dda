import { remedyFor } from './remedy';

/** Each consumer's vehicles serve 4 if direct, and 2 from the reserve. */
function remedy(consumers: object[], depots: object[]) {
  const all = consumers.map((one) => ({
    depot: 'A',
    request: 0,
    direct: 0,
    sent: 0,
    unmet: 0,
    shortfall: 0,
    ...one,
  })) as never[];
  const asking = all.filter(({ request }) => request > 0).map(({ id, request }) => [id, request]);
  return remedyFor({
    day: { requests: Object.fromEntries(asking) },
    fleet: {
      units: 'whole',
      depots,
      consumers: all.map(({ id }) => ({ id, directRate: 4, reserveRate: 2 })),
    },
    outcome: { consumers: all, depots },
  } as never);
}

const short = (reason: string) => ({ id: 'P', request: 3, unmet: 3, shortfall: 3, reason });
const [EMPTY, STOCKED] = [
  { id: 'A', unused: 0 },
  { id: 'B', unused: 5 },
];

test('vehicles that are no longer needed come first', () => {
  expect(remedy([short('not-yet-sent'), { id: 'Q', surplus: 1 }], [STOCKED])).toMatchObject({
    kind: 'rebalance',
  });
});

test('a loan is of no more than is needed, and not from a depot that is holding back', () => {
  expect(remedy([short('depot-empty')], [EMPTY, STOCKED])).toMatchObject({
    kind: 'lend',
    from: 'B',
    vehicles: 2,
  });
  expect(remedy([short('depot-empty')], [EMPTY, { ...STOCKED, held: 1 }])).toBeUndefined();
});

test('a depot that is set to lend there comes before a fuller one', () => {
  const near = { id: 'C', unused: 1, lendsTo: { A: 9 } };
  expect(remedy([short('depot-empty')], [EMPTY, STOCKED, near])).toMatchObject({ from: 'C', vehicles: 1 });
});

test.each(['held-for-later', 'reserve-cannot-help', 'overridden'])(
  'nothing is lent to one that is %s',
  (reason) => {
    expect(remedy([short(reason)], [EMPTY, STOCKED])).toBeUndefined();
  },
);

test('direct vehicles are called back only from one that has called', () => {
  expect(remedy([short('depot-empty'), { id: 'Q', direct: 3 }], [EMPTY])).toBeUndefined();
  expect(remedy([short('depot-empty'), { id: 'Q', direct: 3, request: 5 }], [EMPTY])).toMatchObject({
    kind: 'call-back',
    from: 'Q',
    vehicles: 1,
  });
});
