import { plannedDay, SMALL_SPLIT } from './support/fleets';
import { useSite } from './support/site';

const site = useSite();

test("a node that switches between a fleet's days misses nothing that another node wrote to either", async () => {
  const [{ api: first }, { api: second }] = await Promise.all([site.start(), site.start({ role: 'api' })]);
  const { F, D: today } = await plannedDay(first);
  const tomorrow = `${F}/days/2026-03-03`;
  await first.plan(tomorrow, { totalDemand: 30, pinned: SMALL_SPLIT });
  const addOne = async (api, day, query = '') =>
    (await api.post(`${day}/requests${query}`, { add: { P1: 1 } })).requests.P1;

  expect([await addOne(first, today), await addOne(first, tomorrow), await addOne(first, today)]).toEqual([
    1, 1, 2,
  ]);
  expect(await addOne(second, today)).toBe(3);
  expect([await addOne(first, tomorrow), await addOne(first, today)]).toEqual([2, 4]);
  expect([
    await addOne(first, today, '?dryRun=true'),
    await addOne(first, tomorrow),
    await addOne(first, today),
  ]).toEqual([5, 3, 5]);
});
