import { historyOf } from '#test/support/histories.js';
import { fleetFrom, problemFrom } from '#test/support/problems.js';
import { assessPlan } from '../assess-plan.js';
import { finalPlan } from '../plan-problem.js';

const METHODS = ['history', 'minimax', 'classic', 'proportional'];
const planOf = (problem: object) => finalPlan(problemFrom(problem));

/** Rows are as for `fleetFrom`, and `terms` are added to the consumers in order. */
function fleetOf(rows: Parameters<typeof fleetFrom>[2], fields: object, ...terms: object[]) {
  const { size, consumers, ...fleet } = fleetFrom(0, 'whole', rows);
  return { ...fleet, consumers: consumers.map((one, at) => ({ ...one, ...terms[at] })), ...fields };
}

describe('bookings', () => {
  const rows: [number, number, number][] = [
    [1, 4, 2],
    [9, 4, 2],
  ];
  const fleet = fleetOf(rows, { size: 4 });
  const history = historyOf(21, () => ({ P1: 0, P2: 16 }));

  test.each(METHODS)('%s covers them first, however heavy those who may call', async (method) => {
    expect(await planOf({ fleet, history, method, bookings: { P1: 8 } })).toMatchObject({
      direct: { P1: 2 },
      totalDemand: 24,
      ranges: { P1: { min: 8 } },
    });
  });

  test('compete by weight if the fleet says so', async () => {
    const plan = await planOf({ fleet: { ...fleet, bookingsFirst: false }, history, bookings: { P1: 8 } });
    expect(plan.direct).toEqual({ P1: 0, P2: 4 });
  });

  test('beyond the fleet, the most valuable loads win, and the ceiling is the real shortfall', async () => {
    expect(await planOf({ fleet, bookings: { P1: 8, P2: 9 }, carried: { P2: 1 } })).toMatchObject({
      ...{ direct: { P1: 1, P2: 3 }, totalDemand: 18, totalDemandEstimated: true },
      ...{ worstCase: 4, lowerBound: 4, witness: { P1: 8, P2: 10 } },
    });
  });

  test('leave the spare vehicles at the depot when nothing else is expected', async () => {
    expect(await planOf({ fleet, bookings: { P1: 3 } })).toMatchObject({
      direct: { P1: 1, P2: 0 },
      reserve: { A: 3 },
    });
  });

  test('come after pins and closed days', async () => {
    const pinned = await planOf({ fleet, history, bookings: { P1: 8 }, pinned: { direct: { P1: 0 } } });
    expect(pinned.direct.P1).toBe(0);
    const shut = fleetOf(rows, { size: 4 }, { closed: { weekdays: ['mon'] } });
    expect(await planOf({ fleet: shut, history, bookings: { P1: 8 } })).toMatchObject({
      direct: { P1: 0 },
      warnings: [expect.stringContaining('closed')],
    });
  });

  test("raise a range's max, and refuse a total below them", async () => {
    const ranges = { P1: { max: 2 } };
    expect((await planOf({ fleet, bookings: { P1: 8 }, totalDemand: 12, ranges })).ranges).toEqual({
      P1: { min: 8, max: 8 },
    });
    await expect(planOf({ fleet, bookings: { P1: 8 }, totalDemand: 7 })).rejects.toThrow('Give at least 8');
  });

  test.each([
    ['adds past calls to them', { booked: { P2: 12 } }, { P2: 4 }, 8],
    ['takes the larger of the two where the split is unknown', {}, { P2: 4 }, 16],
    ['expects no call where all was booked', { booked: { P2: 16 } }, { P2: 4 }, 4],
    ['goes by past totals if the book was never entered', { booked: { P2: 12 } }, undefined, 16],
  ])('the estimate %s', async (_, split, bookings, totalDemand) => {
    expect(
      await planOf({ fleet, history: history.map((day) => ({ ...day, ...split })), bookings }),
    ).toMatchObject({ totalDemand });
  });

  test('of a consumer on call are held at its depot', async () => {
    const onCall = fleetOf(
      [
        [1, 4, 2, 'A'],
        [9, 4, 2, 'B'],
      ],
      { size: 4 },
      { onCall: true },
    );
    expect(await planOf({ fleet: onCall, history, bookings: { P1: 4 } })).toMatchObject({
      direct: { P1: 0 },
      reserve: { A: 2 },
    });
  });
});

describe('where vehicles stand', () => {
  const atA = (lendsTo: object) =>
    fleetOf(
      [
        [1, 1, 0, 'A'],
        [1, 1, 0, 'B'],
      ],
      { vehicles: [{ count: 10, depot: 'A' }], depots: [{ id: 'A', lendsTo }, { id: 'B' }] },
    );
  const history = historyOf(21, () => ({ P1: 5, P2: 5 }));

  test.each(['history', 'minimax', 'classic'])(
    '%s moves them along lendsTo when that pays, and no other way',
    async (method) => {
      const planWith = (lendsTo: object) => planOf({ fleet: atA(lendsTo), history, method, totalDemand: 10 });
      expect(await planWith({ B: 0.4 })).toMatchObject({
        direct: { P2: 5 },
        loans: [{ from: 'A', to: 'B', vehicles: 5 }],
        cost: 2,
      });
      for (const lendsTo of [{ B: 2 }, {}])
        expect(await planWith(lendsTo)).toMatchObject({ direct: { P2: 0 }, loans: [], cost: 0 });
    },
  );

  test('a number alone cannot stand for several pools', async () => {
    const fleet = { ...atA({}), vehicles: [{ depot: 'A' }, { depot: 'B' }] };
    await expect(planOf({ fleet, totalDemand: 3, fleetSize: 5 })).rejects.toThrow('does not say which');
  });

  test('a pin or a hand-made plan that they cannot reach is refused', async () => {
    const problem = problemFrom({ fleet: atA({}), totalDemand: 10 });
    await expect(finalPlan({ ...problem, pinned: { direct: { P2: 1 } } })).rejects.toThrow(
      'pinned.direct.P2',
    );
    await expect(assessPlan(problem, { direct: { P1: 9, P2: 1 } })).rejects.toThrow('direct.P2');
  });
});

