import { newFleet, SMALL_SPLIT } from './support/fleets';
import { eventually } from './support/processes';
import { useSite } from './support/site';

const site = useSite();

test('retention deletes old runs with their iterations, but none that was fixed or is for a day to come', async () => {
  const node = await site.start({ now: '2026-03-01T12:00:00Z', env: { HOLDBACK_RUN_RETENTION_DAYS: '30' } });
  const { api } = node;
  const { F, D } = await newFleet(api);
  const options = { totalDemand: 30, method: 'minimax' };
  const draft = (day: string) => api.plan(day, { ...options, fix: false });

  const replaced = await api.plan(D, options);
  const [picked, dropped, ahead] = [await draft(D), await draft(D), await draft(`${F}/days/2026-06-01`)];
  await api.post(`${D}/plan`, { run: picked.id });
  await api.post(`${D}/plan`, { totalDemand: 30, ...SMALL_SPLIT, reason: 'Road works.' });
  expect(dropped.iterations).toBeGreaterThan(0);
  await node.setClock('2026-03-20T12:00:00Z');
  const recent = await draft(D);
  expect(await api.get(`/v1/runs/${dropped.id}`)).toEqual(dropped);

  await node.setClock('2026-04-10T12:00:00Z');
  await eventually(async () => (await api.send('GET', `/v1/runs/${dropped.id}`)).status === 404);
  const kept = [replaced, picked, ahead, recent].map(({ id }) => id).sort();
  expect((await site.sql('SELECT id FROM runs ORDER BY id')).map(({ id }) => id)).toEqual(kept);
  expect(
    (await site.sql('SELECT DISTINCT run FROM run_iterations ORDER BY run')).map(({ run }) => run),
  ).toEqual(kept);
  expect(await api.get(`${F}/audit/verification`)).toMatchObject({ valid: true });
});
