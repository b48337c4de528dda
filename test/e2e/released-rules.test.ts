import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { asRecorded, Recording } from '../compatibility/recordings';
import type { Client } from './support/client';
import { useSite } from './support/site';

const FOLDER = join(__dirname, '../compatibility/rules/v1');
const recorded = (file: string) => readFileSync(join(FOLDER, file), 'utf8');
const answers = JSON.parse(recorded('answers.json'));
const reason = 'After the upgrade.';
const OPEN = ['allocated', 'planned', 'requested', 'unplanned'];

const sum = (figures) => Object.values<number>(figures ?? {}).reduce((total, figure) => total + figure, 0);

/** The reserve vehicles in service, sent or waiting. */
function reserveOf({ plan, planOrigin, allocation, breakdowns }) {
  if (allocation) return sum(allocation.sent) + sum(allocation.unusedReserve);
  const sincePlan = breakdowns.filter(({ position }) => position > planOrigin.position);
  return sum(plan.reserve) - sum(sincePlan.map(({ vehicles }) => vehicles));
}

/** Gives a day whatever it lacks, then a call, and closes it. Each step must show in the day and in its log. */
async function finish(api: Client, F: string, date: string) {
  const D = `${F}/days/${date}`;
  if ((await api.get(D)).status === 'unplanned')
    expect(await api.plan(D, { totalDemand: 30, method: 'minimax' })).toMatchObject({ fixed: true });
  const before = await api.get(D);
  const logged = (await api.eventTypes(D)).length;
  const { consumers } = await api.get(F);
  const { id } = consumers.find(({ id }) => Object.hasOwn(before.plan.direct, id)) ?? consumers[0];

  const called = await api.post(`${D}/requests`, { add: { [id]: 2.5 } });
  expect(called.status).toBe('allocated');
  expect(sum(called.requests)).toBeCloseTo(sum(before.requests) + 2.5, 9);
  const sentBefore = Object.entries<number>(before.allocation?.sent ?? {});
  expect(sentBefore.filter(([to, vehicles]) => called.allocation.sent[to] < vehicles - 1e-9)).toEqual([]);

  await api.post(`${D}/rebalance`, { reason });
  const closed = await api.post(`${D}/close`);
  expect(closed).toMatchObject({ status: 'closed', plan: before.plan, requests: called.requests });
  expect(closed.overrides).toEqual(before.overrides);
  expect(reserveOf(closed)).toBeCloseTo(reserveOf(before), 6);
  expect((await api.eventTypes(D)).slice(logged)).toEqual(
    expect.arrayContaining(['RequestsReceived', 'DayClosed']),
  );
}

async function expectWholeLogVerifies(api: Client, F: string) {
  const position = (await api.get(`${F}/audit/export`)).trimEnd().split('\n').length;
  expect(await api.get(`${F}/audit/verification`)).toMatchObject({ valid: true, position });
}