describe('kinds and hiring', () => {
  const kinds = [{ id: 'dry' }, { id: 'reefer', standsInFor: { dry: 2 } }];
  const vehicles = [
    { id: 'D1', kind: 'dry' },
    { id: 'R1', kind: 'reefer' },
    { id: 'R2', kind: 'reefer' },
  ];
  const haulier = (more = {}) =>
    fleetOf(
      [
        [10, 1, 0.5],
        [30, 1, 0.5],
      ],
      { kinds, vehicles, ...more },
      { kind: 'dry' },
      { kind: 'reefer' },
    );

  test('a reefer stands in for a dry load, and never the other way', async () => {
    expect(await planOf({ fleet: haulier(), bookings: { P1: 2, P2: 1 } })).toMatchObject({
      standIns: [{ from: 'reefer', to: 'dry', vehicles: 1 }],
      ...{ cost: 2, worstCase: 0 },
    });
    expect(await planOf({ fleet: haulier(), bookings: { P2: 3 } })).toMatchObject({
      placements: [
        { consumer: 'P2', names: ['R1', 'R2'] },
        { depot: 'A', names: ['D1'] },
      ],
      ...{ reserveByKind: { A: { dry: 1, reefer: 0 } }, worstCase: 30 },
    });
  });

  test.each([true, false])(
    'the morning hires for bookings that are worth it, up to the limit (bookingsFirst: %s)',
    async (bookingsFirst) => {
      const fleet = haulier({ hire: [{ id: 'Acme', cost: 20, limit: 2 }], bookingsFirst });
      expect(await planOf({ fleet, bookings: { P1: 3, P2: 5 } })).toMatchObject({
        ...{
          fleetSize: 3,
          direct: { P1: 1, P2: 4 },
          hired: [{ from: 'Acme', to: 'A', vehicles: 2 }],
          cost: 40,
        },
      });
    },
  );

  test.each(METHODS)('names never change what %s decides', async (method) => {
    const rows: [number, number, number, string][] = [
      [1, 3, 2, 'A'],
      [4, 2, 1, 'A'],
      [2, 3, 3, 'B'],
    ];
    const history = historyOf(21, (day) => ({ P1: day % 5, P2: (3 * day) % 7, P3: 4 }));
    const named = Array.from({ length: 6 }, (_, at) => ({ id: `T${at}` }));
    const { direct, reserve, worstCase } = await planOf({
      fleet: fleetOf(rows, { size: 6 }),
      history,
      method,
    });
    expect(await planOf({ fleet: fleetOf(rows, { vehicles: named }), history, method })).toMatchObject({
      direct,
      reserve,
      worstCase,
    });
  });
});

describe('pins that a morning cannot meet', () => {
  const fleet = fleetOf(
    [
      [1, 1, 1],
      [1, 1, 1],
    ],
    { size: 3 },
  );

  test.each([
    [{ direct: { P1: 4, P2: 2 } }, { P1: 2, P2: 1 }],
    [
      { direct: { P1: 1, P2: 0 }, reserve: { A: 0 } },
      { P1: 3, P2: 0 },
    ],
  ])(
    '%j give %j, with a warning, and are refused if someone is there to mend them',
    async (pinned, direct) => {
      expect(await planOf({ fleet, totalDemand: 5, pinned, unattended: true })).toMatchObject({
        direct,
        warnings: expect.arrayContaining([expect.stringContaining('"P1" is pinned at')]),
      });
      await expect(planOf({ fleet, totalDemand: 5, pinned })).rejects.toThrow('pinned');
    },
  );
});

test('a depot gets vehicles by the work that falls at once, and not by its total', async () => {
  const terms = { onCall: true, tripMinutes: 30, waitMinutes: 0 };
  const fleet = fleetOf(
    [
      [1, 1, 1, 'A'],
      [1, 1, 1, 'B'],
    ],
    { size: 4 },
    terms,
    terms,
  );
  const calls = [
    ...[0, 1, 2].map(() => ({ at: '07:00', consumer: 'P2', demand: 1 })),
    ...Array.from({ length: 10 }, (_, hour) => ({ at: `${10 + hour}:00`, consumer: 'P1', demand: 1 })),
  ];
  const history = historyOf(21, () => ({ P1: 10, P2: 3 })).map((day) => ({ ...day, calls }));
  expect(await planOf({ fleet, history })).toMatchObject({
    direct: { P1: 0, P2: 0 },
    reserve: { A: 1, B: 3 },
    expectedShortfall: 0,
  });
});
