import { load } from './support/fleets';
import { eventually } from './support/processes';
import { FRI, MINIMAL, MON, reason, THU, TUE, useStories, WED } from './support/stories';

const story = useStories();
const { given, byHand, refusal, setClock } = story;
const get = (path: string) => story.api.get(path);
const post = (path: string, body?: unknown) => story.api.post(path, body);
const movesOf = async (D: string, add: object) =>
  (await story.api.ok('POST', `${D}/requests`, { add }, MINIMAL)).moves;
const sizeOn = async (D: string) => (await story.api.plan(D, { totalDemand: 3 })).plan.fleetSize;

const HAULIER = {
  depots: [{ id: 'A', lendsTo: { B: 1 } }, { id: 'B' }],
  kinds: [{ id: 'dry' }, { id: 'reefer', standsInFor: { dry: 2 } }],
  vehicles: [
    { id: 'T1', kind: 'dry', depot: 'A' },
    { id: 'T2', kind: 'dry', depot: 'A' },
    { id: 'R1', kind: 'reefer', depot: 'A' },
  ],
  hire: [{ id: 'Acme', cost: 6, limit: 1, kind: 'dry' }],
  consumers: [
    load('Mill', 10, { kind: 'dry' }),
    load('Cold', 20, { kind: 'reefer' }),
    load('Quay', 5, { depot: 'B', kind: 'dry' }),
  ],
};

/** All three wait at A. */
async function heldBack(fleet = {}) {
  const paths = await given({ ...HAULIER, ...fleet });
  await byHand(paths.D, { reserveByKind: { A: { dry: 2, reefer: 1 } } });
  return paths;
}

describe('a plan', () => {
  test('moves vehicles only along lendsTo, pays for it, and lists the moves', async () => {
    const fleet = {
      vehicles: [{ count: 3, depot: 'A' }],
      consumers: [load('Mill', 1), load('Quay', 5, { depot: 'B' })],
    };
    const planIn = async (depots: object[]) => {
      const { D } = await given({ ...fleet, depots });
      await post(`${D}/bookings`, { bookings: { Quay: 2 } });
      return (await story.api.plan(D)).plan;
    };
    expect(await planIn([{ id: 'A' }, { id: 'B' }])).toMatchObject({
      direct: { Quay: 0 },
      reserve: { B: 0 },
      worstCase: 10,
    });
    expect(await planIn(HAULIER.depots)).toMatchObject({
      direct: { Quay: 2 },
      loans: [{ from: 'A', to: 'B', vehicles: 2 }],
      cost: 2,
    });
  });

  test("takes a forecast's opening stock in place of the fleet's", async () => {
    const { D } = await given(HAULIER);
    await story.api.put(`${D}/forecast`, {
      totalDemand: 2,
      vehicles: [{ count: 2, kind: 'dry', depot: 'B' }],
    });
    expect((await story.api.plan(D)).plan).toMatchObject({
      fleetSize: 2,
      direct: { Mill: 0, Cold: 0 },
      reserve: { A: 0 },
    });
    expect(await refusal('PUT', `${D}/forecast`, { fleetSize: 5 })).toMatch(/^422.*vehicles/);
  });

  test('stands in and hires for bookings, and says which vehicle goes where', async () => {
    const { D } = await given(HAULIER);
    await post(`${D}/bookings`, { bookings: { Mill: 5 } });
    await story.api.plan(D);
    const { plan, assignments } = await get(D);
    expect(plan).toMatchObject({
      direct: { Mill: 4 },
      standIns: [{ from: 'reefer', to: 'dry', vehicles: 1 }],
      hired: [{ from: 'Acme', to: 'A', vehicles: 1 }],
      cost: 8,
    });
    expect(assignments.T1).toEqual({ state: 'out', consumer: 'Mill' });
    expect(await get(`${D}/sheet?format=csv`)).toMatch(/1 dry vehicle from Acme; R1, T1, and T2 from A/);
  });

  test.each([
    [{ vehicles: [{ id: 'T1' }, { id: 'T1' }] }, /T1/],
    [{ vehicles: [{ id: 'T1', kind: 'tanker' }] }, /tanker/],
    [{ size: 7 }, /size/],
  ])('cannot be asked of a fleet with %j', async (fault, named) => {
    const answer = await story.api.send('PUT', '/v1/fleets/faulty', { ...HAULIER, ...fault });
    expect(answer.status).toBe(422);
    expect(JSON.stringify(answer.body)).toMatch(named);
    expect(JSON.stringify(answer.body)).toContain('remedy');
  });
});

