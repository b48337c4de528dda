import { checkPlan } from '../v1/check-plan.js';
import { fractionFaults } from '../v1/faults.js';
import { entryOf, figureOf } from '../v1/figures.js';
import { conflict, rejectIfAny } from '../v1/rejection.js';
import type { Forecast } from '../v1/schemas.js';
import { exceeds } from '../v1/tolerances.js';
import type { Day } from './day.js';
import type { DayFact } from './events.js';
import { requireReplannable } from './guards.js';
import { isClosedOn, rosterOf } from './roster.js';
import type { Fleet, PlanRecord } from './schemas.js';

export function setForecast(forecast: Forecast, day: Day, fleet: Fleet): DayFact | undefined {
  rejectIfAny(fractionFaults(fleet, { fleetSize: forecast.fleetSize }));
  const { date, forecast: before } = day;
  if (before && before.totalDemand === forecast.totalDemand && before.fleetSize === forecast.fleetSize)
    return undefined;
  return { type: 'ForecastSet', date, data: { forecast } };
}

/** `fleet` is the version that the new plan pins. */
export function fixPlan(record: PlanRecord, day: Day, fleet: Fleet): DayFact {
  requireReplannable(day);
  const { date } = day;
  const closed = new Set(fleet.consumers.filter((one) => isClosedOn(one, date)).map(({ id }) => id));
  const served = [...closed].find((id) => figureOf(record.plan.direct, id) > 0);
  if (served !== undefined)
    throw conflict(
      `The plan sends vehicles to "${served}", which is closed on ${date}.`,
      'Plan the day again.',
    );
  const { guarantee } = rosterOf({ date, plan: record.plan }, fleet);
  checkPlan(closed.size > 0 ? forOpenConsumers(record, fleet, closed) : record, date, fleet, guarantee);
  return { type: 'PlanFixed', date, data: record };
}

export function failMorning(reason: string, attempts: number, { date, plan }: Day): DayFact {
  if (plan) throw conflict(`${date} already has a plan.`, 'There is nothing to do.');
  return { type: 'MorningFailed', date, data: { reason, attempts } };
}

/**
 * The record as it reads once the closed consumers are left out. Their pins and ranges do not apply, and the rest
 * may have no use for the whole total, or no room for the whole fleet.
 */
function forOpenConsumers(record: PlanRecord, fleet: Fleet, closed: Set<string>): PlanRecord {
  const open = <Value>(byId: Record<string, Value> | undefined): typeof byId =>
    byId && Object.fromEntries(Object.entries(byId).filter(([id]) => !closed.has(id)));
  const { plan } = record;
  const { pinned, ranges, totalDemand, fleetSize = fleet.size } = record.options;
  const isFull = fleet.depots.every(
    ({ id, capacity = Infinity }) =>
      !exceeds(entryOf(pinned?.reserve, id) ?? capacity, figureOf(plan.reserve, id)),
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
