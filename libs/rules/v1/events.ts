import { z } from 'zod';
import * as schemas from './schemas.js';

const { id, reason, allocation } = schemas;
const vehicles = schemas.vehicles.positive();

/** The form of each event's `data`. */
export const FLEET_EVENTS = {
  FleetDefined: z.strictObject({ fleet: schemas.fleet }),
  DepotSaved: z.strictObject({ depot: schemas.depot }),
  DepotRemoved: z.strictObject({ id }),
  ConsumerSaved: z.strictObject({ consumer: schemas.consumer }),
  ConsumerRemoved: z.strictObject({ id }),
};

export const HISTORY_EVENTS = {
  HistoryImported: z.strictObject({ days: z.array(schemas.historyDay).min(1) }),
};

export const DAY_EVENTS = {
  ForecastSet: z.strictObject({ forecast: schemas.forecast }),
  PlanFixed: schemas.planRecord,
  MorningFailed: z.strictObject({ reason: z.string(), attempts: z.int().positive() }),
  RequestsReceived: z.strictObject({ requests: schemas.demandById }),
  ZAllocated: z.strictObject({ allocation }),
  AllocationOverridden: z.strictObject({ sent: schemas.vehiclesById, reason, allocation }),
  VehicleRecalled: z.strictObject({ consumer: id, vehicles, reason, allocation }),
  ReserveBrokeDown: z.strictObject({ depot: id, vehicles, reason, allocation: allocation.nullable() }),
  DayClosed: z.strictObject({ reason: reason.nullable(), allocation: allocation.nullable() }),
};

export type FactOf<Events extends Record<string, z.ZodType>, Day extends string | null> = {
  [Type in keyof Events]: { type: Type; date: Day; data: z.infer<Events[Type]> };
}[keyof Events];

export type FleetFact = FactOf<typeof FLEET_EVENTS, null>;
export type HistoryFact = FactOf<typeof HISTORY_EVENTS, null>;
export type DayFact = FactOf<typeof DAY_EVENTS, string>;

/** What the log adds to a fact, so far as the rules read it. */
export interface Placed {
  position: number;
  actor: string;
}
