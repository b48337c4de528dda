import { FLEET, reason } from '#test/support/day-spec.js';
import { checkFleetChange, evolveFleet } from './fleet-rules.js';

function after(fleet, type, data) {
  checkFleetChange({ type, date: null, data }, fleet);
  return evolveFleet(fleet, { type, date: null, data });
}

const morning = {
  at: '05:30',
  pinned: { direct: { P1: 1, P2: 2 } },
  ranges: { P1: { max: 9 }, P3: { min: 1 } },
};
const consumers = FLEET.consumers.map((consumer, at) => ({ ...consumer, usualDemand: at + 1 }));
const fleet = { ...FLEET, consumers, morning };

test("a renamed consumer keeps its place, and the morning's pins and ranges follow it", () => {
  expect(after(fleet, 'ConsumerRenamed', { from: 'P1', to: 'Q', merged: false, reason })).toEqual({
    ...fleet,
    consumers: consumers.with(0, { ...consumers[0], id: 'Q' }),
    morning: { at: '05:30', pinned: { direct: { Q: 1, P2: 2 } }, ranges: { Q: { max: 9 }, P3: { min: 1 } } },
  });
});

test('a merge adds up what both ask for, and drops a limit that only one had', () => {
  expect(after(fleet, 'ConsumerRenamed', { from: 'P1', to: 'P2', merged: true, reason })).toEqual({
    ...fleet,
    consumers: [{ ...consumers[1], usualDemand: 3 }, ...consumers.slice(2)],
    morning: { at: '05:30', pinned: { direct: { P2: 3 } }, ranges: { P3: { min: 1 } } },
  });
});

test('a removed depot is no longer lent to', () => {
  const lending = { ...FLEET, depots: [{ id: 'A', lendsTo: { B: 1, C: 2 } }, { id: 'B' }, { id: 'C' }] };
  expect(after(lending, 'DepotRemoved', { id: 'C' }).depots).toEqual([
    { id: 'A', lendsTo: { B: 1 } },
    { id: 'B' },
  ]);
});

test.each([
  ['ConsumerRenamed', { from: 'P9', to: 'Q', merged: false }, 'no consumer "P9"'],
  ['ConsumerRenamed', { from: 'P1', to: 'P1', merged: true }, 'its id now'],
  ['DepotSaved', { depot: { id: 'A', lendsTo: { C: 1 } } }, 'lendsTo.C: No such depot'],
  ['DepotSaved', { depot: { id: 'A', lendsTo: { A: 1 } } }, 'cannot lend to itself'],
  ['FleetUnarchived', {}, 'not archived'],
])('%s %j is refused', (type, data, why) => {
  expect(() => after(FLEET, type, data)).toThrow(why);
});
