import type { Client } from './support/client';
import { newFleet, plannedDay, SMALL_FLEET, SMALL_SPLIT } from './support/fleets';
import { useSite } from './support/site';

const site = useSite();
let api: Client;
let otherNode: Client;
beforeAll(async () => {
  [{ api }, { api: otherNode }] = await Promise.all([site.start(), site.start({ role: 'api' })]);
});

const reason = 'The dispatcher knows better.';
const statusOf = async (path: string, body?: object) => (await api.send('POST', path, body)).status;

describe('planning', () => {
  test('a day is PlanFixed, RequestsReceived, ZAllocated', async () => {
    const { D } = await newFleet(api);
    expect(await api.get(D)).toMatchObject({
      status: 'unplanned',
      plan: null,
      requests: null,
      allocation: null,
    });
    expect(await statusOf(`${D}/requests`, { requests: { P1: 1 } })).toBe(409);

    const { plan } = await api.plan(D, { totalDemand: 30, pinned: SMALL_SPLIT });
    const requests = { P1: 11, P2: 8, P3: 6, P4: 5 };
    const day = await api.post(`${D}/requests`, { requests });

    // P1's full load saves 10 and its part load 5; P2's two save 4 each; its part load ties with P3 at 2, and is first.
    expect(day).toMatchObject({ status: 'allocated', version: 3, plan, requests });
    expect(day.allocation).toEqual({
      sent: { P1: 2, P2: 3, P3: 0, P4: 1 },
      unmet: { P1: 0, P2: 0, P3: 6, P4: 0 },
      unusedReserve: { A: 0, B: 1 },
      shortfall: 6,
      withinGuarantee: true,
    });
    expect(await api.get(D)).toEqual(day);
    expect(await api.eventTypes(D)).toEqual(['PlanFixed', 'RequestsReceived', 'ZAllocated']);
  });

  test('a plan may be replaced until requests arrive', async () => {
    const { D } = await plannedDay(api);
    await api.plan(D, { totalDemand: 40 });
    expect((await api.get(D)).plan.totalDemand).toBe(40);

    await api.post(`${D}/requests`, { requests: { P1: 1 } });
    expect(await statusOf(`${D}/runs`, { totalDemand: 50 })).toBe(409);
    expect(await statusOf(`${D}/plan`, { totalDemand: 50, ...SMALL_SPLIT, reason })).toBe(409);
  });

  test('a change to the fleet changes nothing in a day that is already planned', async () => {
    const { F, D } = await plannedDay(api);
    await api.put(`${F}/consumers/P3`, { ...SMALL_FLEET.consumers[2], weight: 100 });
    await api.put(`${F}/consumers/P5`, { ...SMALL_FLEET.consumers[2], id: 'P5' });

    const { allocation } = await otherNode.post(`${D}/requests`, { requests: { P1: 18, P3: 4 } });
    expect(allocation).toMatchObject({ sent: { P1: 5, P3: 0 }, shortfall: 4 });
    expect(allocation.sent).not.toHaveProperty('P5');
    expect(await statusOf(`${D}/requests`, { requests: { P6: 1 } })).toBe(422);
  });

  test('the forecast supplies what a run leaves out, and a run with no total at all is told so', async () => {
    const { D } = await newFleet(api);
    expect((await api.send('POST', `${D}/runs`)).body.errors).toMatchObject([{ field: 'totalDemand' }]);

    await api.put(`${D}/forecast`, { totalDemand: 25, fleetSize: 9 });
    expect((await api.plan(D)).plan).toMatchObject({ totalDemand: 25, fleetSize: 9 });
    expect((await api.plan(D, { totalDemand: 20 })).plan).toMatchObject({ totalDemand: 20, fleetSize: 9 });
  });

  test('drafts are compared side by side, and one is fixed', async () => {
    const { F, D } = await newFleet(api);
    const first = await api.plan(D, { totalDemand: 30, fix: false });
    const second = await api.plan(D, { totalDemand: 30, fix: false, pinned: SMALL_SPLIT });
    expect((await api.get(D)).plan).toBeNull();
    expect(await api.all(`${D}/runs?limit=1`)).toEqual([first, second]);

    expect(await api.post(`${D}/plan`, { run: second.id })).toMatchObject({
      plan: second.plan,
      planOrigin: { run: second.id },
    });
    expect((await api.post(`${D}/plan`, { run: first.id })).plan).toEqual(first.plan);
    expect(await statusOf(`${F}/days/2026-03-03/plan`, { run: first.id })).toBe(422);

    await api.ok('DELETE', `${F}/consumers/P3`);
    expect(await statusOf(`${D}/plan`, { run: second.id })).toBe(409);
  });

  test("a hand-made plan needs a reason, is checked, and shows its worst case beside the solver's", async () => {
    const { D } = await newFleet(api);
    const manual = { totalDemand: 30, ...SMALL_SPLIT };
    const fieldRefused = async (body: object) =>
      (await api.send('POST', `${D}/plan`, body)).body.errors[0].field;
    expect(await fieldRefused(manual)).toBe('reason');
    expect(await fieldRefused({ ...manual, reason: ' ' })).toBe('reason');
    expect(await fieldRefused({ ...manual, reason, reserve: { A: 1 } })).toBe('direct');
    expect(await fieldRefused({ ...manual, reason, reserve: { A: 5, Z: 2 } })).toBe('reserve.Z');

    const preview = await api.post(`${D}/plan?dryRun=true`, { ...manual, reason });
    expect((await api.get(D)).version).toBe(0);
    const day = await api.post(`${D}/plan`, { ...manual, reason });
    const solved = await api.plan(D, { totalDemand: 30, fix: false });
    // P4 asks for all 30 and gets 6, at a weight of 3.
    expect(day.plan).toMatchObject({
      method: 'manual',
      worstCase: 72,
      solverWorstCase: solved.plan.worstCase,
    });
    expect(day).toEqual(preview);
    expect(day.planOrigin.reason).toBe(reason);
  });
});

