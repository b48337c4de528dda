import type { Fleet } from '#documents/fleet.js';
import type { HistoryDay } from '#documents/problem.js';
import type { Figures } from '#documents/values.js';
import { dateAfter, madeUpFleet } from '#test/rig/fleets.js';
import { seededRandom } from '#test/support/random.js';

export const DATE = '2026-03-02';

const KINDS = ['dry', 'reefer', 'flat', 'tanker'];
const [CONSUMERS, DEPOTS, VEHICLES] = [1_000, 20, 2_000];

export const PLAIN_FLEET: Fleet = { ...madeUpFleet(CONSUMERS, DEPOTS, 'whole'), size: VEHICLES };

/** The same, with four kinds of which two stand in, named vehicles that stand at depots, loans to two neighbours, and two hirers. */
export const REAL_FLEET: Fleet = {
  ...PLAIN_FLEET,
  kinds: KINDS.map((id, at) => ({ id, ...((at === 1 || at === 2) && { standsInFor: { dry: at } }) })),
  vehicles: Array.from({ length: VEHICLES }, (_, at) => ({
    id: `T${at}`,
    depot: `D${Math.floor(DEPOTS * (at / VEHICLES) ** 1.2)}`,
    kind: KINDS[at % KINDS.length],
  })),
  hire: [
    { id: 'Acme', cost: 6, limit: 30, kind: 'dry' },
    { id: 'Spot', cost: 9, limit: 20 },
  ],
  depots: PLAIN_FLEET.depots.map(({ id }, at) => ({
    id,
    lendsTo: { [`D${(at + 1) % DEPOTS}`]: 0.5, [`D${(at + DEPOTS - 1) % DEPOTS}`]: 0.5 },
  })),
  consumers: PLAIN_FLEET.consumers.map((one, at) => ({
    ...one,
    kind: KINDS[Math.floor(at / DEPOTS) % KINDS.length],
  })),
};

/** Days on which a fifth of the consumers ask for much, and about half of all demand is booked. */
export function madeUpDays(
  { consumers }: Fleet,
  count: number,
  seed: number = 1,
): Required<Omit<HistoryDay, 'calls'>>[] {
  const random = seededRandom(seed);
  return Array.from({ length: count }, (_, day) => {
    const totals = consumers.map(
      ({ id }) => [id, random.chance(0.2) ? random.int(8, 30) : random.int(1, 6)] as const,
    );
    const booked = totals.filter(() => random.chance(0.5));
    return {
      date: dateAfter(DATE, day - count),
      requests: Object.fromEntries(totals),
      booked: Object.fromEntries(booked),
    };
  });
}

/** One ride fills a vehicle, for 15 to 45 minutes, and waits for up to 10. */
export function onCallFleet(consumers: number, depots: number, size: number): Fleet {
  const fleet = madeUpFleet(consumers, depots, 'whole');
  const terms = { directRate: 1, reserveRate: 1, onCall: true, waitMinutes: 10 };
  return {
    ...fleet,
    size,
    consumers: fleet.consumers.map((one, at) => ({ ...one, ...terms, tripMinutes: 15 + ((7 * at) % 31) })),
  };
}

/** Calls from eight to two o'clock. */
export function dayOfRides({ consumers }: Fleet, date: string, count: number, seed: number): HistoryDay {
  const random = seededRandom(seed);
  const requests: Figures = {};
  const calls = Array.from({ length: count }, () => random.int(480, 839))
    .sort((first, second) => first - second)
    .map((minute) => {
      const { id } = consumers[random.int(0, consumers.length - 1)];
      requests[id] = (requests[id] ?? 0) + 1;
      return { at: new Date(60_000 * minute).toISOString().slice(11, 16), consumer: id, demand: 1 };
    });
  return { date, requests, calls };
}
