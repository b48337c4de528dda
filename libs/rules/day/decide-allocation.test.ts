import { asked, given, inFleet, planned, reason } from '#test/support/day-spec.js';

const SERVED = ['RequestsReceived', 'ZAllocated'];
const allocate = { type: 'Allocate' };
const rebalance = { type: 'Rebalance', reason };
const overridden = (sent) => ({ type: 'Override', sent, reason });
const lifted = (consumer) => ({ type: 'LiftOverride', consumer });
const LENDING = { depots: [{ id: 'A', lendsTo: { B: 1 } }, { id: 'B' }] };

describe('an override', () => {
  const earlier = [planned(), asked({ P1: 12 }), overridden({ P1: 0 })];

  test.each([asked({ P4: 5 }), asked({ P1: 20 }), allocate, rebalance])(
    'stands, whatever comes (%#)',
    (change) => {
      const types = change.type === 'ReceiveRequests' ? SERVED : [];
      given(...earlier)
        .when(change)
        .then(types, { overrides: { P1: 0 }, allocation: { sent: { P1: 0 } } });
    },
  );

  test('stands against loans, and when the day is reopened', () => {
    inFleet(LENDING)(
      planned(),
      asked({ P4: 9 }),
      overridden({ P4: 1 }),
      { type: 'Close' },
      { type: 'Reopen', reason },
    )
      .when(asked({ P4: 12 }))
      .then(SERVED, { allocation: { sent: { P4: 1 } } });
  });

  test('is not undone by rebalancing, even where it is more than is needed', () => {
    const { day } = given(...earlier, overridden({ P1: 5 }))
      .when(rebalance)
      .then([]);
    expect(day.allocation.surplus).toBeUndefined();
  });

  test('follows a recall, and goes on standing', () => {
    given(...earlier, overridden({ P1: 2 }), { type: 'Recall', consumer: 'P1', vehicles: 1, reason })
      .when(allocate)
      .then([], { overrides: { P1: 1 }, allocation: { sent: { P1: 1 } } });
  });

  test('ends when it is lifted, and the next allocation may then send', () => {
    const { day } = given(...earlier)
      .when(lifted('P1'))
      .then(['OverrideLifted'], { allocation: { sent: { P1: 0 } } });
    expect(day).not.toHaveProperty('overrides');
    given(...earlier, lifted('P1'))
      .when(allocate)
      .then(['ZAllocated'], { allocation: { sent: { P1: 2 } } });
    given(...earlier)
      .when(lifted('P2'))
      .thenRefused('conflict', 'no override');
  });

  test('cannot send more than the depot has, or part of a vehicle', () => {
    given(...earlier)
      .when(overridden({ P2: 6 }))
      .thenRefused('conflict', 'which has 5 in all');
    given(...earlier)
      .when(overridden({ P2: 0.5 }))
      .thenRefused('invalid', 'whole number');
  });

  test('that costs more than the ceiling puts the day outside its guarantee', () => {
    given(planned(), asked({ P1: 30 }))
      .when(overridden({ P1: 0 }))
      .then(['AllocationOverridden'], { allocation: { shortfall: 110, withinGuarantee: false } });
  });
});

describe('after 120 was typed for 12', () => {
  const mistake = [planned(), asked({ P1: 120 }), asked({ P2: 7, P3: 4 })];

  test('the corrected day says which vehicles are no longer needed', () => {
    given(...mistake)
      .when(asked({ P1: 12 }))
      .then(SERVED, { allocation: { sent: { P1: 5 }, surplus: { P1: 3 } } });
  });

  test('one command recalls and reallocates them', () => {
    const { facts, day } = given(...mistake, asked({ P1: 12 }))
      .when(rebalance)
      .then(['ReserveRebalanced'], { allocation: { sent: { P1: 2, P2: 2, P3: 1 }, shortfall: 2 } });
    expect([facts[0].data.recalled, day.allocation.surplus]).toEqual([{ P1: 3 }, undefined]);
  });

  test('a part load keeps its whole vehicle, and a divisible one only what it needs', () => {
    given(...mistake)
      .when(asked({ P1: 10.5 }))
      .then(SERVED, { allocation: { surplus: { P1: 3 } } });
    inFleet({ units: 'divisible' })(...mistake)
      .when(asked({ P1: 10.5 }))
      .then(SERVED, { allocation: { surplus: { P1: 3.75 } } });
  });

  test('vehicles that were borrowed for it go home, unless they were lent by hand', () => {
    const byHand = { type: 'Lend', from: 'A', to: 'B', vehicles: 1, reason };
    inFleet(LENDING)(planned(), byHand, asked({ P4: 50 }), asked({ P4: 5, P1: 16 }))
      .when(rebalance)
      .then(['ReserveRebalanced'], {
        allocation: {
          sent: { P1: 4, P4: 1 },
          unusedReserve: { A: 0, B: 2 },
          loans: [{ from: 'A', to: 'B', vehicles: 1 }],
          loanCost: 1,
        },
      });
  });
});

describe('a look-ahead fleet', () => {
  /** Depot A keeps its last three vehicles from any load. */
  const pricing = ({ waiting }) => ({
    offers: [{ depot: 0, vehicles: Math.max(0, waiting[0] - 3), price: 0 }],
  });
  const lookingAhead = inFleet({ sending: 'look-ahead' }, { pricing });
  const holding = [planned(), asked({ P3: 8 })];
  const release = { type: 'Allocate', release: true };

  test('holds vehicles although someone waits, and records only what changed', () => {
    const { facts } = lookingAhead(planned())
      .when(asked({ P3: 8 }))
      .then(SERVED, {
        allocation: { sent: { P1: 0, P3: 2 }, unusedReserve: { A: 3, B: 2 }, held: { A: 2, B: 0 } },
      });
    expect(facts[1].data).toEqual({
      changes: {
        sent: { P3: 2 },
        unmet: { P3: 4 },
        unusedReserve: { A: 3 },
        held: { A: 2 },
        shortfall: 4,
        withinGuarantee: true,
      },
      prices: { offers: [{ depot: 0, vehicles: 2, price: 0 }] },
    });
  });

  test('releases them once, and holds nothing after', () => {
    lookingAhead(...holding)
      .when(release)
      .then(['ZAllocated'], { released: true, allocation: { sent: { P3: 4 }, held: { A: 0 } } });
    lookingAhead(...holding, release)
      .when(release)
      .then([]);
    lookingAhead(...holding, release)
      .when(asked({ P3: 10 }))
      .then(SERVED, { allocation: { sent: { P3: 5 } } });
  });

  test.each([
    [overridden({ P3: 2 }), 'AllocationOverridden', 0],
    [{ type: 'Correct', requests: { P3: 6 }, reason }, 'RequestsCorrected', 1],
    [{ type: 'BreakDown', depot: 'A', vehicles: 2, reason }, 'ReserveBrokeDown', 1],
    [{ type: 'Close' }, 'DayClosed', 0],
  ])('counts as held only what is still there and wanted (%#)', (change, type, A) => {
    lookingAhead(...holding)
      .when(change)
      .then([type], { allocation: { held: { A } } });
  });
});
