import { discrepancy } from './discrepancy.js';
import { fractionFaults, fractionsIn } from './faults.js';
import { entryOf, figureOf, sumOf, toVector, type Figures, type Items } from './figures.js';
import { isBrokenBy, type Guarantee } from './guarantee.js';
import { conflict, rejectIfAny } from './rejection.js';
import type { Fleet, Plan, PlanRecord } from './schemas.js';
import { differs, exceeds } from './tolerances.js';

/** Rejects a plan that its fleet and its options cannot have given. It does not ask whether it is the best. */
export function checkPlan(record: PlanRecord, date: string, fleet: Fleet, guarantee: Guarantee): void {
  const { plan } = record;
  const fault =
    splitFault(plan, fleet) ??
    optionFault(record, fleet) ??
    originFault(record, date) ??
    boundFault(plan, fleet, guarantee);
  if (fault) throw conflict(fault, 'Plan the day again.');
  if (fleet.units !== 'whole') return;
  const { direct, reserve } = plan;
  rejectIfAny(
    fractionFaults(fleet, { ...fractionsIn('plan.direct', direct), ...fractionsIn('plan.reserve', reserve) }),
  );
}

function splitFault({ direct, reserve, fleetSize }: Plan, { consumers, depots }: Fleet): string | undefined {
  const lists = (figures: Figures, items: Items): boolean =>
    Object.keys(figures).length === items.length && items.every(({ id }) => Object.hasOwn(figures, id));
  if (!lists(direct, consumers) || !lists(reserve, depots))
    return 'The plan does not list the consumers and depots of its fleet version.';
  const placed = sumOf(direct) + sumOf(reserve);
  if (differs(placed, fleetSize)) return `The plan places ${placed} vehicles, of a fleet of ${fleetSize}.`;
  const full = depots.find(({ id, capacity }) => capacity !== undefined && exceeds(reserve[id], capacity));
  return (
    full && `The plan holds ${reserve[full.id]} at depot "${full.id}", whose capacity is ${full.capacity}.`
  );
}

function optionFault({ plan, options }: PlanRecord, fleet: Fleet): string | undefined {
  const { fleetSize = fleet.size, totalDemand, method = 'auto', pinned, ranges } = options;
  if (differs(plan.fleetSize, fleetSize))
    return `The plan is for ${plan.fleetSize} vehicles, but its fleet and its options give ${fleetSize}.`;
  if (totalDemand !== (plan.totalDemandEstimated ? undefined : plan.totalDemand))
    return "The plan's total demand is not that of its options.";
  if (method !== 'auto' && method !== plan.method)
    return `The plan's method is not "${method}", as was asked.`;
  for (const kind of ['direct', 'reserve'] as const) {
    const pins = Object.entries(pinned?.[kind] ?? {});
    const broken = pins.find(([id, pin]) => differs(figureOf(plan[kind], id), pin));
    if (broken) return `The plan does not keep the pin of ${broken[1]} on "${broken[0]}".`;
  }
  if (ranges === 'history' ? !plan.ranges : discrepancy(plan.ranges, ranges))
    return "The plan's ranges are not those of its options.";
  return undefined;
}

function originFault(record: PlanRecord, date: string): string | undefined {
  const { plan, run, reason, fleetVersion, historyPosition } = record;
  if ((plan.method === 'manual') !== (run === null) || (run === null && reason === null))
    return 'A plan comes from a run, or is made by hand for a reason.';
  if (historyPosition < fleetVersion) return "The plan's history is older than its fleet version.";
  if (plan.history && (plan.history.to >= date || plan.history.from > plan.history.to))
    return 'The plan learned from days that do not lie before its own.';
  return undefined;
}

function boundFault(plan: Plan, { consumers }: Fleet, guarantee: Guarantee): string | undefined {
  const { worstCase, lowerBound, witness, direct, ranges = {} } = plan;
  if ([...Object.keys(witness), ...Object.keys(ranges)].some((id) => entryOf(direct, id) === undefined))
    return "The plan's witness or ranges name a consumer that its fleet does not have.";
  if (exceeds(lowerBound, worstCase)) return `The plan's lowerBound is above its worstCase, ${worstCase}.`;
  if (isBrokenBy(guarantee, toVector(consumers, witness)))
    return `The plan's own witness falls short by more than its worstCase, ${worstCase}.`;
  return undefined;
}
