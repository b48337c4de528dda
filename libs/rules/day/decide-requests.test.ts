import { asked, FLEET, given, inFleet, planned, reason } from '#test/support/day-spec.js';

const SERVED = ['RequestsReceived', 'ZAllocated'];
const closed = { type: 'Close' };
const corrected = (requests, more = {}) => ({ type: 'Correct', requests, reason, ...more });
const added = (add, more = {}) => ({ type: 'ReceiveRequests', add, ...more });

describe('requests', () => {
  test('need a plan', () => {
    given()
      .when(asked({ P1: 1 }))
      .thenRefused('conflict', 'no plan yet');
  });

  test('are served from the reserve, where a vehicle saves most', () => {
    given(planned())
      .when(asked({ P1: 16, P2: 7, P3: 4 }))
      .then(SERVED, { allocation: { sent: { P1: 4, P2: 1, P3: 0 }, unmet: { P2: 2, P3: 4 }, shortfall: 8 } });
  });

  test('cannot take back a vehicle that has left', () => {
    given(planned(), asked({ P3: 10 }))
      .when(asked({ P1: 16 }))
      .then(SERVED, { allocation: { sent: { P1: 0, P3: 5 } } });
  });

  test('that wait show as unmet', () => {
    given(planned(), asked({ P1: 8 }))
      .when(asked({ P3: 500 }, { allocate: false }))
      .then(['RequestsReceived'], {
        status: 'requested',
        allocation: { sent: { P3: 0 }, unmet: { P3: 500 } },
      });
  });

  test.each([asked({}), added({}), asked({}, { allocate: false })])(
    'that name nobody record nothing (%#)',
    (empty) => {
      given(planned()).when(empty).then([], { status: 'planned', requests: null });
      given(planned(), empty).when(planned()).then(['PlanFixed']);
    },
  );

  test('that name nobody still allocate for those that wait', () => {
    given(planned(), asked({ P1: 10 }, { allocate: false }))
      .when(asked({}))
      .then(['ZAllocated']);
  });

  test('may serve their callers alone', () => {
    given(planned(), asked({ P1: 10 }, { allocate: false }))
      .when(asked({ P3: 2 }, { serve: 'callers' }))
      .then(SERVED, { allocation: { sent: { P1: 0, P3: 1 } } });
  });

  test('from an unknown consumer are refused whole', () => {
    given(planned())
      .when(asked({ P1: 9, P9: 1 }))
      .thenRefused('invalid', 'requests.P9');
  });
});

describe('two dispatchers', () => {
  test('can each add to a request', () => {
    given(planned(), added({ P3: 0.1 }))
      .when(added({ P3: 0.2 }))
      .then(SERVED, { requests: { P3: 0.3 } });
  });

  test('are told when the figure that they saw has changed', () => {
    const day = given(planned(), asked({ P1: 10 }), asked({ P1: 12 }));
    day
      .when(asked({ P1: 11 }, { expected: { P1: 10 } }))
      .thenRefused('conflict', '"P1" now stands at 12, not 10');
    day.when(corrected({ P1: 11 }, { expected: { P1: 10 } })).thenRefused('conflict', 'now stands at 12');
    day.when(added({ P1: 1 }, { expected: { P1: 12, P2: 0 } })).then(SERVED, { requests: { P1: 13 } });
  });

  test('cannot give one consumer a total and an addition, or too large a sum', () => {
    given(planned())
      .when(asked({ P1: 1 }, { add: { P1: 1 } }))
      .thenRefused('invalid', 'add.P1');
    given(planned(), asked({ P1: 1e12 }))
      .when(added({ P1: 1 }))
      .thenRefused('invalid', 'too large');
  });
});

describe('a correction', () => {
  test('puts a closed day right, and sends nothing', () => {
    given(planned(), asked({ P1: 1010, P3: 4 }), closed)
      .when(corrected({ P1: 10 }))
      .then(['RequestsCorrected'], {
        status: 'closed',
        requests: { P1: 10, P3: 4 },
        allocation: { sent: { P1: 5, P3: 0 }, shortfall: 4, withinGuarantee: true, surplus: { P1: 4 } },
      });
  });

  test('leaves vehicles waiting, even for someone who is now short', () => {
    given(planned(), asked({ P1: 1 }))
      .when(corrected({ P1: 10 }))
      .then(['RequestsCorrected'], { allocation: { unmet: { P1: 2 }, unusedReserve: { A: 5 } } });
  });

  test('that changes nothing is no event, and one of an unplanned day is refused', () => {
    given(planned(), asked({ P1: 1 }))
      .when(corrected({ P1: 1 }))
      .then([]);
    given(closed)
      .when(corrected({ P1: 1 }))
      .thenRefused('conflict', 'import that date again');
  });
});

describe('a closed day', () => {
  const reopen = { type: 'Reopen', reason };

  test('takes no more requests, and says what to do instead', () => {
    given(planned(), closed)
      .when(asked({ P1: 1 }))
      .thenRefused('conflict', 'reopen');
  });

  test.each([
    ['unplanned', []],
    ['planned', [planned()]],
    ['requested', [planned(), asked({ P1: 10 }, { allocate: false })]],
    ['allocated', [planned(), asked({ P1: 10 })]],
  ])('that was %s is so again when reopened', (status, earlier) => {
    given(...earlier, closed)
      .when(reopen)
      .then(['DayReopened'], { status });
    given(...earlier)
      .when(reopen)
      .thenRefused('conflict', 'not closed');
  });
});

describe('a consumer that the plan left out', () => {
  const P5 = { id: 'P5', depot: 'C', weight: 1, directRate: 2, reserveRate: 2 };
  const depots = [{ id: 'A', lendsTo: { C: 0.5 } }, { id: 'B' }, { id: 'C' }];
  const grown = inFleet({}, { currentFleet: { ...FLEET, depots, consumers: [...FLEET.consumers, P5] } });
  const newcomers = { consumers: ['P5'], depots: [] };

  test('joins with its depot and is served, outside the guarantee', () => {
    grown(planned(), asked({ P1: 10 }))
      .when(asked({ P5: 4 }, { newcomers }))
      .then(['RosterExtended', ...SERVED], {
        joined: { consumers: [P5], depots: [{ id: 'C' }] },
        allocation: {
          sent: { P1: 1, P5: 2 },
          unusedReserve: { A: 2, C: 0 },
          loanCost: 1,
          withinGuarantee: false,
        },
      });
  });

  test('joins for a correction to a closed day', () => {
    grown(planned(), closed)
      .when(corrected({ P5: 4 }, { newcomers }))
      .then(['RosterExtended', 'RequestsCorrected'], { allocation: { shortfall: 4 } });
  });

  describe('because it is closed', () => {
    const closing = (id) =>
      inFleet({
        consumers: FLEET.consumers.map((one) =>
          one.id === id ? { ...one, closed: { weekdays: ['mon'] } } : one,
        ),
      });

    test('can be sent nothing in the morning', () => {
      closing('P1')().when(planned()).thenRefused('conflict', 'closed on 2026-03-02');
    });

    test('is served if it calls all the same, outside the guarantee', () => {
      closing('P3')(planned())
        .when(asked({ P3: 0, P1: 9 }))
        .then(SERVED, { allocation: { withinGuarantee: true } });
      closing('P3')(planned())
        .when(asked({ P3: 2 }))
        .then(SERVED, { allocation: { sent: { P3: 1 }, withinGuarantee: false } });
    });
  });
});
