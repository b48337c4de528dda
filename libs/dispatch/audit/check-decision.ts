import type { Allocation } from '#documents/allocation.js';
import type { Day } from '#documents/day.js';
import type { Fleet } from '#documents/fleet.js';
import type { Plan } from '#documents/plan.js';
import { figureOf, sumOf } from '#documents/values.js';
import { allocateRequests, breaksGuarantee, exceeds } from '#planning/allocate-requests.js';
import { requireOpen, requireReplannable, requireRequests, situationOf } from '../days/day-guards.js';
import { decideDay, type DayChange } from '../days/decide-day.js';
import { requireConsumers } from '../days/interventions.js';
import type { DayFact } from '../log/events.js';

/**
 * Why an event cannot have followed from the day before it, if it cannot. It uses the rules that the server
 * decides by, which throw where they would have refused. `fleet` is the version that the day's plan pins.
 */
export function faultOf(event: DayFact, day: Day, fleet: Fleet): string | undefined {
  requireOpen(day);
  const replay = (change: DayChange): Allocation | null => {
    const [{ data }] = decideDay(change, day, fleet);
    return 'allocation' in data ? data.allocation : null;
  };
  switch (event.type) {
    case 'ForecastSet':
    case 'MorningFailed':
      return undefined;
    case 'PlanFixed':
      requireReplannable(day);
      return planFault(event.data.plan, fleet);
    case 'RequestsReceived': {
      const situation = situationOf(day, fleet);
      requireConsumers('requests', event.data.requests, fleet);
      if (!breaksGuarantee({ ...situation, requests: { ...situation.requests, ...event.data.requests } }))
        return undefined;
      return `The plan's guarantee covers these requests, yet they fall short by more than its worstCase, ${situation.plan.worstCase}.`;
    }
    case 'ZAllocated':
      requireRequests(day);
      return difference(event.data.allocation, allocateRequests(situationOf(day, fleet)));
    case 'AllocationOverridden':
      return difference(event.data.allocation, replay({ ...event.data, type: 'Override' }));
    case 'VehicleRecalled':
      return difference(event.data.allocation, replay({ ...event.data, type: 'Recall' }));
    case 'ReserveBrokeDown':
      return difference(event.data.allocation, replay({ ...event.data, type: 'ReportBreakdown' }));
    case 'DayClosed':
      return difference(event.data.allocation, replay({ type: 'Close' }));
  }
}

function planFault({ direct, reserve, fleetSize }: Plan, { consumers, depots }: Fleet): string | undefined {
  const lists = (figures: object, items: { id: string }[]): boolean =>
    Object.keys(figures).length === items.length && items.every(({ id }) => Object.hasOwn(figures, id));
  if (!lists(direct, consumers) || !lists(reserve, depots)) {
    return 'The plan does not list the consumers and depots of its fleet version.';
  }
  if (![...Object.values(direct), ...Object.values(reserve)].every((vehicles) => vehicles >= 0)) {
    return 'The plan holds a negative number of vehicles.';
  }
  const placed = sumOf(direct) + sumOf(reserve);
  return differs(placed, fleetSize)
    ? `The plan places ${placed} vehicles, of a fleet of ${fleetSize}.`
    : undefined;
}

function difference(stated: Allocation | null, due: Allocation | null): string | undefined {
  if (!stated || !due) return stated === due ? undefined : 'Its allocation does not follow from the day.';
  const says = (field: string, is: unknown, should: unknown): string =>
    `Its allocation has ${field} = ${String(is)}, but the plan and the requests give ${String(should)}.`;
  for (const field of ['sent', 'unmet', 'unusedReserve'] as const) {
    for (const id of Object.keys({ ...due[field], ...stated[field] })) {
      const [is, should] = [figureOf(stated[field], id), figureOf(due[field], id)];
      if (differs(is, should)) return says(`${field}.${id}`, is, should);
    }
  }
  if (differs(stated.shortfall, due.shortfall)) return says('shortfall', stated.shortfall, due.shortfall);
  if (stated.withinGuarantee === due.withinGuarantee) return undefined;
  return says('withinGuarantee', stated.withinGuarantee, due.withinGuarantee);
}

function differs(first: number, second: number): boolean {
  return typeof first !== 'number' || exceeds(first, second) || exceeds(second, first);
}
