import type { Day } from '#documents/day.js';
import type { Recorded } from '#event-log/event.js';
import type { DayFact } from '../log/events.js';

export function emptyDay(fleet: string, date: string): Day {
  return {
    fleet,
    date,
    status: 'unplanned',
    version: 0,
    forecast: null,
    plan: null,
    planOrigin: null,
    requests: null,
    allocation: null,
    breakdowns: [],
    morningFailure: null,
  };
}

export function evolveDay(day: Day, event: Recorded<DayFact>): Day {
  return { ...day, ...changeBy(event, day), version: day.version + 1 };
}

function changeBy({ type, data, position, actor }: Recorded<DayFact>, day: Day): Partial<Day> {
  switch (type) {
    case 'ForecastSet':
      return { forecast: data.forecast };
    case 'PlanFixed': {
      const { plan, fleetVersion, run, reason } = data;
      const planOrigin = { position, fleetVersion, actor, run, reason };
      return { status: 'planned', plan, planOrigin, morningFailure: null };
    }
    case 'MorningFailed':
      return { morningFailure: { position, reason: data.reason, attempts: data.attempts } };
    case 'RequestsReceived':
      return { status: 'requested', requests: { ...day.requests, ...data.requests } };
    case 'ZAllocated':
    case 'AllocationOverridden':
      return { status: 'allocated', allocation: data.allocation };
    case 'VehicleRecalled':
      return { allocation: data.allocation };
    case 'ReserveBrokeDown': {
      const { allocation, depot, vehicles, reason } = data;
      return { allocation, breakdowns: [...day.breakdowns, { position, depot, vehicles, reason }] };
    }
    case 'DayClosed':
      return { status: 'closed', allocation: data.allocation };
  }
}
