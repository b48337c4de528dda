import type { PastDay } from '../forecast/past-day.js';
import type { Network, Split, Supply } from '../model.js';
import { fillInProportion } from './fill-in-proportion.js';

const RECENT_DAYS = 56;

/** The spreadsheet rule: no reserve, and direct vehicles in proportion to recent demand over the direct rate. */
export function proportional(network: Network, supply: Supply, days: PastDay[]): Split {
  const recent = days.filter(({ age }) => age < days.at(-1)!.age + RECENT_DAYS);
  const direct = network.directRate.map(
    (rate, consumer) => recent.reduce((sum, { requests }) => sum + requests[consumer], 0) / rate,
  );
  return fillInProportion(network, supply, { direct, reserve: new Float64Array(network.capacity.length) });
}
