import { countOf } from '#rules/ledgers/lot-book.js';
import { isFree } from '#solver/placing/supply.js';
import { priceCurveOf } from '../look-ahead/price-curve.js';
import type { Task } from '../task.js';
import type { Rung } from './supply.js';

const MOST_RUNGS = 32;
/** Consumers times days. */
const MOST_CELLS = 50_000;
const FEWEST_DAYS = 14;

/** What each of up to `most` vehicles is likely to save in a sector: the k-th, the mean of the k-th best load. */
export function expectedWorth({ network, supply, expected }: Task, most: number): Rung[] {
  const { weight, directRate, reserveRate, whole } = network;
  const { probability, requests } = expected!.scenarios;
  const rates = directRate.map((rate, at) => (isFree(supply.pinned.direct[at]) ? rate : reserveRate[at]));
  const days = Array.from(
    probability.slice(0, Math.max(FEWEST_DAYS, MOST_CELLS / weight.length)),
    (odds) => ({ probability: odds }),
  );
  const curve = priceCurveOf(most, days, (day, loads) => {
    for (let at = 0; at < rates.length; at++) {
      if (requests[day][at] === 0 || rates[at] === 0) continue;
      const vehicles = requests[day][at] / rates[at];
      const full = whole ? Math.floor(vehicles) : vehicles;
      if (full > 0) loads.add(weight[at] * rates[at], full);
      if (vehicles > full) loads.add(weight[at] * rates[at] * (vehicles - full), 1);
    }
  });
  const rungs = curve.map(({ upTo, price }, at) => ({
    value: price,
    vehicles: upTo - (curve[at - 1]?.upTo ?? 0),
  }));
  return coarse(rungs.filter(({ value, vehicles }) => value > 0 && vehicles > 0).reverse());
}

/** Each rung costs the flow a round, so neighbours are joined. */
function coarse(rungs: Rung[]): Rung[] {
  const size = Math.ceil(rungs.length / MOST_RUNGS);
  return Array.from({ length: Math.ceil(rungs.length / (size || 1)) }, (_, at) =>
    joined(rungs.slice(at * size, (at + 1) * size)),
  );
}

export function joined(rungs: Rung[]): Rung {
  const vehicles = countOf(rungs);
  return { vehicles, value: rungs.reduce((sum, rung) => sum + rung.value * rung.vehicles, 0) / vehicles };
}
