import type { Allocation } from '#documents/allocation.js';
import type { Day } from '#documents/day.js';
import type { Fleet } from '#documents/fleet.js';
import { InputError, throwIfAny } from '#documents/input-error.js';
import { figureOf, type Figures } from '#documents/values.js';
import { assessAllocation, exceeds, sentByDepot, standingOf } from '#planning/allocate-requests.js';
import { fractionIssues, unknownIdIssues } from '#planning/check-pins.js';
import { Refusal } from '#documents/refusal.js';
import { requireRequests, situationOf } from './day-guards.js';

const NOT_IN_PLAN = 'Check its spelling. One added after the plan was fixed needs a new plan.';

export function afterOverride(sent: Figures, day: Day, fleet: Fleet): Allocation {
  const before = situationOf(day, fleet);
  requireRequests(day);
  requireConsumers('sent', sent, fleet);
  throwIfAny(
    Object.entries(sent).flatMap(([id, vehicles]) => fractionIssues({ fleet }, `sent.${id}`, vehicles)),
  );

  const after = { ...before, sent: { ...before.sent, ...sent } };
  const standing = standingOf(after);
  sentByDepot(standing).forEach((going, depot) => {
    const held = standing.usable[depot];
    if (!exceeds(going, held)) return;
    const reason = `That would send ${going} from depot "${fleet.depots[depot].id}", which has ${held} in all.`;
    throw new Refusal('conflict', reason, "Send fewer, or lower another of the depot's consumers as well.");
  });
  return assessAllocation(after);
}

export function afterRecall(consumer: string, vehicles: number, day: Day, fleet: Fleet): Allocation {
  const before = situationOf(day, fleet);
  requireListed('consumer', consumer, fleet.consumers);
  throwIfAny(fractionIssues({ fleet }, 'vehicles', vehicles));

  const there = figureOf(before.sent, consumer);
  if (exceeds(vehicles, there)) {
    const reason = `"${consumer}" has ${there} reserve vehicle(s), so ${vehicles} cannot be recalled.`;
    throw new Refusal('conflict', reason, 'Recall no more than were sent from the reserve.');
  }
  return assessAllocation({ ...before, sent: { ...before.sent, [consumer]: Math.max(0, there - vehicles) } });
}

/** Null while nothing has been allocated. */
export function afterBreakdown(depot: string, vehicles: number, day: Day, fleet: Fleet): Allocation | null {
  const before = situationOf(day, fleet);
  requireListed('depot', depot, fleet.depots);
  throwIfAny(fractionIssues({ fleet }, 'vehicles', vehicles));

  const waiting = figureOf(assessAllocation(before).unusedReserve, depot);
  if (exceeds(vehicles, waiting)) {
    const reason = `Depot "${depot}" has ${waiting} vehicle(s) in reserve, so ${vehicles} cannot have broken down there.`;
    throw new Refusal('conflict', reason, 'If the vehicle had left, recall it first.');
  }
  const brokenDown = { ...before.brokenDown, [depot]: figureOf(before.brokenDown, depot) + vehicles };
  return day.allocation && assessAllocation({ ...before, brokenDown });
}

export function requireConsumers(field: string, byId: Figures, { consumers }: Fleet): void {
  throwIfAny(
    unknownIdIssues(field, byId, consumers, 'consumer').map((issue) => ({ ...issue, remedy: NOT_IN_PLAN })),
  );
}

function requireListed(field: 'consumer' | 'depot', value: string, items: { id: string }[]): void {
  if (items.some(({ id }) => id === value)) return;
  throw new InputError({ field, value, message: `The fleet has no such ${field}.`, remedy: NOT_IN_PLAN });
}
