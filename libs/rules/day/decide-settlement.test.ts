import { DATE } from '../../../test/e2e/support/fleets';
import { asked, given, inFleet, planned, reason } from '#test/support/day-spec.js';

const booked = (bookings) => ({ type: 'Book', bookings });
const imported = (...orders) => ({
  type: 'Book',
  orders: orders.map(([consumer, demand]) => ({ consumer, demand })),
});
const carriedIn = (carried) => ({ type: 'CarryIn', source: '2026-03-01', carried });
const settled = (as: string, more = {}) => ({ type: 'Settle', consumer: 'P4', as, reason, ...more });

describe('bookings', () => {
  test('are part of the total, and send nothing until the first call', () => {
    given()
      .when(booked({ P1: 12 }))
      .then(['BookingsReceived'], { status: 'unplanned', requests: { P1: 12 } });
    given(planned())
      .when(booked({ P1: 12 }))
      .then(['BookingsReceived'], { status: 'planned' });
    given(planned(), asked({ P2: 1 }))
      .when(booked({ P1: 12 }))
      .then(['BookingsReceived', 'ZAllocated'], { allocation: { sent: { P1: 2 } } });
  });

  test('that are imported replace those imported before, and not those that were typed', () => {
    const { day } = given(imported(['P1', 2], ['P2', 5]), { type: 'Book', add: { P1: 1 } })
      .when(imported(['P1', 4]))
      .then(['BookingsReceived'], { bookings: { P1: 5 } });
    expect(day.bookings.P2 ?? 0).toBe(0);
    given(imported(['P1', 2]))
      .when(imported(['P1', 2]))
      .then([]);
  });

  test('are refused on a closed day, or if a colleague has changed them', () => {
    given(planned(), { type: 'Close' })
      .when(booked({ P1: 1 }))
      .thenRefused('conflict', 'closed');
    given(booked({ P1: 2 }))
      .when({ ...booked({ P1: 3 }), expected: { P1: 0 } })
      .thenRefused('conflict', 'P1');
  });

  test('give way to a lower total after calls do, and what was carried in never does', () => {
    const day = given(planned(), carriedIn({ P1: 2 }), booked({ P1: 3 }), asked({ P1: 9 }));
    day
      .when(asked({ P1: 4 }))
      .then(['RequestsReceived', 'ZAllocated'], { bookings: { P1: 2 }, carried: { P1: 2 } });
    day.when(asked({ P1: 1 })).thenRefused('invalid', 'settlements');
  });
});

describe('with 3 of P4 left waiting', () => {
  const calendar = () => ({ isClosed: false, isPlanned: false });
  const day = (...more) => inFleet({}, { calendar, today: DATE })(planned(), asked({ P4: 9 }), ...more);

  test('lost demand stays unmet, and gets no vehicle', () => {
    day(settled('lost'), { type: 'Add', depot: 'B', vehicles: 1, reason })
      .when(asked({ P1: 1 }))
      .then(['RequestsReceived', 'ZAllocated'], {
        allocation: { unmet: { P4: 3 }, waiting: { P4: 0 }, unusedReserve: { B: 1 } },
      });
  });

  test('subcontracted demand is served, at its price', () => {
    day()
      .when(settled('subcontracted', { demand: 2, cost: 40 }))
      .then(['DemandSettled'], { allocation: { unmet: { P4: 1 }, shortfall: 3, hireCost: 40 } });
  });

  test('demand is put off to the next open day, and never to an earlier one', () => {
    day()
      .when(settled('carried'))
      .then(['DemandSettled'], { settlements: [{ demand: 3, to: '2026-03-03' }] });
    day()
      .when(settled('carried', { to: DATE }))
      .thenRefused('invalid', DATE);
  });

  test('no more can be settled than waits, and a settlement can be undone', () => {
    day()
      .when(settled('lost', { demand: 4 }))
      .thenRefused('conflict', '3');
    day(settled('lost'))
      .when({ type: 'Undo', list: 'settlements', position: 5 })
      .then(['EntryUndone'], { allocation: { waiting: { P4: 3 } } });
  });

  test('a total that is corrected to less trims what was settled', () => {
    day(settled('lost'))
      .when({ type: 'Correct', requests: { P4: 7 }, reason })
      .then(['RequestsCorrected'], { settlements: [{ demand: 1 }], allocation: { unmet: { P4: 1 } } });
  });
});
