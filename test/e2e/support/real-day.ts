import type { Client } from './client';
import { load, SMALL_FLEET, SMALL_SPLIT } from './fleets';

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

/** Gives the fleet `haulier` every event that rules version 3 added, on dates that lie far ahead of any clock. */
export async function playHaulier(api: Client) {
  const F = '/v1/fleets/haulier';
  const [D, next] = ['2126-03-02', '2126-03-03'].map((date) => `${F}/days/${date}`);
  const trips = { onCall: true, tripMinutes: 30, kind: 'dry' };
  await api.put(F, {
    depots: [{ id: 'A', lendsTo: { B: 1 } }, { id: 'B' }],
    kinds: [{ id: 'dry' }, { id: 'reefer', standsInFor: { dry: 2 } }],
    vehicles: [
      ...['T1', 'T2', 'T3'].map((id) => ({ id, depot: 'A' })),
      { id: 'R1', kind: 'reefer', depot: 'A' },
    ],
    hire: [{ id: 'Acme', cost: 6, limit: 1, kind: 'dry' }],
    consumers: [
      load('Mill', 10, { unmet: 'carried', kind: 'dry' }),
      load('Quay', 5, { depot: 'B', ...trips }),
    ],
  });
  await api.put(`${F}/layouts/orders`, { options: 'duplicates=sum' });
  const { position } = await api.post(`${F}/history`, 'date,Mill\n2026-02-01,90');
  await api.ok('DELETE', `${F}/history/imports/${position}`);
  await api.post(`${F}/bookings`, 'date,consumer,demand,order\n2126-03-02,Mill,1,A-1\n2126-03-03,Quay,2,A-2');
  const { id } = await api.post(`${F}/absences`, { vehicle: 'T3', from: '2126-03-02', reason });
  await api.post(`${D}/plan`, { totalDemand: 9, direct: { Mill: 1 }, reserve: { A: 2 }, reason });
  await api.ok('DELETE', `${F}/absences/${id}`);
  await api.post(`${F}/absences`, { vehicle: 'R1', from: '2126-03-02', to: '2126-03-06', reason });
  await api.post(`${D}/requests`, { add: { Quay: 1 }, note: 'Gate 4' });
  await api.post(`${D}/swaps`, { vehicle: 'T1', with: 'T3', reason });
  await api.post(`${D}/returns`, { consumer: 'Quay' });
  await api.post(`${D}/requests`, { add: { Mill: 7 } });
  const { settlements } = await api.post(`${D}/settlements`, { consumer: 'Mill', as: 'lost', reason });
  await api.ok('DELETE', `${D}/settlements/${settlements[0].position}`);
  await api.post(`${D}/close`, {
    settlements: [{ consumer: 'Mill', demand: 1, as: 'subcontracted', cost: 8 }],
  });
  await api.post(`${F}/consumers/Quay/rename`, { to: 'Dock', reason });
  return { F, D, next };
}
