import type { FleetInput } from '#client/schema.js';
import { addDays } from '../text/dates.js';

// Everything here is made up.
const YARDS = [
  { id: 'Cold store', depot: 'North', weight: 5, directRate: 4, usual: 38 },
  { id: 'Grain terminal', depot: 'North', weight: 2, directRate: 5, usual: 56 },
  { id: 'Paper mill', depot: 'North', weight: 2, directRate: 4, usual: 34 },
  { id: 'Timber yard', depot: 'North', weight: 1, directRate: 4, usual: 26 },
  { id: 'Parcel centre', depot: 'Harbour', weight: 4, directRate: 5, usual: 64 },
  { id: 'Container quay', depot: 'Harbour', weight: 3, directRate: 6, usual: 92 },
  { id: 'Fish market', depot: 'Harbour', weight: 5, directRate: 4, usual: 22 },
  { id: 'Scrap dock', depot: 'Harbour', weight: 1, directRate: 4, usual: 18 },
  { id: 'Car plant', depot: 'South', weight: 4, directRate: 5, usual: 58 },
  { id: 'Brewery', depot: 'South', weight: 2, directRate: 4, usual: 30 },
  { id: 'Steel stockist', depot: 'South', weight: 2, directRate: 4, usual: 36 },
  { id: 'Brickworks', depot: 'South', weight: 1, directRate: 4, usual: 26 },
];
const HISTORY_DAYS = 70;
const SUNDAY_TO_SATURDAY = [0.8, 1.05, 1, 1, 1, 1.1, 0.85];

export function exampleHub(timeZone: string): FleetInput {
  return {
    name: 'Example hub (made up)',
    size: 120,
    timeZone,
    demandUnit: 'pallets',
    sending: 'look-ahead',
    releaseAt: '16:00',
    depots: [...new Set(YARDS.map(({ depot }) => depot))].map((id) => ({ id })),
    consumers: YARDS.map(({ usual, ...yard }) => ({ ...yard, reserveRate: yard.directRate - 1 })),
  };
}

/** CSV for the days before `today`. The draws are seeded, so every load tells much the same story. */
export function exampleHistory(today: string): string {
  const random = seededRandom();
  const lines = ['date,consumer,demand'];
  for (let ago = HISTORY_DAYS; ago > 0; ago--) {
    const date = addDays(today, -ago);
    const level = SUNDAY_TO_SATURDAY[new Date(date).getUTCDay()];
    for (const { id, usual } of YARDS) {
      const surge = random() < 0.08 ? 1.8 : 1;
      lines.push(`${date},${id},${Math.round(usual * level * surge * (0.45 + random()))}`);
    }
  }
  return lines.join('\n');
}

export function seededRandom(): () => number {
  let seed = 1978;
  return () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
}
