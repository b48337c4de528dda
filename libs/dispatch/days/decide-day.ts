import { isDeepStrictEqual } from 'node:util';
import type { BreakdownReport, Closing, Override, Recall, RequestBatch } from '#documents/day-commands.js';
import type { Day, Forecast } from '#documents/day.js';
import type { Fleet } from '#documents/fleet.js';
import { throwIfAny } from '#documents/input-error.js';
import type { Figures } from '#documents/values.js';
import { allocateRequests, assessAllocation } from '#planning/allocate-requests.js';
import { fractionIssues } from '#planning/check-pins.js';
import type { DayFact } from '../log/events.js';
import { requireOpen, requireRequests, situationOf } from './day-guards.js';
import { afterBreakdown, afterOverride, afterRecall, requireConsumers } from './interventions.js';

export type DayChange =
  | { type: 'SetForecast'; forecast: Forecast }
  | ({ type: 'ReceiveRequests' } & RequestBatch)
  | { type: 'Allocate' }
  | ({ type: 'Override' } & Override)
  | ({ type: 'Recall' } & Recall)
  | ({ type: 'ReportBreakdown' } & BreakdownReport)
  | ({ type: 'Close' } & Closing);

/** `fleet` is the version that the day's plan pins, or the current one while there is no plan. */
export function decideDay(change: DayChange, day: Day, fleet: Fleet): DayFact[] {
  requireOpen(day);
  const { date } = day;
  switch (change.type) {
    case 'SetForecast': {
      const { forecast } = change;
      throwIfAny(fractionIssues({ fleet }, 'fleetSize', forecast.fleetSize));
      return isDeepStrictEqual(forecast, day.forecast)
        ? []
        : [{ type: 'ForecastSet', date, data: { forecast } }];
    }
    case 'ReceiveRequests':
      return receiveRequests(change.requests, change.allocate ?? true, day, fleet);
    case 'Allocate': {
      const situation = situationOf(day, fleet);
      requireRequests(day);
      const allocation = allocateRequests(situation);
      const settled = day.status === 'allocated' && isDeepStrictEqual(allocation, day.allocation);
      return settled ? [] : [{ type: 'ZAllocated', date, data: { allocation } }];
    }
    case 'Override': {
      const { sent, reason } = change;
      const allocation = afterOverride(sent, day, fleet);
      return [{ type: 'AllocationOverridden', date, data: { sent, reason, allocation } }];
    }
    case 'Recall': {
      const { consumer, vehicles, reason } = change;
      const allocation = afterRecall(consumer, vehicles, day, fleet);
      return [{ type: 'VehicleRecalled', date, data: { consumer, vehicles, reason, allocation } }];
    }
    case 'ReportBreakdown': {
      const { depot, vehicles, reason } = change;
      const allocation = afterBreakdown(depot, vehicles, day, fleet);
      return [{ type: 'ReserveBrokeDown', date, data: { depot, vehicles, reason, allocation } }];
    }
    case 'Close': {
      // Requests that were left waiting went unserved, and the final figures say so.
      const allocation = day.requests && assessAllocation(situationOf(day, fleet));
      return [{ type: 'DayClosed', date, data: { reason: change.reason ?? null, allocation } }];
    }
  }
}

function receiveRequests(requests: Figures, allocate: boolean, day: Day, fleet: Fleet): DayFact[] {
  const { date } = day;
  const situation = situationOf(day, fleet);
  requireConsumers('requests', requests, fleet);
  const received: DayFact = { type: 'RequestsReceived', date, data: { requests } };
  if (!allocate) return [received];
  const allocation = allocateRequests({ ...situation, requests: { ...situation.requests, ...requests } });
  return [received, { type: 'ZAllocated', date, data: { allocation } }];
}
