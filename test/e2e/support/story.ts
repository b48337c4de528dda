import type { Client } from './client';
import { DATE, SMALL_FLEET, SMALL_SPLIT } from './fleets';

/** Text and figures that a careless copy would change. */
const AWKWARD = {
  name: 'Кунцево-2 🚚\t"=1"\n\\.\n\\N',
  depot: 'B',
  weight: 0.1 + 0.2,
  directRate: 1e9,
  reserveRate: 1e-6,
};

/** Gives the fleet `story` every event that a command can give, and fills every table. The server needs a worker. */
export async function tellStory(api: Client) {
  const F = '/v1/fleets/story';
  const D = `${F}/days/${DATE}`;
  await api.ok('PUT', F, SMALL_FLEET, { 'idempotency-key': 'story' });
  await api.put(`${F}/depots/C`, { name: 'Overflow', capacity: 3 });
  await api.ok('DELETE', `${F}/depots/C`);
  await api.put(`${F}/consumers/P5`, AWKWARD);
  await api.ok('DELETE', `${F}/consumers/P5`);
  await api.post(`${F}/history`, 'date,P1,P2,P3,P4\n2026-02-01,9,4,2.5,7\n2026-02-02,11,3,0,6');
  const period = { from: '2026-02-02', to: '2026-02-02', methods: ['minimax', 'proportional'] };
  const backtest = await api.ok('POST', `${F}/backtests`, period, { prefer: 'wait=100' });

  await api.put(`${D}/forecast`, { totalDemand: 30 });
  const run = await api.plan(D, { pinned: SMALL_SPLIT });
  await api.post(`${D}/requests`, { requests: { P1: 12, P2: 7, P4: 5 } });
  await api.post(`${D}/override`, { sent: { P1: 3, P2: 1 }, reason: 'A late train.' });
  await api.post(`${D}/recalls`, { consumer: 'P1', reason: 'Its gate is shut.' });
  await api.post(`${D}/breakdowns`, { depot: 'A', reason: 'Flat tyre.' });
  await api.post(`${D}/close`, { reason: 'End of shift.' });
  await api.post(`${F}/days/2026-03-03/plan`, { totalDemand: 30, ...SMALL_SPLIT, reason: 'As yesterday.' });
  await api.put(`${F}/consumers/007`, AWKWARD);
  const key = await api.post('/v1/keys', { name: 'auditor', role: 'auditor', fleets: ['story'] });
  return { F, D, run, backtest, key };
}
