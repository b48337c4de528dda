import { allocateRequests, assessAllocation, guaranteeOf, usableOf, type Situation } from './allocation.js';
import { checkPlan } from './check-plan.js';
import { discrepancy } from './discrepancy.js';
import type { DayFact } from './events.js';
import type { Day } from './evolve-day.js';
import { fractionFaults, unknownIdFaults, fractionsIn } from './faults.js';
import { figureOf, toVector, type Figures } from './figures.js';
import { isBrokenBy } from './guarantee.js';
import { networkOf, sumByDepot } from './network.js';
import { conflict, rejectIfAny } from './rejection.js';
import type { Allocation, Fleet } from './schemas.js';
import { exceeds } from './tolerances.js';

/**
 * Why an event cannot have followed from the day before it, if it cannot. It throws where release 0.1.0 refused
 * the command. `fleet` is the version that the day's plan pins, or the current one while there is no plan.
 */
export function auditDay(fact: DayFact, day: Day, fleet: Fleet): string | undefined {
  forbidIf(day.status === 'closed', `${day.date} is closed, and final.`);
  switch (fact.type) {
    case 'ForecastSet':
      rejectIfAny(fractionFaults(fleet, { fleetSize: fact.data.forecast.fleetSize }));
      return undefined;
    case 'MorningFailed':
      forbidIf(day.plan !== null, `${day.date} already has a plan.`);
      return undefined;
    case 'PlanFixed':
      forbidIf(day.requests !== null, `${day.date} has requests, so its plan can no longer be replaced.`);
      checkPlan(fact.data, day.date, fleet, guaranteeOf(fleet, fact.data.plan));
      return undefined;
    case 'RequestsReceived':
      return guaranteeFault(fact.data.requests, situationOf(day, fleet));
    default:
      return discrepancy(fact.data.allocation, allocationAfter(fact, day, fleet), 'allocation');
  }
}

type AllocatingFact = Extract<DayFact, { data: { allocation: unknown } }>;

function allocationAfter({ type, data }: AllocatingFact, day: Day, fleet: Fleet): Allocation | null {
  if (type === 'DayClosed') return day.requests && assessAllocation(situationOf(day, fleet));
  const before = situationOf(day, fleet);
  if (type === 'VehicleRecalled') return afterRecall(data.consumer, data.vehicles, before);
  if (type === 'ReserveBrokeDown') {
    const after = afterBreakdown(data.depot, data.vehicles, before);
    return day.allocation && after;
  }
  forbidIf(day.requests === null, `${day.date} has no requests yet.`);
  return type === 'ZAllocated' ? allocateRequests(before) : afterOverride(data.sent, before);
}

function guaranteeFault(batch: Figures, { fleet, plan, requests }: Situation): string | undefined {
  rejectIfAny(unknownIdFaults('requests', batch, fleet.consumers, 'consumer'));
  if (!isBrokenBy(guaranteeOf(fleet, plan), toVector(fleet.consumers, { ...requests, ...batch })))
    return undefined;
  return `The plan's guarantee covers these requests, yet they fall short by more than its worstCase, ${plan.worstCase}.`;
}

function afterOverride(sent: Figures, before: Situation): Allocation {
  const { fleet } = before;
  rejectIfAny(unknownIdFaults('sent', sent, fleet.consumers, 'consumer'));
  rejectIfAny(fractionFaults(fleet, fractionsIn('sent', sent)));
  const after = { ...before, sent: { ...before.sent, ...sent } };
  const going = sumByDepot(networkOf(fleet), toVector(fleet.consumers, after.sent));
  usableOf(after).forEach((held, at) => {
    forbidIf(
      exceeds(going[at], held),
      `It sends ${going[at]} from "${fleet.depots[at].id}", which has ${held}.`,
    );
  });
  return assessAllocation(after);
}

function afterRecall(consumer: string, vehicles: number, before: Situation): Allocation {
  rejectIfAny(fractionFaults(before.fleet, { vehicles }));
  const there = figureOf(before.sent, consumer);
  forbidIf(exceeds(vehicles, there), `"${consumer}" has ${there} reserve vehicle(s), not ${vehicles}.`);
  return assessAllocation({ ...before, sent: { ...before.sent, [consumer]: Math.max(0, there - vehicles) } });
}

function afterBreakdown(depot: string, vehicles: number, before: Situation): Allocation {
  rejectIfAny(fractionFaults(before.fleet, { vehicles }));
  const waiting = figureOf(assessAllocation(before).unusedReserve, depot);
  forbidIf(
    exceeds(vehicles, waiting),
    `Depot "${depot}" has ${waiting} vehicle(s) in reserve, not ${vehicles}.`,
  );
  const brokenDown = { ...before.brokenDown, [depot]: figureOf(before.brokenDown, depot) + vehicles };
  return assessAllocation({ ...before, brokenDown });
}

function situationOf(day: Day, fleet: Fleet): Situation {
  const { plan, planOrigin } = day;
  if (!plan || !planOrigin) throw conflict(`${day.date} has no plan yet.`, '');
  const brokenDown: Figures = {};
  for (const { position, depot, vehicles } of day.breakdowns) {
    if (position > planOrigin.position) brokenDown[depot] = figureOf(brokenDown, depot) + vehicles;
  }
  return { fleet, plan, requests: day.requests ?? {}, sent: day.allocation?.sent, brokenDown };
}

function forbidIf(forbidden: boolean, reason: string): void {
  if (forbidden) throw conflict(reason, '');
}
