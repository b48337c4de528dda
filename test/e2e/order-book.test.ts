import { load } from './support/fleets';
import { eventually } from './support/processes';
import { FRI, MON, reason, THU, TUE, useStories, WED } from './support/stories';

const story = useStories();
const { given, byHand, refusal, setClock } = story;
const get = (path: string) => story.api.get(path);
const post = (path: string, body?: unknown) => story.api.post(path, body);

const FLEET = { size: 4, consumers: [load('P1', 5), load('P2', 1, { unmet: 'carried' })] };
const table = (...rows: string[]) => ['date,consumer,demand,order', ...rows].join('\n');

/** Monday's four vehicles go to P1, and 3 of P2 are left waiting. */
async function leftOver(fleet = {}) {
  const paths = await given({ ...FLEET, ...fleet });
  await byHand(paths.D, { reserve: { A: 4 } });
  await post(`${paths.D}/requests`, { requests: { P1: 4, P2: 3 } });
  return paths;
}

describe('bookings', () => {
  test('with no history and no total they are the total, and a day that is all booked has no worse case', async () => {
    const { D } = await given(FLEET);
    await post(`${D}/bookings`, { bookings: { P1: 3, P2: 2 }, note: 'By telephone.' });
    await story.api.plan(D);
    expect(await get(D)).toMatchObject({
      status: 'planned',
      requests: { P1: 3, P2: 2 },
      plan: { totalDemand: 5, direct: { P1: 3, P2: 1 }, worstCase: 1 },
    });
  });

  test('those of a quiet consumer are covered first, unless they are set to compete', async () => {
    const history = ['date,P1,P2', ...Array.from({ length: 14 }, (_, at) => `2026-02-${10 + at},10,0`)].join(
      '\n',
    );
    const servedOfP2 = async (bookingsFirst: boolean) => {
      const { F, D } = await given({ ...FLEET, size: 10, bookingsFirst });
      await post(`${F}/history`, history);
      await post(`${D}/bookings`, { bookings: { P2: 8 } });
      return (await story.api.plan(D)).plan.direct.P2;
    };
    expect([await servedOfP2(true), await servedOfP2(false)]).toEqual([8, 0]);
  });

  test('a total below them is refused for a run, and raised for a forecast', async () => {
    const { D } = await given(FLEET);
    await post(`${D}/bookings`, { bookings: { P1: 3 } });
    expect(await refusal('POST', `${D}/runs`, { totalDemand: 2 })).toMatch(/^422.*totalDemand/);
    await story.api.put(`${D}/forecast`, { totalDemand: 2 });
    expect((await story.api.plan(D)).plan.totalDemand).toBe(3);
  });

  test("each evening's export moves and cancels orders, and keeps what was typed", async () => {
    const { F, on } = await given(FLEET);
    await post(`${F}/bookings`, table(`${TUE},P1,2,a`, `${TUE},P2,1,b`, `${THU},P2,5,c`));
    await post(`${on(TUE)}/bookings`, { add: { P1: 1 } });
    await post(`${F}/bookings`, table(`${TUE},P2,1,b`, `${WED},P1,2,a`));
    const { items } = await get(`${F}/bookings?from=${TUE}&to=${THU}`);
    expect(items.map(({ demand }) => demand)).toEqual([2, 2, 0]);
    expect((await get(on(TUE))).bookings).toEqual({ P1: 1, P2: 1 });

    const { position } = await get(`${F}/audit/checkpoint`);
    await post(`${F}/bookings`, table(`${TUE},P2,1,b`, `${WED},P1,2,a`));
    expect(await get(`${F}/audit/checkpoint`)).toMatchObject({ position });
  });

  test('a bad row is named, and nothing is stored', async () => {
    const { F, on } = await given(FLEET);
    expect(await refusal('POST', `${F}/bookings`, table(`${TUE},P1,2,a`, `${WED},P9,1,b`))).toMatch(
      /^422.*"row":3/,
    );
    expect((await get(on(TUE))).version).toBe(0);
  });

  test('an overbooked day says, days ahead, which loads are left', async () => {
    const { F, on } = await given(FLEET);
    await post(`${on(FRI)}/bookings`, { bookings: { P1: 2, P2: 2 } });
    const friday = async () => (await get(`${F}/bookings?from=${FRI}&to=${FRI}`)).items[0];
    expect(await friday()).toMatchObject({ covered: 4, overbooked: false });
    await post(`${F}/absences`, { from: THU, to: FRI, reason });
    expect(await friday()).toMatchObject({ vehicles: 3, covered: 3, uncovered: { P2: 1 }, overbooked: true });
    expect(await get(`${F}/bookings?from=${FRI}&to=${FRI}&format=csv`)).toContain(`${FRI},P2,2`);
  });

  test('one that comes after the plan leads to advice to plan again, and after the first call is allocated', async () => {
    const { D } = await given({ size: 4, consumers: [load('P1', 5), load('P2', 1, { reserveRate: 0.5 })] });
    await post(`${D}/bookings`, { bookings: { P1: 1 } });
    await byHand(D, { totalDemand: 1, direct: { P1: 4 } });
    await post(`${D}/bookings`, { add: { P2: 2 } });
    const again = (await get(`${D}/advice`)).items.find(({ kind }) => kind === 'plan');
    expect(again.saves).toBeGreaterThan(0);
    await story.follow(again);
    expect((await get(D)).plan.direct.P2).toBeGreaterThanOrEqual(2);

    const other = await given(FLEET);
    await byHand(other.D, { reserve: { A: 4 } });
    await post(`${other.D}/requests`, { requests: { P1: 1 } });
    expect((await post(`${other.D}/bookings`, { add: { P2: 2 } })).allocation.sent).toEqual({ P1: 1, P2: 2 });
  });

  test('a lower total takes from calls first, and then from bookings', async () => {
    const { D } = await given(FLEET);
    await post(`${D}/bookings`, { bookings: { P1: 2 } });
    await story.api.plan(D, { totalDemand: 6 });
    await post(`${D}/requests`, { add: { P1: 2 } });
    expect(await post(`${D}/requests`, { requests: { P1: 3 } })).toMatchObject({ bookings: { P1: 2 } });
    expect(await post(`${D}/requests`, { requests: { P1: 1 } })).toMatchObject({ bookings: { P1: 1 } });
  });

  test('they follow a rename and a merge', async () => {
    const { F, on } = await given(FLEET);
    await post(`${F}/bookings`, table(`${TUE},P1,2,a`, `${TUE},P2,1,b`));
    await post(`${F}/consumers/P1/rename`, { to: 'Q', reason });
    expect((await get(on(TUE))).bookings).toEqual({ Q: 2, P2: 1 });
    await post(`${F}/consumers/Q/rename`, { to: 'P2', reason });
    await post(`${F}/bookings`, table(`${TUE},P1,2,a`, `${TUE},P2,1,b`));
    expect((await get(on(TUE))).bookings).toEqual({ P2: 3 });
  });

  test('the morning job plans for them', async () => {
    const { on } = await given({ ...FLEET, morning: { at: '09:00' } });
    await post(`${on(MON)}/bookings`, { bookings: { P2: 3 } });
    await setClock('09:01');
    expect((await eventually(async () => (await get(on(MON))).plan)).direct.P2).toBeGreaterThanOrEqual(3);
  });
});

