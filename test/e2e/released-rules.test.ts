import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Client } from './support/client';
import { useSite } from './support/site';

const FOLDER = join(__dirname, '../compatibility/rules/v1');
const recorded = (file: string) => readFileSync(join(FOLDER, file), 'utf8');
const answers = JSON.parse(recorded('answers.json'));
const reason = 'After the upgrade.';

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

test('every other open day takes new commands, and verifies', async () => {
  for (const F of ['/v1/fleets/random-whole', '/v1/fleets/random-divisible']) {
    for (const { date } of await api.all(`${F}/days?status=allocated`)) {
      await api.post(`${F}/days/${date}/requests`, { add: { C1: 2.5 } });
      await api.post(`${F}/days/${date}/rebalance`, { reason });
    }
    expect(await api.get(`${F}/audit/verification`)).toMatchObject({ valid: true });
  }
});
