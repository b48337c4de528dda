import type { Fleet } from '#documents/fleet.js';
import type { Problem } from '#documents/problem.js';
import type { Placement } from '#documents/vehicles.js';
import { describePlacements } from '#rules/plan/placements.js';
import { unmetOf, weighted, type Split } from '#rules/sending/network.js';
import { difference, minus } from '#rules/tolerances.js';
import { allocate } from '#solver/allocate.js';
import { indexById, toVector } from './network-of.js';
import { begin, resultOf, searchOf } from './plan-problem.js';
import { expectedPlayOf } from './play/expected-play.js';
import { openingOf } from './play/opening.js';
import { senderOf } from './play/sender.js';
import type { Outcome, Task } from './task.js';
/** Where a planned day's vehicles now are, and what they have cost. */
export interface Standing {
  placements: Placement[];
  cost: number;
}

/** What a new plan would change, on the days that are now expected. */
export interface Replanning {
  saves: number;
  costs: number;
  /** The fall in the weighted bookings that no vehicle is set aside for, where those come first. */
  secures: number;
}

export async function tryPlanningAgain(
  problem: Problem,
  standing: Standing,
  isCancelled: () => boolean,
): Promise<Replanning> {
  const { task } = begin(problem, isCancelled);
  const { fleet } = task.problem;
  const fresh = await resultOf(searchOf(task));
  const old = outcomeIn(fleet, standing.placements);
  const opening = { ...openingOf(fleet, senderOf(fleet), old), cost: standing.cost };
  const [before, after] = [expectedPlayOf(task, { opening }), expectedPlayOf(task, fresh)];
  return {
    saves: difference(before.shortfall, after.shortfall),
    costs: difference(after.cost, before.cost),
    secures:
      fleet.bookingsFirst === false ? 0 : minus(unsecuredIn(task, old.split), unsecuredIn(task, fresh.split)),
  };
}

/** Without what the fleet no longer has. */
function outcomeIn(fleet: Fleet, given: Placement[]): Outcome {
  const { consumers, depots, kinds = [], hire = [] } = fleet;
  const [known, yards] = [indexById(consumers), indexById(depots)];
  const placements = given
    .filter(({ consumer, depot }) => known.has(consumer!) || yards.has(depot!))
    .map(({ kind, hirer, ...placement }) => ({
      ...placement,
      kind: (kinds.find(({ id }) => id === kind) ?? kinds.at(0))?.id,
      hirer: hire.find(({ id }) => id === hirer)?.id,
    }));
  const { direct, reserve } = describePlacements(fleet, [], placements);
  return { split: { direct: toVector(consumers, direct), reserve: toVector(depots, reserve) }, placements };
}

function unsecuredIn({ network, promised, problem }: Task, { direct, reserve }: Split): number {
  const { consumers } = problem.fleet;
  const onCall = direct.map((_, at) => (consumers[at].onCall ? (promised?.[at] ?? 0) : 0));
  const held = allocate(network, { direct, reserve }, onCall);
  return promised ? weighted(network, unmetOf(network, direct, held, promised)) : 0;
}