describe('what is left over', () => {
  test('opens the next open day once, however often that is planned', async () => {
    const { D, on } = await leftOver({
      consumers: [load('P1', 5), load('P2', 1, { unmet: 'carried', closed: { weekdays: ['tue'] } })],
    });
    await post(`${D}/close`);
    await story.api.plan(on(WED));
    await story.api.plan(on(WED));
    expect((await get(on(TUE))).requests).toBeNull();
    expect(await get(on(WED))).toMatchObject({
      carried: { P2: 3 },
      requests: { P2: 3 },
      plan: { totalDemand: expect.any(Number) },
    });
    expect(await refusal('POST', `${on(WED)}/requests`, { requests: { P2: 2 } })).toMatch(
      /^422.*settlements/,
    );
  });

  test('is carried although nobody closed the day, and follows what is still done there', async () => {
    const { D, on } = await leftOver();
    await setClock('06:00', TUE);
    expect((await get(on(TUE))).carried).toEqual({ P2: 3 });
    await post(`${D}/additions`, { depot: 'A', reason });
    await post(`${D}/allocation`);
    expect((await get(on(TUE))).carried).toEqual({ P2: 2 });
    expect((await get(`${on(TUE)}?asOf=${MON}T12:00:00Z`)).requests).toBeNull();
  });

  test('follows a correction and a reopening, until the later day is closed too', async () => {
    const { D, on } = await leftOver();
    await post(`${D}/close`);
    await post(`${D}/corrections`, { requests: { P2: 2 }, reason });
    expect((await get(on(TUE))).carried).toEqual({ P2: 2 });
    await post(`${D}/reopen`, { reason });
    expect((await get(on(TUE))).carried?.P2 ?? 0).toBe(0);
    await post(`${D}/close`);
    await story.api.plan(on(TUE));
    await post(`${on(TUE)}/close`);
    expect((await post(`${D}/corrections`, { requests: { P2: 1 }, reason })).warnings).toHaveLength(1);
    expect((await get(on(TUE))).carried).toEqual({ P2: 2 });
  });

  test.each([
    [{ as: 'lost' }, { unmet: { P2: 3 }, waiting: { P2: 1 } }, undefined],
    [{ as: 'carried', to: THU }, { unmet: { P2: 3 }, waiting: { P2: 1 } }, 2],
    [{ as: 'subcontracted', cost: 90 }, { unmet: { P2: 1 }, hireCost: 90 }, undefined],
  ])('can be settled as %j, and that can be undone', async (terms, allocation, onThursday) => {
    const { D, on } = await leftOver();
    const settled = await post(`${D}/settlements`, { consumer: 'P2', demand: 2, ...terms, reason });
    expect(settled.allocation).toMatchObject(allocation);
    expect((await get(on(THU))).carried?.P2).toBe(onThursday);
    const undone = await story.api.ok('DELETE', `${D}/settlements/${settled.settlements[0].position}`);
    expect(undone.allocation).toMatchObject({ unmet: { P2: 3 }, shortfall: 3 });
    expect([undone.allocation.hireCost ?? 0, (await get(on(THU))).carried?.P2 ?? 0]).toEqual([0, 0]);
  });

  test('is counted and learned once: on its day, late, by others or never', async () => {
    const { F, D, on } = await leftOver();
    await post(`${D}/requests`, { requests: { P1: 6, P2: 4 } });
    await post(`${D}/close`, { settlements: [{ consumer: 'P2', demand: 1, as: 'subcontracted', cost: 7 }] });
    await setClock('08:00', TUE);
    await story.api.plan(on(TUE));
    await post(`${on(TUE)}/requests`, { add: { P1: 0 } });
    await post(`${on(TUE)}/close`);
    const { outcomes, days } = await get(`${F}/report?from=${MON}&to=${TUE}`);
    expect(outcomes).toEqual({
      demand: 10,
      carriedIn: 0,
      onTime: 4,
      late: 3,
      subcontracted: 1,
      lost: 2,
      carriedOn: 0,
    });
    expect(days.map(({ demand }) => demand)).toEqual([10, 0]);
    const learned = (await get(`${F}/history`)).split('\n').filter((line) => line.includes(',P2,'));
    expect(learned.reduce((sum, line) => sum + Number(line.split(',')[2]), 0)).toBe(4);
  });

  test('shows apart in the explanation and the sheet, which can be read back', async () => {
    const { D, on } = await leftOver();
    await post(`${D}/close`);
    await post(`${on(TUE)}/bookings`, { bookings: { P2: 1 }, note: '=Load 7' });
    await story.api.plan(on(TUE));
    const { consumers } = await get(`${on(TUE)}/explanation`);
    expect(consumers[1]).toMatchObject({ request: 4, booked: 1, carried: 3 });
    const sheet = await get(`${on(TUE)}/sheet?format=csv`);
    expect(sheet).toContain("'=Load 7");
    const again = await story.api.ok('POST', `${on(TUE)}/requests`, sheet, { 'content-type': 'text/csv' });
    expect(again.requests.P2).toBe(4);
  });
});
