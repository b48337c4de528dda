import type { Client } from './support/client';
import { newFleet, SMALL_FLEET, SMALL_SPLIT } from './support/fleets';
import { eventually } from './support/processes';
import { TIMED_HISTORY } from './support/real-day';
import { useSite } from './support/site';

const site = useSite();
const MORNING = '2026-03-02T08:00:00Z';
const reason = 'Told to.';
let api: Client;
const start = async (now: string) => ({ api } = await site.start({ now }));
beforeAll(() => start(MORNING));

/** P3 calls first. On every past day P1, where a vehicle saves five times as much, later needed four. */
async function holding(settings = {}, history = TIMED_HISTORY) {
  const paths = await newFleet(api, { ...SMALL_FLEET, sending: 'look-ahead', ...settings });
  if (history) await api.post(`${paths.F}/history?duplicates=sum`, history);
  await api.post(`${paths.D}/plan`, { totalDemand: 30, ...SMALL_SPLIT, reason });
  return { ...paths, day: await api.post(`${paths.D}/requests`, { requests: { P3: 10 } }) };
}

test('vehicles are held for a later caller, and the explanation says for whom and until when', async () => {
  const { D, day } = await holding({ releaseAt: '16:00' });
  expect(day.allocation).toMatchObject({ sent: { P3: 1 }, held: { A: 4, B: 0 } });
  const { consumers, depots } = await api.get(`${D}/explanation`);
  expect(depots[0]).toMatchObject({ held: 4, heldUntil: '16:00' });
  expect(depots[0].heldFor[0]).toBe('P1');
  expect(consumers[2]).toMatchObject({
    reason: 'held-for-later',
    sentence: expect.stringMatching(/4 vehicles.*P1.*16:00/),
  });
  expect((await api.post(`${D}/requests`, { requests: { P1: 16 } })).allocation).toMatchObject({
    sent: { P1: 4 },
    held: { A: 0 },
  });
});

test('an allocation sends what is held, and with no history nothing is', async () => {
  const sentAll = { sent: { P3: 5 }, held: { A: 0 } };
  expect((await api.post(`${(await holding()).D}/allocation`)).allocation).toMatchObject(sentAll);
  expect((await holding({}, '')).day.allocation).toMatchObject(sentAll);
});

test("a large fleet's day reads the same everywhere, though its row is not rewritten at each call", async () => {
  const more = Array.from({ length: 400 }, (_, at) => ({ ...SMALL_FLEET.consumers[3], id: `X${at}` }));
  const { id, F, D } = await holding({ consumers: [...SMALL_FLEET.consumers, ...more] });
  const other = (await site.start({ role: 'api', now: '2026-03-03T08:00:00Z' })).api;
  let day;
  for (let call = 0; call < 25; call++)
    day = await (call % 3 ? api : other).post(`${D}/requests`, { add: { [`X${call % 20}`]: 1 } });
  const [row] = await site.sql('SELECT version, state_version FROM days WHERE fleet = $1', [id]);
  expect(row.state_version).toBeLessThan(row.version);

  expect([
    await other.get(D),
    await api.get(`${D}?asOf=2999-01-01T00:00:00Z`),
    ...(await api.all(`${F}/days`)),
  ]).toEqual([day, day, day]);
  expect(await other.get(`${F}/history?from=2026-03-02`)).toMatch(/2026-03-02,X4,2\s/);
  expect(await api.get(`${F}/audit/verification`)).toMatchObject({ valid: true });
});

test('releaseAt fires once, on two nodes and after downtime, and in a night shift on the next morning', async () => {
  const { F, D } = await holding({ releaseAt: '16:00' });
  const night = await holding({ releaseAt: '02:00', dayStartsAt: '06:00' });
  const releases = async (fleet: string) => api.all(`${fleet}/events?actor=release-job`);
  await site.stopNodes();
  await Promise.all([
    start('2026-03-02T23:00:00Z'),
    site.start({ role: 'all', now: '2026-03-02T23:00:00Z' }),
  ]);
  await eventually(async () => (await api.get(D)).released);
  expect((await api.get(D)).allocation).toMatchObject({ sent: { P3: 5 }, held: { A: 0 } });
  expect(await releases(night.F)).toEqual([]);

  await site.stopNodes();
  await start('2026-03-03T02:00:00Z');
  await eventually(async () => (await api.get(night.D)).released);
  expect([await releases(F), await releases(night.F)]).toMatchObject([
    [{ type: 'ZAllocated' }],
    [{ type: 'ZAllocated' }],
  ]);
  expect(await api.get(`${F}/audit/verification`)).toMatchObject({ valid: true });
});