describe('a call', () => {
  test('takes its own kind, then a stand-in, then a hired vehicle, and the results say what each cost', async () => {
    const { F, D } = await heldBack();
    expect(await movesOf(D, { Quay: 1 })).toMatchObject([
      { consumer: 'Quay', depot: 'B', from: 'A', sources: [{ names: ['T1'] }] },
    ]);
    const [{ sources }] = await movesOf(D, { Mill: 4 });
    expect(sources).toMatchObject([
      { from: 'A', names: ['T2', 'R1'] },
      { from: 'Acme', vehicles: 1 },
    ]);
    expect((await post(`${D}/close`)).allocation).toMatchObject({
      shortfall: 10,
      loanCost: 1,
      standInCost: 2,
      hireCost: 6,
    });
    expect(await get(`${F}/report?from=${MON}&to=${MON}`)).toMatchObject({
      days: [{ cost: 9 }],
      loans: [{ from: 'A', to: 'B', vehicles: 1, cost: 1 }],
      hired: [{ from: 'Acme', vehicles: 1, cost: 6 }],
    });
  });

  test('hires nothing for a load that is worth less, and gets no vehicle of a kind that cannot serve it', async () => {
    const { D } = await heldBack();
    await movesOf(D, { Cold: 2, Mill: 2 });
    expect(await movesOf(D, { Quay: 1 })).toEqual([]);
    expect((await get(D)).allocation.unmet).toEqual({ Mill: 0, Cold: 1, Quay: 1 });
  });

  test('does not get the last reefer for a dry load, if look-ahead expects a cold one', async () => {
    const { F, D } = await given({ ...HAULIER, hire: undefined, sending: 'look-ahead' });
    const days = Array.from(
      { length: 14 },
      (_, at) => `2026-02-${10 + at} 07:00,Mill,3\n2026-02-${10 + at} 15:00,Cold,1`,
    );
    await post(`${F}/history`, ['date,consumer,demand', ...days].join('\n'));
    await byHand(D, { totalDemand: 4, reserve: { A: 3 } });
    await movesOf(D, { Mill: 3 });
    expect((await get(D)).assignments.R1).toEqual({ state: 'waiting', depot: 'A' });
  });
});

describe('a vehicle is away', () => {
  test('on the dates of its absence, for the morning job too', async () => {
    const { F, on } = await given({ ...HAULIER, morning: { at: '09:00', totalDemand: 3 } });
    const { id } = await post(`${F}/absences`, { vehicle: 'T2', from: MON, to: TUE, reason });
    await setClock('09:01');
    await eventually(async () => (await get(on(MON))).plan);
    expect(await get(on(MON))).toMatchObject({
      plan: { fleetSize: 2 },
      assignments: { T2: { state: 'away' } },
    });
    expect(await sizeOn(on(WED))).toBe(3);
    await story.api.ok('DELETE', `${F}/absences/${id}`);
    expect([await sizeOn(on(TUE)), (await get(`${F}/absences`)).items]).toEqual([3, []]);
  });

  test('for as long as its breakdown lasts, which can be entered before the plan and undone', async () => {
    const { D, on } = await given(HAULIER);
    const { breakdowns } = await post(`${D}/breakdowns`, { vehicle: 'R1', until: TUE, reason });
    expect([await sizeOn(D), await sizeOn(on(TUE)), await sizeOn(on(WED))]).toEqual([2, 2, 3]);
    await story.api.ok('DELETE', `${D}/breakdowns/${breakdowns[0].position}`);
    expect(await sizeOn(on(TUE))).toBe(3);
  });

  test('for the days of a long trip', async () => {
    const { D, on } = await heldBack({ consumers: [load('Mill', 10, { kind: 'dry', tripDays: 3 })] });
    await movesOf(D, { Mill: 1 });
    expect((await get(`${on(WED)}/vehicles`)).items).toContainEqual(
      expect.objectContaining({ name: 'T1', state: 'away', until: WED }),
    );
    expect([await sizeOn(on(WED)), await sizeOn(on(THU))]).toEqual([2, 3]);
  });

  test('from a day that is planned already, unless it is out', async () => {
    const { F, D } = await heldBack();
    await movesOf(D, { Mill: 1 });
    await post(`${F}/absences`, { vehicle: 'T2', from: MON, to: FRI, reason });
    expect((await get(D)).assignments.T2).toEqual({ state: 'away' });
    expect(await refusal('POST', `${F}/absences`, { vehicle: 'T1', from: MON, reason })).toMatch(
      /^409.*T1.*Mill/,
    );
  });
});

