import type { Client } from './client';
import { SMALL_FLEET, SMALL_SPLIT } from './fleets';

const reason = 'For the record.';

/** On each past day P3 called early, and P1 came later for more than its direct vehicles carry. */
export const TIMED_HISTORY = [
  'date,consumer,demand',
  ...Array.from(
    { length: 14 },
    (_, day) =>
      `2026-02-${10 + day} 08:00,P3,10\n2026-02-${10 + day} 14:00,P1,16\n2026-02-${10 + day} 15:00,P4,4`,
  ),
].join('\n');

/** Gives a made-up fleet every command that rules version 2 added. */
export async function playRealDay(api: Client, id: string, settings = {}) {
  const F = `/v1/fleets/${id}`;
  const D = `${F}/days/2026-03-02`;
  const vehicles = settings['units'] === 'divisible' ? 0.7 : 1;
  const depots = [{ id: 'A', capacity: 6, lendsTo: { B: 0.5 } }, { id: 'B' }];
  await api.put(F, { ...SMALL_FLEET, depots, demandUnit: 'pallets', ...settings });
  await api.post(`${F}/history?duplicates=sum`, TIMED_HISTORY);
  await api.post(`${D}/plan`, { totalDemand: 30, ...SMALL_SPLIT, reason });
  await api.post(`${D}/requests`, { requests: { P1: 0, P3: 10 }, at: '08:00', serve: 'callers' });
  await api.post(`${D}/requests`, { add: { P4: 70 }, expected: { P4: 0 } });
  await api.post(`${D}/corrections`, { requests: { P3: 3, P4: 7 }, reason });
  await api.post(`${D}/rebalance`, { reason });
  await api.post(`${D}/override`, { sent: { P3: 1 }, reason });
  await api.post(`${D}/recalls`, { consumer: 'P3', vehicles, reason });
  await api.post(`${D}/recalls`, { consumer: 'P2', vehicles, direct: true, reason });
  await api.post(`${D}/breakdowns`, { depot: 'A', vehicles, reason });
  await api.post(`${D}/breakdowns`, { consumer: 'P1', vehicles, reason });
  await api.post(`${D}/additions`, { depot: 'B', vehicles, reason });
  await api.put(`${F}/depots/C`, {});
  await api.put(`${F}/consumers/P5`, {
    depot: 'C',
    weight: 2,
    directRate: 3,
    reserveRate: 1.5,
    usualDemand: 2,
  });
  await api.post(`${D}/loans`, { from: 'A', to: 'C', vehicles, reason });
  await api.post(`${D}/requests`, { requests: { P5: 2, P1: 9 }, allocate: false });
  await api.ok('DELETE', `${D}/override/P3`);
  await api.post(`${D}/allocation`);
  await api.post(`${D}/close`);
  await api.post(`${D}/reopen`, { reason });
  await api.post(`${F}/consumers/P2/rename`, { to: 'P3', reason });
  await api.ok('DELETE', `${F}/history?from=2026-02-10&to=2026-02-12`);
  await api.post(`${F}/history/restore`, { from: '2026-02-12', to: '2026-02-12', reason });
  await api.put(`${F}/consumers/P4`, { ...SMALL_FLEET.consumers[3], closed: { weekdays: ['tue'] } });
  await api.plan(`${F}/days/2026-03-03`, { totalDemand: 25, ranges: { P4: { min: 2 } } });
  await api.post(`${F}/archive`, { reason });
  await api.post(`${F}/unarchive`, { reason });
  return { F, D };
}
