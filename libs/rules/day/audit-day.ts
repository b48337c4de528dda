import type { DayFact, Outcome, Prices } from '#documents/event-data.js';
import { sumOf, type Figures } from '#documents/values.js';
import { discrepancy } from '../discrepancy.js';
import { plannedLedgersOf } from '../ledgers/ledgers.js';
import { isBrokenBy } from '../plan/guarantee.js';
import { conflict } from '../rejection.js';
import { differencesOf, type Differences, type Versioned } from '../versions.js';
import type { Context, DayCommand, Pricing } from './commands.js';
import type { Day } from './day.js';
import { decideDay } from './decide-day.js';
import { withRequests } from './evolve-demand.js';
import { hasOutsiders, outcomeOf } from './outcome.js';
import { rosterOf } from './roster.js';

/**
 * Why an event cannot have followed from the day before it, if it cannot. Its command is decided again by the rule
 * that the server calls, which throws where the server would have refused.
 */
export function auditDay(event: DayFact & Versioned, before: Day, context: Context): string | undefined {
  const { type, data } = event;
  const then = differencesOf(event);
  const day = then.forgotOverrides ? { ...before, overrides: undefined } : before;
  const { prices, time, today, endsAt } = data as Outcome & {
    prices?: Prices;
    today?: string;
    endsAt?: string;
  };
  const recorded = {
    pricing: prices && pricingOf(prices),
    time,
    today,
    endsAt: () => endsAt,
    hasNoLimit: then.hadNoLimit,
  };
  const due =
    decideDay(commandOf(event), day, { ...context, ...recorded }) ??
    (then.recordedNothing ? unchanged(event, day, context) : undefined);
  if (!due) return 'Its command would have changed nothing, and so would not have been recorded.';
  if (due.type !== type) return `The rules give a ${due.type} in its place.`;
  const fault = discrepancy(data, asRecordedThen(due.data, then), slackOf(day, then));
  const hasRequests = type === 'RequestsReceived' || type === 'RequestsCorrected';
  return fault ?? (hasRequests ? guaranteeFault(data.requests, day, context) : undefined);
}

function commandOf({ type, data }: DayFact): DayCommand {
  switch (type) {
    case 'ForecastSet':
      return { type: 'SetForecast', ...data };
    case 'PlanFixed': {
      const { endsAt, ...record } = data;
      return { type: 'FixPlan', record };
    }
    case 'MorningFailed':
      return { type: 'FailMorning', ...data };
    case 'RosterExtended':
      return {
        type: 'ExtendRoster',
        consumers: data.consumers.map(({ id }) => id),
        depots: data.depots.map(({ id }) => id),
      };
    case 'BookingsRenamed':
      return { type: 'RenameBookings', ...data };
    case 'BookingsReceived':
      return { type: 'Book', ...data, bookings: statedIn(data.bookings, data.add) };
    case 'RequestsReceived': {
      const wait = 'allocation' in data || 'changes' in data;
      return { type: 'RecordRequests', ...data, requests: statedIn(data.requests, data.add), wait };
    }
    case 'RequestsCorrected':
      return { type: 'Correct', ...data };
    case 'DemandSettled':
      return data.expired
        ? { type: 'LoseCall', atOnce: data.expired === 'at-once' }
        : { type: 'Settle', ...data };
    case 'DemandCarriedOn':
      return { type: 'CarryOn', closing: data.closing };
    case 'DemandCarriedIn':
      return { type: 'CarryIn', ...data, source: data.from };
    case 'ZAllocated':
      return { type: 'Allocate', only: data.only, release: data.released, behind: data.pending };
    case 'ReserveRebalanced':
      return { type: 'Rebalance', ...data };
    case 'AllocationOverridden':
      return { type: 'Override', ...data };
    case 'OverrideLifted':
      return { type: 'LiftOverride', ...data, reason: data.reason ?? undefined };
    case 'VehiclesReturned':
      return { type: 'Return', ...data };
    case 'VehicleRecalled':
    case 'DirectRecalled':
      return { type: 'Recall', ...data, direct: type === 'DirectRecalled' };
    case 'ReserveBrokeDown':
    case 'DirectBrokeDown':
    case 'VehiclesWithdrawn': {
      const depot = data.consumer === undefined && data.depot !== '' ? data.depot : undefined;
      return { type: 'BreakDown', ...data, depot, direct: data.direct ?? true };
    }
    case 'VehiclesAdded':
    case 'VehiclesRestored':
      return { type: 'Add', ...data };
    case 'VehiclesLent':
      return { type: 'Lend', ...data };
    case 'VehiclesSwapped':
      return { type: 'Swap', ...data };
    case 'EntryUndone':
      return { type: 'Undo', ...data, reason: data.reason ?? undefined };
    case 'DayClosed':
      return { type: 'Close', reason: data.reason ?? undefined };
    case 'DayReopened':
      return { type: 'Reopen', ...data };
  }
}

function statedIn(totals: Figures, add: Figures | undefined): Figures {
  return add ? Object.fromEntries(Object.entries(totals).filter(([id]) => !Object.hasOwn(add, id))) : totals;
}

function pricingOf(prices: Prices): Pricing {
  return ({ waiting, requests }) => {
    const { offers, partLoads = [] } = prices;
    const isKnown =
      offers.every(({ depot }) => depot < waiting.length) &&
      partLoads.every(({ consumer }) => consumer < requests.length);
    if (isKnown) return prices;
    throw conflict('Its prices name a depot or a consumer that the day does not have.', '');
  };
}

/** The event as it must be if its command changed nothing. */
function unchanged(fact: DayFact, day: Day, { fleet }: Context): DayFact {
  const outcome = 'allocation' in fact.data && outcomeOf(day, plannedLedgersOf(day, fleet));
  return { ...fact, data: { ...fact.data, ...outcome } } as DayFact;
}

function asRecordedThen(data: object, { unrecorded, forgotOverrides }: Differences): object {
  if (!unrecorded) return data;
  const then: Outcome & Record<string, unknown> = { ...data };
  for (const field of unrecorded) if (field in then) delete then[field];
  if (forgotOverrides && then.allocation) {
    const { surplus, ...allocation } = then.allocation;
    then.allocation = allocation;
  }
  return then;
}

function slackOf({ plan, requests }: Day, { roundingError }: Differences): number {
  if (!roundingError || !plan) return 0;
  return roundingError * (plan.fleetSize + plan.worstCase + sumOf(requests?.toFigures() ?? {}));
}

function guaranteeFault(totals: Figures, day: Day, { fleet }: Context): string | undefined {
  const roster = rosterOf(day, fleet);
  const requests = withRequests(day, totals).toVector(roster.consumers);
  if (hasOutsiders({ roster, requests }) || !isBrokenBy(roster.guarantee, requests)) return undefined;
  return `The plan's guarantee covers these requests, yet they fall short by more than its worstCase, ${roster.guarantee.worstCase}.`;
}