describe('a name', () => {
  test('is all that a command needs, and an auditor can follow it', async () => {
    const { F, D } = await heldBack();
    await movesOf(D, { Mill: 1 });
    await post(`${D}/swaps`, { vehicle: 'T1', with: 'T2', reason });
    await post(`${D}/recalls`, { vehicle: 'T2', reason });
    await post(`${D}/loans`, { vehicle: 'T2', to: 'B', reason });
    expect((await get(D)).assignments).toMatchObject({
      T1: { depot: 'A' },
      T2: { state: 'waiting', depot: 'B' },
    });
    const types = (await story.api.all(`${F}/events?vehicle=T2`)).map(({ type }) => type);
    expect(types).toEqual(expect.arrayContaining(['VehiclesSwapped', 'VehicleRecalled', 'VehiclesLent']));
    expect(types).not.toContain('RequestsReceived');
  });

  test('comes in from a table, which says where each is on a date', async () => {
    const { F, D } = await given({ ...HAULIER, vehicles: undefined, size: 9 });
    await story.api.put(`${F}/vehicles`, 'id,kind,depot\nT7,dry,A\nR9,reefer,B');
    expect(await get(F)).toMatchObject({ size: 2, vehicles: [{ id: 'T7' }, { id: 'R9', depot: 'B' }] });
    await byHand(D, { direct: { Mill: 1 }, reserve: { B: 1 } });
    expect(await get(`${F}/vehicles?date=${MON}&format=csv`)).toMatch(/T7.*out.*Mill/);
  });
});

test('a mistaken addition can be undone until its vehicle has moved, and a plan by hand keeps the others', async () => {
  const { D } = await given({ size: 2, consumers: [load('P1', 1)] });
  await byHand(D, { reserve: { A: 2 } });
  const add = async () => (await post(`${D}/additions`, { depot: 'A', reason })).additions.at(-1).position;
  await story.api.ok('DELETE', `${D}/additions/${await add()}`);
  const kept = await add();
  await byHand(D, { reserve: { A: 3 } });
  await post(`${D}/requests`, { requests: { P1: 5 } });
  expect((await get(D)).allocation.sent.P1).toBe(3);
  expect(await refusal('DELETE', `${D}/additions/${kept}`)).toMatch(/^409/);
});

test('sizing answers by kind, and weighs owning against hiring', async () => {
  const { F } = await given({ ...HAULIER, costUnit: 'EUR' });
  const days = Array.from(
    { length: 21 },
    (_, at) => `2026-02-${String(at + 1).padStart(2, '0')},${at % 7 ? 2 : 3},1`,
  );
  await post(`${F}/history`, ['date,Mill,Cold', ...days].join('\n'));
  const over = { from: '2026-02-15', to: '2026-02-21' };
  const { cheapest } = await post(`${F}/sizing`, { over, from: 1, to: 6, vehicleCost: 3 });
  // The third dry load comes once a week, when hiring costs 6 against 21 for owning.
  expect(cheapest).toMatchObject({ fleetSize: 3, byKind: { dry: 2, reefer: 1 } });
});
