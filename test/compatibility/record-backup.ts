import { version } from '../../package.json';
import { SMALL_FLEET } from '../e2e/support/fleets';
import type { Node } from '../e2e/support/node';
import { eventually } from '../e2e/support/processes';
import { playHaulier, playRealDay } from '../e2e/support/real-day';
import { useSite } from '../e2e/support/site';
import { tellStory } from '../e2e/support/story';
import { backupOf, record } from './releases';

const site = useSite();

/** Adds the one event that no command gives. */
async function failMorning(node: Node) {
  const F = '/v1/fleets/no-forecast';
  let second = 0;
  const tick = () => node.setClock(new Date(Date.UTC(2026, 2, 4, 6, 0, second++)).toISOString());
  await tick();
  await node.api.put(F, { ...SMALL_FLEET, morning: { at: '05:30' } });
  await eventually(async () => {
    await tick();
    return (await node.api.get(`${F}/days/2026-03-04`)).morningFailure;
  });
  await node.api.put(F, SMALL_FLEET);
  return F;
}

test('a backup is recorded, with what the server said of its data', async () => {
  const node = await site.start({ now: '2026-03-02T06:00:00Z' });
  const { F, D, run, backtest } = await tellStory(node.api);
  const realDay = await playRealDay(node.api, 'real-day', { sending: 'look-ahead', dayStartsAt: '04:00' });
  // An open day joins the history once it is past, and the answers must not depend on the date.
  await node.api.post(`${realDay.D}/close`);
  const haulier = await playHaulier(node.api);
  const paths = [F, realDay.F, haulier.F, await failMorning(node)].flatMap((fleet) =>
    ['', '/days', '/events', '/audit/verification', '/history/span'].map((part) => fleet + part),
  );
  paths.push(`${F}?version=4`, `${D}?asOf=2026-03-02T07:00:00Z`, '/v1/keys');
  paths.push(`/v1/runs/${run.id}`, `/v1/runs/${run.id}/iterations`, `/v1/backtests/${backtest.id}`);

  paths.push(`${haulier.F}/absences`, `${haulier.F}/layouts`, `${haulier.D}/timeline`);
  const answers = {};
  for (const path of paths) answers[path] = await node.api.get(path);
  record('answers', answers);
  expect(await site.holdback('backup', backupOf(version))).toMatchObject({ code: 0 });
});
