import type { DayFact } from '#documents/event-data.js';
import { stockFaults } from '#documents/fleet-faults.js';
import { entryOf } from '#documents/values.js';
import { discrepancy } from '../discrepancy.js';
import { asSent, fractionFaults } from '../faults.js';
import { checkPlan } from '../plan/check-plan.js';
import { bareSizeFaults } from '../plan/stock.js';
import { conflict, rejectIfAny } from '../rejection.js';
import type { CommandOf, Context } from './commands.js';
import type { Day } from './day.js';
import { endingOf } from './decide-carrying.js';
import { requireReplannable } from './guards.js';
import { carriesDemand, plannedRosterOf, rosterOf } from './roster.js';

export function setForecast(
  { forecast }: CommandOf<'SetForecast'>,
  day: Day,
  context: Context,
): DayFact | undefined {
  const { vehicles, fleetSize } = forecast;
  rejectIfAny(fractionFaults(context.fleet, { fleetSize }));
  const fleet = context.currentFleet ?? context.fleet;
  rejectIfAny(
    vehicles
      ? asSent(stockFaults(fleet, vehicles, ['fleetSize', fleetSize]))
      : bareSizeFaults(fleet, 'fleetSize', fleetSize),
  );
  const before = day.forecast;
  const isSame = before && before.totalDemand === forecast.totalDemand && before.fleetSize === fleetSize;
  if (isSame && !discrepancy(before.vehicles, vehicles)) return undefined;
  return { type: 'ForecastSet', date: day.date, data: { forecast } };
}

/** The context's fleet is the version that the new plan pins. */
export function fixPlan({ record }: CommandOf<'FixPlan'>, day: Day, context: Context): DayFact {
  requireReplannable(day);
  const { date } = day;
  const { fleet } = context;
  checkPlan(record, date, fleet, rosterOf({ date, plan: record.plan }, fleet).guarantee);
  return {
    type: 'PlanFixed',
    date,
    data: { ...record, ...(carriesDemand(fleet) && endingOf(day, context)) },
  };
}

export function failMorning({ reason, attempts }: CommandOf<'FailMorning'>, { date, plan }: Day): DayFact {
  if (plan) throw conflict(`${date} already has a plan.`, 'There is nothing to do.');
  return { type: 'MorningFailed', date, data: { reason, attempts } };
}

/** Brings consumers and depots of the fleet as it is now into a day that was planned without them. */
export function extendRoster(
  command: CommandOf<'ExtendRoster'>,
  day: Day,
  context: Context,
): DayFact | undefined {
  const roster = plannedRosterOf(day, context.fleet);
  const now = context.currentFleet ?? context.fleet;
  const named = new Set(command.consumers);
  const consumers = now.consumers.filter(({ id }) => named.has(id) && !roster.consumers.index.has(id));
  const needed = new Set([...command.depots, ...consumers.map(({ depot }) => depot)]);
  const depots = now.depots.filter(({ id }) => needed.has(id) && !roster.depots.index.has(id));
  if (consumers.length + depots.length === 0) return undefined;

  const links = now.depots
    .filter(({ id }) => Object.hasOwn(day.plan!.reserve, id))
    .flatMap(({ id: from, lendsTo }) =>
      depots.map(({ id: to }) => ({ from, to, cost: entryOf(lendsTo, to) })),
    )
    .filter((link): link is typeof link & { cost: number } => link.cost !== undefined);
  const ending = consumers.some(({ unmet }) => unmet === 'carried') && endingOf(day, context);
  return {
    type: 'RosterExtended',
    date: day.date,
    data: { depots, consumers, ...(links.length > 0 && { links }), ...ending },
  };
}
