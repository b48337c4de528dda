import type { Allocation } from '#documents/allocation.js';
import type { BreakdownReport, Override, Recall } from '#documents/day-commands.js';
import type { Forecast } from '#documents/day.js';
import type { Consumer, Depot, Fleet } from '#documents/fleet.js';
import type { Plan } from '#documents/plan.js';
import type { PlanningOptions } from '#documents/planning-options.js';
import type { HistoryDay } from '#documents/problem.js';
import type { Figures } from '#documents/values.js';

/** Stored events are read for ever. Add optional fields freely; any other change needs a new version. */
export const SCHEMA_VERSION = 1;

interface Undated<Type extends string, Data extends object> {
  type: Type;
  date: null;
  data: Data;
}

interface Dated<Type extends string, Data extends object> {
  type: Type;
  date: string;
  data: Data;
}

export type FleetFact =
  | Undated<'FleetDefined', { fleet: Fleet }>
  | Undated<'DepotSaved', { depot: Depot }>
  | Undated<'DepotRemoved', { id: string }>
  | Undated<'ConsumerSaved', { consumer: Consumer }>
  | Undated<'ConsumerRemoved', { id: string }>;

export type HistoryImported = Undated<'HistoryImported', { days: HistoryDay[] }>;

/** A plan with everything that it was made from. */
export interface PlanRecord {
  plan: Plan;
  options: PlanningOptions;
  fleetVersion: number;
  /** The history that it could learn from is the log's up to this position. */
  historyPosition: number;
  solverVersion: string;
  run: string | null;
  reason: string | null;
}

/** Every event that moves reserve vehicles also stores where things then stood. */
export type DayFact =
  | Dated<'ForecastSet', { forecast: Forecast }>
  | Dated<'PlanFixed', PlanRecord>
  | Dated<'MorningFailed', { reason: string; attempts: number }>
  | Dated<'RequestsReceived', { requests: Figures }>
  | Dated<'ZAllocated', { allocation: Allocation }>
  | Dated<'AllocationOverridden', Override & { allocation: Allocation }>
  | Dated<'VehicleRecalled', Recall & { allocation: Allocation }>
  | Dated<'ReserveBrokeDown', BreakdownReport & { allocation: Allocation | null }>
  | Dated<'DayClosed', { reason: string | null; allocation: Allocation | null }>;

export type DispatchFact = FleetFact | HistoryImported | DayFact;

export const FLEET_EVENT_TYPES = [
  'FleetDefined',
  'DepotSaved',
  'DepotRemoved',
  'ConsumerSaved',
  'ConsumerRemoved',
] as const satisfies FleetFact['type'][];

export const DAY_EVENT_TYPES = [
  'ForecastSet',
  'PlanFixed',
  'MorningFailed',
  'RequestsReceived',
  'ZAllocated',
  'AllocationOverridden',
  'VehicleRecalled',
  'ReserveBrokeDown',
  'DayClosed',
] as const satisfies DayFact['type'][];

export const EVENT_TYPES = [...FLEET_EVENT_TYPES, 'HistoryImported', ...DAY_EVENT_TYPES] as const;

export function isDayFact<Fact extends DispatchFact>(fact: Fact): fact is Fact & DayFact {
  return (DAY_EVENT_TYPES as readonly string[]).includes(fact.type);
}
