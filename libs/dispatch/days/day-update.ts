import type { Allocation } from '#documents/allocation.js';
import type { DayUpdate, Move } from '#documents/day.js';
import { figureOf, type Figures } from '#documents/values.js';
import { blankAllocation, PAIRED } from '#rules/day/allocation-state.js';
import { TALLIED, TALLIES, type AllocationState } from '#rules/day/day.js';
import { isReport, movesOf } from '#rules/day/moves.js';
import { rosterOf, type Roster } from '#rules/day/roster.js';
import { changedFigures } from '#rules/day/tally.js';
import { changedPairs } from '#rules/ledgers/pairs.js';
import type { Changed } from './day-clerk.js';
import { foldFacts } from './decide-day.js';

/** The answer to a change, with only what it changed. */
export function updateOf(changed: Changed): DayUpdate {
  const { before, after, facts, fleet } = changed;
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
  const earlier = before.allocation ?? blankAllocation(before);
  const allocation = changesBetween(earlier, after.allocation, rosterOf(after, fleet));
  return { ...update, allocation, moves: movesIn(changed) };
}

/** What a dispatcher must now do. A vehicle that was reported back, and is sent to the same consumer, is a move. */
export function movesIn({ before, after, facts, fleet, position }: Changed): Move[] {
  const reported = facts.findLastIndex(isReport) + 1;
  const start = foldFacts(before, facts.slice(0, reported), position);
  return movesOf(start, after, facts.slice(reported), rosterOf(after, fleet));
}

function changesBetween(before: AllocationState, after: AllocationState, roster: Roster): Allocation {
  const { surplus: idle, ...rest } = after;
  const changes = { ...rest } as unknown as Allocation;
  for (const field of TALLIED) {
    const listing = roster[TALLIES[field]];
    const was = before[field]?.toVector(listing) ?? new Float64Array(listing.ids.length);
    if (after[field]) changes[field] = changedFigures(listing, was, after[field].toVector(listing));
  }
  for (const field of PAIRED)
    if (after[field]) changes[field] = changedPairs(before[field] ?? [], after[field]);
  const surplus = Object.keys({ ...before.surplus, ...idle })
    .map((id) => [id, figureOf(idle, id)] as const)
    .filter(([id, now]) => now !== figureOf(before.surplus, id));
  return surplus.length > 0 ? { ...changes, surplus: Object.fromEntries(surplus) } : changes;
}
