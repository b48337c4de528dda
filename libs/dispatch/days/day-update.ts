import type { Allocation } from '#documents/allocation.js';
import type { DayUpdate } from '#documents/day.js';
import { figureOf, type Figures } from '#documents/values.js';
import type { AllocationState } from '#rules/v2/day.js';
import { minus } from '#rules/v2/decimals.js';
import { blankAllocation } from '#rules/v2/evolve-day.js';
import { changedPairs } from '#rules/v2/loans.js';
import type { Roster } from '#rules/v2/roster.js';
import { rosterFor } from '#rules/v2/standing.js';
import { changedFigures, type Listing, type Tally } from '#rules/v2/tally.js';
import type { Changed } from './day-desk.js';

/** The answer to a change, with only what it changed. */
export function updateOf({ before, after, facts, fleet }: Changed): DayUpdate {
  const { date, status, version } = after;
  const named = facts.map(({ data }) => ('requests' in data ? data.requests : {}));
  const update = {
    fleet: after.fleet,
    date,
    status,
    version,
    requests: Object.assign({}, ...named) as Figures,
  };
  if (!after.allocation) return { ...update, allocation: null, moves: [] };

  const roster = rosterFor(after, fleet);
  const earlier = before.allocation ?? blankAllocation(before);
  const allocation = changesBetween(earlier, after.allocation, roster);
  const moves = Object.entries(allocation.sent).map(([consumer, now]) => {
    const was = earlier.sent.get(consumer) ?? 0;
    const { depot } = roster.fleet.consumers[roster.consumers.index.get(consumer)!];
    return { consumer, depot, vehicles: now > was ? minus(now, was) : -minus(was, now) };
  });
  return { ...update, allocation, moves };
}

function changesBetween(
  before: AllocationState,
  after: AllocationState,
  { consumers, depots }: Roster,
): Allocation {
  const changed = (listing: Listing, was: Tally | undefined, now: Tally): Figures =>
    changedFigures(
      listing,
      was?.toVector(listing) ?? new Float64Array(listing.ids.length),
      now.toVector(listing),
    );
  const { sent, unmet, unusedReserve, held, loans, surplus: idle, ...totals } = after;
  const surplus = Object.keys({ ...before.surplus, ...idle })
    .map((id) => [id, figureOf(idle, id)] as const)
    .filter(([id, now]) => now !== figureOf(before.surplus, id));
  return {
    sent: changed(consumers, before.sent, sent),
    unmet: changed(consumers, before.unmet, unmet),
    unusedReserve: changed(depots, before.unusedReserve, unusedReserve),
    ...totals,
    ...(held && { held: changed(depots, before.held, held) }),
    ...(loans && { loans: changedPairs(before.loans ?? [], loans) }),
    ...(surplus.length > 0 && { surplus: Object.fromEntries(surplus) }),
  };
}