describe('release 0.1.0', () => {
  const site = useSite();
  let api: Client;
  beforeAll(async () => {
    expect(await site.holdback('restore', join(FOLDER, 'holdback.backup'))).toMatchObject({
      code: 0,
      stderr: '',
    });
    ({ api } = await site.start());
  });

  /** The one field that a released day gains. */
  const withoutOverrides = (answer) =>
    JSON.parse(JSON.stringify(answer, (key, value) => (key === 'overrides' ? undefined : value)));
  const answersNow = async () =>
    Object.fromEntries(
      await Promise.all(Object.keys(answers).map(async (path) => [path, await api.get(path)])),
    );

  test('the logs of release 0.1.0 verify, export and rebuild unchanged', async () => {
    const migrated = await answersNow();
    expect(withoutOverrides(migrated)).toEqual(answers);
    expect(await site.holdback('rebuild')).toMatchObject({ code: 0 });
    expect(await answersNow()).toEqual(migrated);
    for (const { id } of await api.all('/v1/fleets'))
      expect(await api.get(`/v1/fleets/${id}/audit/export`)).toBe(recorded(`${id}.jsonl`));
  });

  test.each(['whole', 'divisible'])(
    'days that it began in a %s fleet are finished, corrected and verified',
    async (id) => {
      const F = `/v1/fleets/${id}`;
      const [closed, empty, open] = [1, 3, 4].map((day) => `${F}/days/2026-03-0${day}`);
      expect(await api.get(`${open}/sheet`)).not.toMatch(/e-1\d/);
      expect((await api.post(`${open}/requests`, { add: { P1: 2, P3: 4 } })).allocation.sent).toMatchObject({
        P1: 0,
        P3: 2,
      });
      await api.ok('DELETE', `${open}/override/P1`);
      expect((await api.post(`${open}/allocation`)).allocation.sent.P1).toBe(3);
      await api.post(`${open}/close`);

      expect(await api.post(`${closed}/corrections`, { requests: { P1: 3 }, reason })).toMatchObject({
        status: 'closed',
        requests: { P1: 3 },
      });
      // A later request undid this day's override, so it does not come back.
      expect(await api.post(`${closed}/reopen`, { reason })).not.toHaveProperty('overrides');
      expect((await api.post(`${closed}/rebalance`, { reason })).allocation.sent.P1).toBe(0);

      expect(await api.get(`${F}/history`)).not.toContain('2026-03-03');
      expect(await api.plan(empty, { totalDemand: 30 })).toMatchObject({ fixed: true });
      expect(await api.get(`${F}/audit/verification`)).toMatchObject({ valid: true });
    },
  );

  test.each(['random-whole', 'random-divisible'])(
    'every open day of %s is finished, and verifies',
    async (id) => {
      const F = `/v1/fleets/${id}`;
      const open = answers[`${F}/days`].items.filter(({ status }) => status !== 'closed');
      expect(open.length).toBeGreaterThan(0);
      for (const { date } of open) await finish(api, F, date);
      await expectWholeLogVerifies(api, F);
    },
  );
});

describe.each([
  ['v2-random', 10_000, 500],
  ['v2-over-limit', 30, 3],
  ['v3-random', 5_000, 300],
])('the recording %s', (name, fewestEvents, fewestSamples) => {
  const recording = new Recording(name);
  const [days, pastDays] = [recording.days(), recording.pastDays()];
  const fleets = Object.keys(days);
  const site = useSite();
  let api: Client;
  beforeAll(async () => {
    expect(await site.holdback('restore', recording.backup)).toMatchObject({ code: 0, stderr: '' });
    // On a date before the recorded ones, at an hour when no morning or release falls due.
    ({ api } = await site.start({ now: '2026-03-01T04:10:00Z' }));
  });

  async function expectRecordedDays() {
    for (const id of fleets) {
      const now = new Map((await api.all(`/v1/fleets/${id}/days`)).map((day) => [day.date, day]));
      for (const [date, day] of Object.entries(days[id])) expect(asRecorded(now.get(date), day)).toEqual(day);
    }
  }

  test('open as they were, and rebuild to the same', async () => {
    expect(
      fleets
        .map((id) => recording.log(id))
        .join('')
        .split('\n').length,
    ).toBeGreaterThan(fewestEvents);
    await expectRecordedDays();
    expect(await site.holdback('rebuild')).toMatchObject({ code: 0 });
    await expectRecordedDays();
    for (const id of fleets) expect(await api.get(`/v1/fleets/${id}/audit/export`)).toBe(recording.log(id));
  });

  test('read as they did at earlier instants', async () => {
    const samples = fleets.flatMap((id) => pastDays[id]);
    expect(samples.length).toBeGreaterThan(fewestSamples);
    for (const { asOf, day } of samples) {
      const now = await api.get(`/v1/fleets/${day.fleet}/days/${day.date}?asOf=${asOf}`);
      expect(asRecorded(now, day)).toEqual(day);
    }
  });

  test('verify as they were decided', async () => {
    for (const id of fleets) await expectWholeLogVerifies(api, `/v1/fleets/${id}`);
  });

  if (name !== 'v2-random') return;

  test('are finished from every status, and every log verifies', async () => {
    const finished = new Set<string>();
    for (const id of fleets) {
      const all = Object.values<{ date: string; status: string }>(days[id]);
      const sample = OPEN.flatMap((open) =>
        all.filter(({ status }) => status === open).slice(open === 'allocated' ? -3 : -1),
      );
      for (const day of sample) {
        await finish(api, `/v1/fleets/${id}`, day.date);
        finished.add(day.status);
      }
      await expectWholeLogVerifies(api, `/v1/fleets/${id}`);
    }
    expect([...finished].sort()).toEqual(OPEN);
  });
});