describe('requests', () => {
  test('vehicles already sent stay sent, and the rest of the reserve goes where it helps most', async () => {
    const { D } = await plannedDay(api);
    await api.post(`${D}/requests`, { requests: { P3: 6 } });
    const day = await api.post(`${D}/requests`, { requests: { P3: 2, P1: 10, P2: 9 } });

    expect(day.requests).toEqual({ P1: 10, P2: 9, P3: 2 });
    expect(day.allocation).toMatchObject({ sent: { P1: 1, P2: 1, P3: 3 }, shortfall: 8 });
  });

  test('the dispatcher can wait for more, preview, and then allocate', async () => {
    const { D } = await plannedDay(api);
    expect(await statusOf(`${D}/allocation`)).toBe(409);
    await api.post(`${D}/requests`, { requests: { P3: 10 }, allocate: false });
    const waiting = await api.post(`${D}/requests`, { requests: { P1: 16 }, allocate: false });
    expect(waiting).toMatchObject({ status: 'requested', allocation: null });

    const preview = await api.post(`${D}/allocation?dryRun=true`);
    expect(preview.allocation.sent).toMatchObject({ P1: 4, P3: 1 });
    expect(await api.get(D)).toEqual(waiting);
    expect(await api.post(`${D}/allocation`)).toEqual(preview);
    expect(await api.post(`${D}/allocation`)).toEqual(preview);
  });

  test('requests beyond the total are served, outside the guarantee', async () => {
    const { D } = await plannedDay(api);
    expect((await api.post(`${D}/requests`, { requests: { P1: 29 } })).allocation.withinGuarantee).toBe(true);
    expect((await api.post(`${D}/requests`, { requests: { P2: 2 } })).allocation.withinGuarantee).toBe(false);
  });

  test('two dispatchers on two nodes never send more than a depot holds', async () => {
    const { D } = await plannedDay(api);
    await api.post(`${D}/requests`, { requests: { P4: 1 } });
    const overrides = await Promise.all([
      api.send('POST', `${D}/override`, { sent: { P1: 3 }, reason }),
      otherNode.send('POST', `${D}/override`, { sent: { P2: 3 }, reason }),
    ]);
    expect(overrides.map(({ status }) => status).sort()).toEqual([200, 409]);

    await Promise.all(
      ['P1', 'P2', 'P3', 'P1', 'P2', 'P3'].map((id, turn) =>
        [api, otherNode][turn % 2].post(`${D}/requests`, { requests: { [id]: 40 + turn } }),
      ),
    );
    const { sent, unusedReserve } = (await api.get(D)).allocation;
    expect([sent.P1 + sent.P2 + sent.P3, unusedReserve.A]).toEqual([5, 0]);
  });
});

