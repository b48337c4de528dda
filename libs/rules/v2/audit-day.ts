import { discrepancy } from '../v1/discrepancy.js';
import type { Figures } from '../v1/figures.js';
import { isBrokenBy } from '../v1/guarantee.js';
import { conflict } from '../v1/rejection.js';
import type { Context, DayCommand } from './commands.js';
import type { Day } from './day.js';
import { decideDay } from './decide-day.js';
import type { DayFact } from './events.js';
import { withRequests } from './evolve-day.js';
import { hasOutsiders } from './outcome.js';
import type { Pricing } from './send.js';
import type { Prices } from './sending/prices.js';
import { standingOf } from './standing.js';

/**
 * Why an event cannot have followed from the day before it, if it cannot. Its command is decided again by the rule
 * that the server calls, which throws where the server would have refused.
 */
export function auditDay(fact: DayFact, day: Day, context: Context): string | undefined {
  const prices = 'prices' in fact.data ? fact.data.prices : undefined;
  const due = decideDay(commandOf(fact), day, { ...context, pricing: prices && recorded(prices) });
  if (!due) return 'Its command would have changed nothing, and so would not have been recorded.';
  const fault = discrepancy(fact.data, due.data);
  return fault ?? ('requests' in fact.data ? guaranteeFault(fact.data.requests, day, context) : undefined);
}

function commandOf({ type, data }: DayFact): DayCommand {
  switch (type) {
    case 'ForecastSet':
      return { type: 'SetForecast', ...data };
    case 'PlanFixed':
      return { type: 'FixPlan', record: data };
    case 'MorningFailed':
      return { type: 'FailMorning', ...data };
    case 'RosterExtended':
      return {
        type: 'ExtendRoster',
        consumers: data.consumers.map(({ id }) => id),
        depots: data.depots.map(({ id }) => id),
      };
    case 'RequestsReceived': {
      const stated = Object.entries(data.requests).filter(([id]) => !Object.hasOwn(data.add ?? {}, id));
      const wait = 'allocation' in data || 'changes' in data;
      return { type: 'RecordRequests', ...data, requests: Object.fromEntries(stated), wait };
    }
    case 'RequestsCorrected':
      return { type: 'Correct', ...data };
    case 'ZAllocated':
      return { type: 'Allocate', only: data.only, release: data.released };
    case 'ReserveRebalanced':
      return { type: 'Rebalance', ...data };
    case 'AllocationOverridden':
      return { type: 'Override', ...data };
    case 'OverrideLifted':
      return { type: 'LiftOverride', ...data, reason: data.reason ?? undefined };
    case 'VehicleRecalled':
      return { type: 'Recall', ...data };
    case 'DirectRecalled':
      return { type: 'RecallDirect', ...data };
    case 'ReserveBrokeDown':
      return { type: 'BreakDown', ...data };
    case 'DirectBrokeDown':
      return { type: 'BreakDownDirect', ...data };
    case 'VehiclesAdded':
      return { type: 'Add', ...data };
    case 'VehiclesLent':
      return { type: 'Lend', ...data };
    case 'DayClosed':
      return { type: 'Close', reason: data.reason ?? undefined };
    case 'DayReopened':
      return { type: 'Reopen', ...data };
  }
}

function recorded(prices: Prices): Pricing {
  return ({ waiting, requests }) => {
    const { offers, partLoads = [] } = prices;
    if (
      offers.every(({ depot }) => depot < waiting.length) &&
      partLoads.every(({ consumer }) => consumer < requests.length)
    )
      return prices;
    throw conflict('Its prices name a depot or a consumer that the day does not have.', '');
  };
}

function guaranteeFault(totals: Figures, day: Day, { fleet }: Context): string | undefined {
  const standing = standingOf({ ...day, requests: withRequests(day, totals) }, fleet);
  const { guarantee } = standing.roster;
  if (hasOutsiders(standing) || !isBrokenBy(guarantee, standing.requests)) return undefined;
  return `The plan's guarantee covers these requests, yet they fall short by more than its worstCase, ${guarantee.worstCase}.`;
}
