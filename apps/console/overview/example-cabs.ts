import type { FleetInput } from '#client/schema.js';
import { addDays } from '../text/dates.js';
import { seededRandom } from './example-hub.js';

// Everything here is made up.
const STANDS = [
  { id: 'Hospital', weight: 3, tripMinutes: 30, waitMinutes: 20, usual: 14 },
  { id: 'Airport', weight: 4, tripMinutes: 70, waitMinutes: 15, usual: 9 },
  { id: 'Station', weight: 1, tripMinutes: 25, waitMinutes: 10, usual: 24 },
  { id: 'Old town', weight: 1, tripMinutes: 20, waitMinutes: 10, usual: 20 },
];
const HISTORY_DAYS = 42;
const [OPENS, HOURS] = [7, 14];

export function exampleCabs(timeZone: string): FleetInput {
  return {
    name: 'Example cabs (made up)',
    timeZone,
    demandUnit: 'rides',
    sending: 'look-ahead',
    vehicles: [1, 2, 3, 4].map((number) => ({ id: `Cab ${number}` })),
    depots: [{ id: 'Rank' }],
    consumers: STANDS.map(({ usual, ...stand }) => ({
      ...stand,
      depot: 'Rank',
      directRate: 1,
      reserveRate: 1,
      onCall: true,
    })),
  };
}

/** CSV with a row for each call on the days before `today`. */
export function exampleCalls(today: string): string {
  const random = seededRandom();
  const lines = ['date,time,consumer,demand'];
  for (let ago = HISTORY_DAYS; ago > 0; ago--) {
    for (const { id, usual } of STANDS) {
      for (let left = Math.round(usual * (0.6 + 0.8 * random())); left > 0; left--) {
        const time = new Date(3_600_000 * (OPENS + HOURS * random())).toISOString().slice(11, 16);
        lines.push(`${addDays(today, -ago)},${time},${id},1`);
      }
    }
  }
  return lines.join('\n');
}
