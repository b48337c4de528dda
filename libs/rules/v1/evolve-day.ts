import type { DayFact, Placed } from './events.js';
import { figureOf, type Figures } from './figures.js';
import type { Allocation, Forecast, Plan } from './schemas.js';

export interface Day {
  fleet: string;
  date: string;
  status: 'unplanned' | 'planned' | 'requested' | 'allocated' | 'closed';
  version: number;
  forecast: Forecast | null;
  plan: Plan | null;
  planOrigin: {
    position: number;
    fleetVersion: number;
    actor: string;
    run: string | null;
    reason: string | null;
  } | null;
  requests: Figures | null;
  allocation: Allocation | null;
  breakdowns: { position: number; depot: string; vehicles: number; reason: string }[];
  morningFailure: { position: number; reason: string; attempts: number } | null;
  /** Those that no allocation has undone. These rules ignore them, and later ones keep them. */
  overrides?: Figures;
}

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

export function evolveDay(day: Day, event: DayFact & Placed): Day {
  const { overrides, ...changed } = { ...day, ...changeBy(event, day), version: day.version + 1 };
  const standing = overridesAfter(event, overrides);
  return Object.keys(standing).length > 0 ? { ...changed, overrides: standing } : changed;
}

function overridesAfter({ type, data }: DayFact, before: Figures = {}): Figures {
  if (type === 'AllocationOverridden') return { ...before, ...data.sent };
  if (type !== 'ZAllocated' && type !== 'VehicleRecalled') return before;
  const now = Object.keys(before).map((id) => [id, figureOf(data.allocation.sent, id)] as const);
  return Object.fromEntries(now.filter(([id, sent]) => sent <= before[id]));
}

function changeBy({ type, data, position, actor }: DayFact & Placed, day: Day): Partial<Day> {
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
