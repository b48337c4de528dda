import type { DayUpdate } from '#documents/day.js';
import type { Fleet } from '#documents/fleet.js';
import { DATE, onCallFleet, PLAIN_FLEET, REAL_FLEET } from '../support/real-fleets.js';
import { timedByTurns, type Figure } from '../support/benchmark.js';
import { ask, succeed } from '#test/rig/http.js';
import { onOwnServers } from './site.js';

const headers = { 'content-type': 'application/json', prefer: 'return=minimal' };
const TRIPS = 3_000;

type Command = (route: string, body: object) => Promise<DayUpdate>;

/** One live call: with real vehicles against plain ones, and late in a day of trips against early. */
export const realCalls = onOwnServers(async function* (createSite) {
  const api = await (await createSite('calls')).serve('all');
  yield* withRealVehicles(api);
  yield* afterManyTrips(api);
});

/** A day on which every vehicle is held back. */
async function dayOf(api: string, id: string, fleet: Fleet): Promise<Command> {
  const day = `/v1/fleets/${id}/days/${DATE}`;
  await succeed(api, { method: 'PUT', path: `/v1/fleets/${id}`, body: fleet });
  const pinned = { direct: Object.fromEntries(fleet.consumers.map((one) => [one.id, 0])) };
  const body = { method: 'minimax', totalDemand: fleet.size, pinned };
  await succeed(api, { method: 'POST', path: `${day}/runs`, body, headers: { prefer: 'wait=300' } });
  return (route, command) => ask(api, { method: 'POST', path: `${day}/${route}`, body: command, headers });
}

async function* withRealVehicles(api: string): AsyncGenerator<Figure> {
  const caller = (send: Command): (() => Promise<unknown>) => {
    let next = 0;
    return () => send('requests', { add: { [`C${(37 * next++) % 1_000}`]: 3 } });
  };
  const days = [await dayOf(api, 'plain', PLAIN_FLEET), await dayOf(api, 'real', REAL_FLEET)];
  const [plain, real] = await timedByTurns(600, days.map(caller));
  yield { label: 'a call among 1,000 consumers', value: plain, unit: 'ms' };
  yield { label: 'with kinds, names, loans and hirers', value: real, unit: 'ms' };
  yield { label: 'its time', value: real / plain, unit: '×', atMost: 3 };
}

async function* afterManyTrips(api: string): AsyncGenerator<Figure> {
  const fleet = onCallFleet(100, 1, 60);
  const [fresh, worn] = [await dayOf(api, 'fresh', fleet), await dayOf(api, 'worn', fleet)];
  let next = 0;
  const trip = (send: Command) => async (): Promise<void> => {
    const consumer = `C${next++ % 100}`;
    await send('requests', { add: { [consumer]: 1 } });
    await send('returns', { consumer });
  };
  for (let done = 0; done < TRIPS; done++) await trip(worn)();
  const [early, late] = await timedByTurns(50, [trip(fresh), trip(worn)]);
  yield { label: "a call and its return, among a day's first 50", value: early, unit: 'ms' };
  yield { label: 'after 3,000 trips', value: late, unit: 'ms' };
  yield { label: 'its time', value: late / early, unit: '×', atMost: 2 };
}
