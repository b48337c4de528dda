import type { Allocation } from '#documents/allocation.js';
import type { Fleet } from '#documents/fleet.js';
import type { Plan } from '#documents/plan.js';
import type { Figures } from '#documents/values.js';
import { allocationOf, type Day, newDay } from '#rules/day/day.js';
import { decideDay } from '#rules/day/decide-day.js';
import { evolveDay } from '#rules/day/evolve-day.js';
import { Tally } from '#rules/day/tally.js';
import { openingLots } from '#rules/ledgers/lots.js';
import { RULES_VERSION } from '#rules/versions.js';

/** A plan, and all of its day's requests. */
export interface Situation {
  fleet: Fleet;
  plan: Plan;
  requests: Figures;
  /** The day, which says who is closed. Default: none is. */
  date?: string;
}

/** The allocation that the server would make if the requests came at once. */
export function allocateRequests({ fleet, plan, requests, date = '' }: Situation): Allocation {
  const day: Day = {
    ...newDay('', date),
    status: 'requested',
    plan,
    requests: new Tally(requests),
    lots: openingLots(plan),
  };
  const fact = decideDay({ type: 'Allocate' }, day, { fleet })!;
  return allocationOf(
    evolveDay(day, { ...fact, position: 0, actor: '', rulesVersion: RULES_VERSION }).allocation!,
  );
}
