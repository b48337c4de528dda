import type { ShouldStop, Split } from '../model.js';
import { copyOf } from '../placing/supply.js';
import { OPTIMALITY_TOLERANCE } from '../tolerances.js';
import type { DepotDays } from './depot-days.js';
import { WholeDepot, type Placement } from './whole-depot.js';

/** In visits to a consumer on a day: some seconds. It is counted, so that the same input gives the same plan. */
const MOST_WORK = 4e8;

interface Standing {
  depot: WholeDepot;
  now: Placement;
  more?: Placement;
  fewer?: Placement;
}

/**
 * Improves a whole split by local search: within each depot, then from the depots that would miss a
 * vehicle least to those that would gain most. Yields the split and its mean shortfall after each round.
 */
export function* wholeSearch(
  depots: DepotDays[],
  start: Split,
  shouldStop: ShouldStop,
): Generator<{ split: Split; upperBound: number }, void> {
  let workLeft = MOST_WORK;
  const allowance = { spend: (work: number): boolean => (workLeft -= work) > 0 && !shouldStop() };
  const standings: Standing[] = depots.map((days) => {
    const depot = new WholeDepot(days, allowance);
    const vehicles = days.vehiclesIn(start);
    return { depot, now: depot.settled({ vehicles, shortfall: depot.recourse.shortfallOf(vehicles) }) };
  });

  for (let changed = standings; changed.length > 0; changed = trade(standings)) {
    const split = copyOf(start);
    for (const { depot, now } of standings) depot.days.writeTo(split, now.vehicles);
    yield { split, upperBound: standings.reduce((sum, { now }) => sum + now.shortfall, 0) };
    if (standings.length === 1) return;
    for (const standing of changed) {
      standing.more = standing.depot.resized(standing.now, 1);
      standing.fewer = standing.depot.resized(standing.now, -1);
    }
  }
}

/** Makes the trades that pay, at most one for each depot, and gives the depots that took part. */
function trade(standings: Standing[]): Standing[] {
  const ranked = (side: 'more' | 'fewer'): { standing: Standing; next: Placement; change: number }[] =>
    standings
      .flatMap((standing) => {
        const next = standing[side];
        return next ? [{ standing, next, change: next.shortfall - standing.now.shortfall }] : [];
      })
      .sort((first, second) => first.change - second.change);
  const givers = ranked('fewer');
  const traded = new Set<Standing>();
  let firstUnused = 0;
  for (const taker of ranked('more')) {
    if (traded.has(taker.standing)) continue;
    while (traded.has(givers[firstUnused]?.standing)) firstUnused++;
    let at = firstUnused;
    while (at < givers.length && (givers[at].standing === taker.standing || traded.has(givers[at].standing)))
      at++;
    const giver = givers.at(at);
    if (giver === undefined) continue;
    const before = taker.standing.now.shortfall + giver.standing.now.shortfall;
    if (taker.change + giver.change >= -OPTIMALITY_TOLERANCE * before) continue;
    for (const { standing, next } of [taker, giver]) {
      standing.now = next;
      traded.add(standing);
    }
  }
  return [...traded];
}
