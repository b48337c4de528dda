import { DATE, load } from '../../../test/e2e/support/fleets';
import { finalPlan } from '#planning/plan-problem.js';
import { inFleet, reason, solved } from '#test/support/day-spec.js';
import { problemFrom } from '#test/support/problems.js';

const call = (add, minute = 0) => ({ type: 'ReceiveRequests', add, minute });
const of = (type: string, vehicle: string, more = {}) => ({ type, vehicle, vehicles: 1, reason, ...more });
const SENT = ['RequestsReceived', 'ZAllocated'];

/** A day on which every vehicle waits where it stands. */
async function dayOf(written) {
  const pinned = { direct: Object.fromEntries(written.consumers.map(({ id }) => [id, 0])) };
  const problem = problemFrom({ fleet: written, date: DATE, totalDemand: 3, pinned });
  const fixed = solved(problem, await finalPlan(problem));
  return (...steps) => inFleet(problem.fleet)(fixed, ...steps);
}

describe('a haulier', () => {
  let given;
  beforeAll(async () => {
    given = await dayOf({
      depots: [{ id: 'A' }],
      kinds: [{ id: 'dry' }, { id: 'reefer', standsInFor: { dry: 2 } }],
      vehicles: [{ id: 'T1' }, { id: 'T2' }, { id: 'R1', kind: 'reefer' }].map((one) => ({
        ...one,
        depot: 'A',
      })),
      hire: [{ id: 'Acme', cost: 6, limit: 1, kind: 'dry' }],
      consumers: [load('Mill', 10, { kind: 'dry' }), load('Cold', 20, { kind: 'reefer' })],
    });
  });

  test('stands in before it hires, and hires up to the limit', () => {
    given()
      .when(call({ Mill: 3 }))
      .then(SENT, { allocation: { standInCost: 2, hireCost: 0 } });
    given()
      .when(call({ Mill: 5 }))
      .then(SENT, { allocation: { standInCost: 2, hireCost: 6, shortfall: 10 } });
  });

  test('keeps the reefer for a cold load in the same batch, and sends no dry vehicle for one', () => {
    given()
      .when(call({ Mill: 3, Cold: 2 }))
      .then(SENT, {
        assignments: { R1: { consumer: 'Cold' } },
        allocation: { unmet: { Mill: 0, Cold: 1 }, hireCost: 6 },
      });
  });

  test('sends the vehicle that has waited longest', () => {
    given(call({ Mill: 1 }), of('Recall', 'T1'))
      .when({ type: 'Allocate' })
      .then(['ZAllocated'], { assignments: { T1: { state: 'waiting' }, T2: { state: 'out' } } });
  });

  test('swaps two vehicles only if each can do the work of the other', () => {
    const day = given(call({ Mill: 1, Cold: 1 }));
    day
      .when(of('Swap', 'T1', { with: 'T2' }))
      .then(['VehiclesSwapped'], { assignments: { T2: { consumer: 'Mill' } } });
    day.when(of('Swap', 'R1', { with: 'T2' })).thenRefused('conflict', 'T2');
  });

  test('has a broken vehicle away, until that is undone', () => {
    given()
      .when(of('BreakDown', 'T1', { until: '2026-03-04' }))
      .then(['ReserveBrokeDown'], { assignments: { T1: { state: 'away' } } });
    given(of('BreakDown', 'T1')).when(of('BreakDown', 'T1')).thenRefused('conflict', 'T1');
    given(of('BreakDown', 'T1'))
      .when({ type: 'Undo', list: 'breakdowns', position: 3 })
      .then(['EntryUndone'], { breakdowns: [], assignments: { T1: { state: 'waiting' } } });
  });
});

describe('one cab', () => {
  const trips = { onCall: true, tripMinutes: 30, waitMinutes: 10 };
  const back = (minute: number) => of('Return', 'Cab', { minute });
  let given;
  beforeAll(async () => {
    given = await dayOf({
      depots: [{ id: 'A' }],
      vehicles: [{ id: 'Cab' }],
      consumers: [load('P1', 1, trips), load('P2', 5, trips)],
    });
  });

  test('has delivered once it is back, and goes to whoever needs it most', () => {
    given(call({ P1: 2 }), call({ P2: 1 }, 1))
      .when(back(5))
      .then(['VehiclesReturned', 'ZAllocated'], {
        allocation: { delivered: { P1: 1 }, trips: { P1: 1 }, sent: { P1: 0, P2: 1 } },
      });
  });

  test('is in time for a call in its last minute, and not after', () => {
    const day = given(call({ P1: 2 }));
    day.when(back(10)).then(['VehiclesReturned', 'ZAllocated'], { allocation: { shortfall: 0 } });
    day
      .when(back(11))
      .then(['DemandSettled', 'VehiclesReturned'], { allocation: { shortfall: 1, sent: { P1: 0 } } });
  });

  test('keeps what it had done before it broke down', () => {
    given(call({ P1: 1 }))
      .when(of('BreakDown', 'Cab', { served: 1 }))
      .then(['ReserveBrokeDown'], { allocation: { delivered: { P1: 1 }, shortfall: 0 } });
  });

  test('cannot come back twice, or have its return undone once it has left again', () => {
    given(call({ P1: 1 }), back(5))
      .when(back(6))
      .thenRefused('conflict', 'Cab');
    given(call({ P1: 2 }), back(5))
      .when({ type: 'Undo', list: 'returns', position: 5, minute: 6 })
      .thenRefused('conflict', 'moved');
  });
});
