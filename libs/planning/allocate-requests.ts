import type { Allocation } from '#documents/allocation.js';
import type { Fleet } from '#documents/fleet.js';
import type { Plan } from '#documents/plan.js';
import type { Figures } from '#documents/values.js';
import { allocationOf, type Day } from '#rules/v2/day.js';
import { decideDay } from '#rules/v2/decide-day.js';
import { evolveDay } from '#rules/v2/evolve-day.js';
import { Tally } from '#rules/v2/tally.js';
import { newDay } from '#rules/versions.js';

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
  const day: Day = { ...newDay('', date), status: 'requested', plan, requests: new Tally(requests) };
  const fact = decideDay({ type: 'Allocate' }, day, { fleet })!;
  return allocationOf(evolveDay(day, { ...fact, position: 0, actor: '' }).allocation!);
}