describe('interventions', () => {
  test('an override, a recall and a breakdown are events with a reason', async () => {
    const { D } = await plannedDay(api);
    await api.post(`${D}/requests`, { requests: { P1: 16, P3: 4 } });
    for (const [route, body] of Object.entries({
      override: { sent: {} },
      recalls: { consumer: 'P1' },
      breakdowns: { depot: 'B' },
    })) {
      expect((await api.send('POST', `${D}/${route}`, body)).body.errors).toMatchObject([
        { field: 'reason' },
      ]);
    }

    const overridden = await api.post(`${D}/override`, { sent: { P1: 3, P3: 2 }, reason });
    expect(overridden.allocation).toMatchObject({ sent: { P1: 3, P3: 2 }, shortfall: 10 });
    expect(await statusOf(`${D}/breakdowns`, { depot: 'A', reason })).toBe(409);
    expect(await statusOf(`${D}/recalls`, { consumer: 'P3', vehicles: 3, reason })).toBe(409);

    const recalled = await api.post(`${D}/recalls`, { consumer: 'P3', vehicles: 2, reason });
    expect(recalled.allocation).toMatchObject({ sent: { P3: 0 }, unusedReserve: { A: 2 }, shortfall: 14 });
    expect((await api.post(`${D}/breakdowns`, { depot: 'A', reason })).allocation.unusedReserve.A).toBe(1);
    await api.ok('DELETE', `${D}/override/P1`);
    expect((await api.post(`${D}/allocation`)).allocation).toMatchObject({
      sent: { P1: 4, P3: 0 },
      shortfall: 4,
    });

    const events = await api.all(`${D}/events?type=AllocationOverridden,VehicleRecalled,ReserveBrokeDown`);
    expect(events.map(({ data }) => data.reason)).toEqual([reason, reason, reason]);
  });

  test('a day that a breakdown pushed past its worst case is not called within the guarantee', async () => {
    const { D } = await plannedDay(api);
    await api.post(`${D}/breakdowns`, { depot: 'B', vehicles: 2, reason });
    const { plan, allocation } = await api.post(`${D}/requests`, { requests: { P4: 30 } });
    expect([plan.worstCase, allocation.shortfall, allocation.withinGuarantee]).toEqual([72, 78, false]);
  });

  test('a new plan leaves out the vehicles that have broken down', async () => {
    const { D } = await plannedDay(api);
    const draft = await api.plan(D, { totalDemand: 30, fix: false });
    await api.post(`${D}/breakdowns`, { depot: 'A', vehicles: 2, reason });
    expect(await statusOf(`${D}/plan`, { run: draft.id })).toBe(409);

    const { plan } = await api.plan(D, { totalDemand: 30, pinned: { reserve: { A: 4 } } });
    expect(plan.fleetSize).toBe(10);
    expect((await api.post(`${D}/requests`, { requests: { P1: 0 } })).allocation.unusedReserve.A).toBe(4);
  });

  test('a closed day is final, and counts requests that were left waiting as unmet', async () => {
    const { D } = await plannedDay(api);
    await api.post(`${D}/requests`, { requests: { P3: 4 }, allocate: false });
    const closed = await api.post(`${D}/close`);
    expect(closed).toMatchObject({ status: 'closed', allocation: { sent: { P3: 0 }, shortfall: 4 } });

    const commands = {
      runs: { totalDemand: 1 },
      requests: { requests: { P1: 1 } },
      allocation: undefined,
      override: { sent: { P3: 1 }, reason },
      recalls: { consumer: 'P3', reason },
      breakdowns: { depot: 'A', reason },
      close: undefined,
    };
    for (const [route, body] of Object.entries(commands))
      expect([route, await statusOf(`${D}/${route}`, body)]).toEqual([route, 409]);
    expect((await api.send('PUT', `${D}/forecast`, { totalDemand: 1 })).status).toBe(409);
    expect(await api.get(D)).toEqual(closed);
  });
});

test('the explanation says why each consumer got what it did, and what one more vehicle would have saved', async () => {
  const { D } = await plannedDay(api);
  await api.post(`${D}/requests`, { requests: { P1: 18, P2: 3, P3: 4, P4: 9 } });
  const { shortfall, consumers, depots } = await api.get(`${D}/explanation`);

  expect(shortfall).toBe(13);
  expect(consumers).toMatchObject([
    { id: 'P1', reason: 'covered-by-reserve', sent: 5 },
    { id: 'P2', reason: 'covered-in-the-morning', direct: 1 },
    {
      id: 'P3',
      reason: 'outranked',
      outrankedBy: ['P1'],
      unmet: 4,
      sentence: expect.stringContaining('served P1 first'),
    },
    { id: 'P4', reason: 'depot-empty', unmet: 3, shortfall: 9 },
  ]);
  expect(depots).toMatchObject([
    { id: 'A', oneMoreVehicleSaves: 2 },
    { id: 'B', oneMoreVehicleSaves: 3 },
  ]);
});
