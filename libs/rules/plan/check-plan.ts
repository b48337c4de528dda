import type { Fleet } from '#documents/fleet.js';
import type { Plan, PlanRecord } from '#documents/plan.js';
import { entryOf, figureOf, sumOf, type Figures } from '#documents/values.js';
import { sizeOf } from '#documents/vehicles.js';
import { isClosedOn } from '../calendar.js';
import { discrepancy } from '../discrepancy.js';
import { fractionFaults, fractionsIn } from '../faults.js';
import { toVector, type Items } from '../figures.js';
import { conflict, rejectIfAny } from '../rejection.js';
import { differs, exceeds } from '../tolerances.js';
import { placementFault } from './check-placements.js';
import { isBrokenBy, type Guarantee } from './guarantee.js';
import { stockOf } from './stock.js';

/** Rejects a plan that its fleet and its options cannot have given. It does not ask whether it is the best. */
export function checkPlan(record: PlanRecord, date: string, fleet: Fleet, guarantee: Guarantee): void {
  const { plan } = record;
  const fault =
    directFault(plan, date, fleet) ??
    splitFault(record, fleet) ??
    optionFault(forOpenConsumers(record, date, fleet), fleet) ??
    placementFault(plan, fleet, stockOf(fleet, record.options)) ??
    originFault(record, date) ??
    boundFault(plan, fleet, guarantee);
  if (fault) throw conflict(fault, 'Plan the day again.');
  if (fleet.units !== 'whole') return;
  const { direct, reserve } = plan;
  rejectIfAny(
    fractionFaults(fleet, { ...fractionsIn('plan.direct', direct), ...fractionsIn('plan.reserve', reserve) }),
  );
}

function directFault({ direct }: Plan, date: string, { consumers }: Fleet): string | undefined {
  const served = consumers.find(
    (one) => (one.onCall || isClosedOn(one, date)) && figureOf(direct, one.id) > 0,
  );
  if (!served) return undefined;
  const why = isClosedOn(served, date) ? `closed on ${date}` : 'on call';
  return `The plan sends vehicles to "${served.id}", which is ${why}.`;
}

function splitFault({ plan, options }: PlanRecord, fleet: Fleet): string | undefined {
  const { direct, reserve, fleetSize, hired = [] } = plan;
  const { consumers, depots } = fleet;
  const lists = (figures: Figures, items: Items): boolean =>
    Object.keys(figures).length === items.length && items.every(({ id }) => Object.hasOwn(figures, id));
  if (!lists(direct, consumers) || !lists(reserve, depots))
    return 'The plan does not list the consumers and depots of its fleet version.';
  const placed = sumOf(direct) + sumOf(reserve);
  const inAll = hired.reduce((sum, { vehicles }) => sum + vehicles, fleetSize);
  if (differs(placed, inAll)) return `The plan places ${placed} vehicles, of a fleet of ${fleetSize}.`;
  // Vehicles that already stand at a depot may stay there.
  const standingAt = (id: string): number =>
    sizeOf(stockOf(fleet, options).filter(({ depot }) => depot === id));
  const full = depots.find(
    ({ id, capacity = Infinity }) =>
      exceeds(reserve[id], capacity) && exceeds(reserve[id], capacity + standingAt(id)),
  );
  return (
    full && `The plan holds ${reserve[full.id]} at depot "${full.id}", whose capacity is ${full.capacity}.`
  );
}

function optionFault({ plan, options }: PlanRecord, fleet: Fleet): string | undefined {
  const { fleetSize = sizeOf(stockOf(fleet, options)), totalDemand, method = 'auto', ranges } = options;
  const pinned = options.unattended && plan.warnings ? undefined : options.pinned;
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
  // Bookings move the ends of the ranges.
  const hasBook = plan.bookings ?? plan.carried;
  const isAsAsked = hasBook ?? (ranges === 'history' ? plan.ranges : !discrepancy(plan.ranges, ranges));
  if (!isAsAsked) return "The plan's ranges are not those of its options.";
  if (discrepancy([plan.bookings, plan.carried], [options.bookings, options.carried]))
    return "The plan's bookings are not those of its options.";
  return undefined;
}

/**
 * The record as it reads once the closed consumers are left out. Their pins and ranges do not apply, and the rest
 * may have no use for the whole total, or no room for the whole fleet.
 */
function forOpenConsumers(record: PlanRecord, date: string, fleet: Fleet): PlanRecord {
  const closed = new Set(fleet.consumers.filter((one) => isClosedOn(one, date)).map(({ id }) => id));
  if (closed.size === 0 && !fleet.consumers.some(({ onCall }) => onCall) && !record.plan.placements)
    return record;
  const open = <Value>(byId: Record<string, Value> | undefined): typeof byId =>
    byId && Object.fromEntries(Object.entries(byId).filter(([id]) => !closed.has(id)));
  const { plan } = record;
  const { pinned, ranges, totalDemand, fleetSize = sizeOf(stockOf(fleet, record.options)) } = record.options;
  const isFull = fleet.depots.every(
    ({ id, capacity = Infinity }) =>
      !exceeds(Math.min(entryOf(pinned?.reserve, id) ?? capacity, capacity), figureOf(plan.reserve, id)),
  );
  const isCapped = ranges !== undefined || closed.size === fleet.consumers.length;
  const options = {
    ...record.options,
    pinned: { ...pinned, direct: open(pinned?.direct) },
    ranges: ranges === 'history' ? ranges : open(ranges),
    fleetSize: isFull ? Math.min(fleetSize, plan.fleetSize) : fleetSize,
    totalDemand:
      isCapped && totalDemand !== undefined ? Math.min(totalDemand, plan.totalDemand) : totalDemand,
  };
  return { ...record, options, plan: { ...plan, ranges: open(plan.ranges) } };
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
