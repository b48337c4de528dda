import type { Plan } from '#documents/plan.js';
import type { Problem } from '#documents/problem.js';
import { figureOf } from '#documents/values.js';
import { defined } from '#rules/figures.js';
import { countOf } from '#rules/ledgers/lot-book.js';
import { describePlacements } from '#rules/plan/placements.js';
import { stockOf } from '#rules/plan/stock.js';
import { exceeds } from '#rules/tolerances.js';
import { expectedShortfallOf } from '#solver/scenarios/mean-shortfall.js';
import { ACCUMULATED_ERROR } from '#solver/tolerances.js';
import { guaranteeOf, partitionsOf } from './arranging/held-by-pool.js';
import { closedIn, withClosed } from './closed-days.js';
import { planLikely } from './likely/plan-likely.js';
import { lowerBoundOf } from './methods/lower-bound.js';
import { pinWarnings } from './nearest-pins.js';
import { toFigures, toNonZeroFigures } from './network-of.js';
import { expectedPlayOf } from './play/expected-play.js';
import { hasTrips } from './play/sender.js';
import type { Outcome, Task } from './task.js';

/** The plan for a method's outcome, with the bounds that the method left unproved. `given` is the problem as it was put. */
export async function planOf(given: Problem, task: Task, outcome: Outcome): Promise<Plan> {
  const { problem, supply, demand, outlook } = task;
  const { consumers, depots } = problem.fleet;
  const { split, placements } = outcome;
  const { worstCase, witness } = outcome.guarantee ?? guaranteeOf(task, outcome);
  const lowerBound = outcome.lowerBound ?? (await lowerBoundOf(task, outcome, witness));
  const likely = planLikely(task, outcome);

  const plan = withClosed(given, {
    method: task.method,
    totalDemand: demand.total,
    ...(problem.totalDemand === undefined && { totalDemandEstimated: true }),
    ...defined({ bookings: given.bookings, carried: given.carried }),
    fleetSize: supply.fleetSize,
    direct: toFigures(consumers, split.direct),
    reserve: toFigures(depots, split.reserve),
    worstCase,
    witness: toNonZeroFigures(consumers, witness),
    lowerBound: lowerBound >= worstCase * (1 - ACCUMULATED_ERROR) ? worstCase : lowerBound,
    ...(outlook && {
      expectedShortfall: expectedShortfallIn(task, outcome),
      ...(likely && { likely }),
      ...(outlook.used && { history: outlook.used }),
    }),
    ...(task.ranges && { ranges: task.ranges }),
  });
  if (placements) {
    const own = countOf(placements.filter(({ hirer }) => hirer === undefined));
    Object.assign(plan, describePlacements(given.fleet, stockOf(given.fleet, given), placements));
    if (exceeds(plan.fleetSize, own)) plan.fleetSize = own;
  }
  const warnings = [...pinWarnings(given, plan), ...closedWarnings(given)];
  return warnings.length > 0 ? { ...plan, warnings } : plan;
}

/** By the clock where vehicles come back, and otherwise with each depot on its own. */
function expectedShortfallIn(task: Task, outcome: Outcome): number {
  if (hasTrips(task.problem.fleet)) return expectedPlayOf(task, outcome).shortfall;
  const [{ network, split }] = partitionsOf(task, outcome);
  return expectedShortfallOf(network, task.expected!.scenarios, split);
}

function closedWarnings(problem: Problem): string[] {
  return [...closedIn(problem)]
    .filter((id) => figureOf(problem.bookings, id) + figureOf(problem.carried, id) > 0)
    .map((id) => `"${id}" is closed on this day, so the plan does not provide for what it has booked.`);
}
