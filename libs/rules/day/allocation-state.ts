import type { Allocation } from '#documents/allocation.js';
import type { Joined } from '#documents/day.js';
import type { Figures } from '#documents/values.js';
import { withPairs } from '../ledgers/pairs.js';
import { stateOf, TALLIED, TALLIES, type AllocationState, type Day } from './day.js';
import { Tally } from './tally.js';

/** An allocation's lists that have an entry for each pair. */
export const PAIRED = ['loans', 'standIns', 'hired'] as const;

const blanks = new WeakMap<object, AllocationState>();

/** The allocation of a planned day on which nothing has happened yet. */
export function blankAllocation({ plan, joined }: Day): AllocationState {
  let blank = blanks.get(plan!);
  if (!blank) {
    const zeros = zerosFor(Object.keys(plan!.direct));
    blank = stateOf({
      sent: zeros,
      unmet: zeros,
      unusedReserve: plan!.reserve,
      shortfall: 0,
      withinGuarantee: true,
    });
    blanks.set(plan!, blank);
  }
  return joined ? withJoined(blank, joined) : blank;
}

export function withChanges(before: AllocationState, changes: Allocation): AllocationState {
  const after = { ...before, ...changes } as unknown as AllocationState;
  for (const field of TALLIED) {
    if (!changes[field]) continue;
    const everyone = TALLIES[field] === 'depots' ? before.unusedReserve : before.sent;
    after[field] = (before[field] ?? new Tally(zerosFor(Object.keys(everyone.toFigures())))).with(
      changes[field],
    );
  }
  for (const field of PAIRED) {
    const [was = [], pairs] = [before[field], changes[field]];
    if (pairs) after[field] = pairs.length > 0 ? withPairs(was, pairs) : was;
  }
  if (!changes.surplus) return after;
  const idle = Object.entries({ ...before.surplus, ...changes.surplus }).filter(
    ([, vehicles]) => vehicles > 0,
  );
  const { surplus, ...rest } = after;
  return idle.length > 0 ? { ...rest, surplus: Object.fromEntries(idle) } : rest;
}

export function withJoined(allocation: AllocationState, joined: Joined): AllocationState {
  const after = { ...allocation };
  for (const field of TALLIED)
    if (allocation[field])
      after[field] = allocation[field].with(zerosFor(joined[TALLIES[field]].map(({ id }) => id)));
  return after;
}

function zerosFor(ids: string[]): Figures {
  const zeros: Figures = {};
  for (const id of ids) zeros[id] = 0;
  return zeros;
}
