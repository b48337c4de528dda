import { asked, given, inFleet, planned, reason } from '#test/support/day-spec.js';

const incident = (type, where, vehicles = 1) => ({ type, ...where, vehicles, reason });
const allocate = { type: 'Allocate' };
const [A, B, P1] = [{ depot: 'A' }, { depot: 'B' }, { consumer: 'P1' }];
const AtoB = { from: 'A', to: 'B' };

describe('a recall', () => {
  test('brings reserve vehicles back, and no more than went', () => {
    const day = given(planned(), asked({ P1: 12 }));
    day
      .when(incident('Recall', P1))
      .then(['VehicleRecalled'], { allocation: { sent: { P1: 1 }, unusedReserve: { A: 4 } } });
    day.when(incident('Recall', P1, 3)).thenRefused('conflict', '"direct": true');
  });

  test('leaves no rounding error behind', () => {
    const sent = [planned(), asked({ P1: 20 }), { type: 'Override', sent: { P1: 0.8 }, reason }];
    const divisible = inFleet({ units: 'divisible' });
    divisible(...sent)
      .when(incident('Recall', P1, 0.1))
      .then(['VehicleRecalled'], { allocation: { sent: { P1: 0.7 }, unusedReserve: { A: 4.3 } } });
    divisible(...sent, incident('Recall', P1, 0.1))
      .when(incident('Recall', P1, 0.7))
      .then(['VehicleRecalled'], { allocation: { sent: { P1: 0 }, unusedReserve: { A: 5 } } });
    divisible(
      planned(),
      asked({ P4: 1 }),
      incident('BreakDown', B, 0.7),
      incident('BreakDown', B, 0.6),
      incident('Lend', { from: 'B', to: 'A' }, 0.1),
    )
      .when(incident('BreakDown', B, 0.6))
      .then(['ReserveBrokeDown'], { allocation: { unusedReserve: { A: 5.1, B: 0 } } });
  });

  test("of a direct vehicle adds it to the depot's reserve, where it serves less", () => {
    given(planned(), asked({ P1: 8 }), incident('Recall', { ...P1, direct: true }))
      .when(allocate)
      .then(['ZAllocated'], { allocation: { sent: { P1: 2 }, unusedReserve: { A: 4 }, shortfall: 0 } });
  });
});

describe('a breakdown', () => {
  test('takes waiting vehicles, and not ones that have left', () => {
    given(planned(), incident('BreakDown', A, 2))
      .when(asked({ P3: 10 }))
      .then(['RequestsReceived', 'ZAllocated'], { allocation: { sent: { P3: 3 } } });
    given(planned(), asked({ P3: 10 }))
      .when(incident('BreakDown', A))
      .thenRefused('conflict', 'recall it first');
  });

  test('of a direct vehicle leaves its consumer short until the next allocation', () => {
    given(planned(), asked({ P1: 8 }))
      .when(incident('BreakDown', P1))
      .then(['DirectBrokeDown'], {
        breakdowns: [{ depot: 'A', consumer: 'P1', vehicles: 1 }],
        allocation: { unmet: { P1: 4 }, unusedReserve: { A: 5 } },
      });
    given(planned(), incident('Recall', { ...P1, direct: true }))
      .when(incident('BreakDown', P1, 2))
      .thenRefused('conflict', 'has 1 direct');
  });

  test('counts against the plan before it, and not against a new one', () => {
    given(planned(), incident('BreakDown', P1), incident('Lend', AtoB), incident('Add', B), planned())
      .when(asked({ P1: 8 }))
      .then(['RequestsReceived', 'ZAllocated'], {
        allocation: { sent: { P1: 0 }, unusedReserve: { A: 5, B: 2 } },
      });
  });
});

describe('an added or lent vehicle', () => {
  test.each([incident('Add', B, 2), incident('Lend', AtoB, 2)])(
    'serves at the next allocation (%#)',
    (more) => {
      given(planned(), asked({ P4: 9 }), more)
        .when(allocate)
        .then(['ZAllocated'], { allocation: { sent: { P4: 4 }, unmet: { P4: 1 } } });
    },
  );

  test.each([
    incident('Add', B, 2),
    incident('Lend', AtoB, 2),
    incident('Recall', { consumer: 'P4', direct: true }, 2),
  ])('needs room at its depot (%#)', (more) => {
    inFleet({ depots: [{ id: 'A' }, { id: 'B', capacity: 3 }] })(planned())
      .when(more)
      .thenRefused('conflict', 'no room');
  });

  test('must be waiting, whole, and bound for another depot', () => {
    given(planned(), asked({ P3: 8 }))
      .when(incident('Lend', AtoB, 2))
      .thenRefused('conflict', 'has 1 vehicle');
    given(planned())
      .when(incident('Lend', AtoB, 0.5))
      .thenRefused('invalid', 'whole number');
    given(planned())
      .when(incident('Lend', { from: 'A', to: 'A' }))
      .thenRefused('invalid', 'itself');
    given(planned())
      .when(incident('Add', { depot: 'C' }))
      .thenRefused('invalid', 'no such depot');
  });

  test('costs what its link says, and nothing once it is lent back', () => {
    const lending = inFleet({ depots: [{ id: 'A', lendsTo: { B: 1.5 } }, { id: 'B' }] });
    lending(planned())
      .when(incident('Lend', AtoB, 2))
      .then(['VehiclesLent'], { allocation: { loans: [{ ...AtoB, vehicles: 2 }], loanCost: 3 } });
    lending(planned(), incident('Lend', AtoB, 2))
      .when(incident('Lend', { from: 'B', to: 'A' }, 2))
      .then(['VehiclesLent'], { allocation: { loans: [], loanCost: 0, unusedReserve: { A: 5, B: 2 } } });
  });

  test('is not lent on by an allocation', () => {
    inFleet({ depots: [{ id: 'A' }, { id: 'B', lendsTo: { A: 0 } }] })(planned(), incident('Lend', AtoB, 5))
      .when(asked({ P3: 10 }))
      .then(['RequestsReceived', 'ZAllocated'], { allocation: { sent: { P3: 2 }, unusedReserve: { B: 5 } } });
  });
});
