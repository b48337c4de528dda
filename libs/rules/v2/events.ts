import { z } from 'zod';
import * as v1 from '../v1/events.js';
import {
  date,
  demandById,
  id,
  reason,
  timeOfDay,
  vehicles as anyVehicles,
  vehiclesById,
} from '../v1/schemas.js';
import * as schemas from './schemas.js';
import { pricesSchema } from './sending/prices.js';

const vehicles = anyVehicles.positive();

/**
 * Where an event left the vehicles. A first-come fleet keeps the whole `allocation`, and a look-ahead fleet only
 * its `changes`. An `allocation` of null means that nothing has been allocated yet.
 */
const outcome = z.strictObject({
  allocation: schemas.allocation.nullable().optional(),
  changes: schemas.allocation.optional(),
});
export type Outcome = z.infer<typeof outcome>;

const prices = pricesSchema.optional();
const atConsumer = outcome.extend({ consumer: id, vehicles, reason });
const atDepot = outcome.extend({ depot: id, vehicles, reason });
const dates = z.strictObject({ from: date, to: date, reason: reason.nullable() });

/** The form of each event's `data`. */
export const FLEET_EVENTS = {
  ...v1.FLEET_EVENTS,
  FleetDefined: z.strictObject({ fleet: schemas.fleet }),
  DepotSaved: z.strictObject({ depot: schemas.depot }),
  ConsumerSaved: z.strictObject({ consumer: schemas.consumer }),
  ConsumerRenamed: z.strictObject({ from: id, to: id, merged: z.boolean(), reason }),
  FleetArchived: z.strictObject({ reason }),
  FleetUnarchived: z.strictObject({ reason }),
};

export const HISTORY_EVENTS = {
  HistoryImported: z.strictObject({ days: z.array(schemas.historyDay).min(1) }),
  HistoryExcluded: dates,
  HistoryRestored: dates,
};

export const DAY_EVENTS = {
  ForecastSet: v1.DAY_EVENTS.ForecastSet,
  PlanFixed: schemas.planRecord,
  MorningFailed: v1.DAY_EVENTS.MorningFailed,
  RosterExtended: schemas.joined,
  RequestsReceived: outcome.extend({
    requests: demandById,
    add: demandById.optional(),
    at: timeOfDay.optional(),
  }),
  ZAllocated: outcome.extend({ prices, only: z.array(id).optional(), released: z.literal(true).optional() }),
  AllocationOverridden: outcome.extend({ sent: vehiclesById, reason }),
  OverrideLifted: outcome.extend({ consumer: id, reason: reason.nullable() }),
  VehicleRecalled: atConsumer,
  DirectRecalled: atConsumer,
  ReserveBrokeDown: atDepot,
  DirectBrokeDown: atConsumer.extend({ depot: id }),
  VehiclesAdded: atDepot,
  VehiclesLent: outcome.extend({ from: id, to: id, vehicles, reason }),
  ReserveRebalanced: outcome.extend({ recalled: vehiclesById, prices, reason }),
  RequestsCorrected: outcome.extend({ requests: demandById, reason }),
  DayClosed: outcome.extend({ reason: reason.nullable() }),
  DayReopened: z.strictObject({ reason }),
};

export type FleetFact = v1.FactOf<typeof FLEET_EVENTS, null>;
export type HistoryFact = v1.FactOf<typeof HISTORY_EVENTS, null>;
export type DayFact = v1.FactOf<typeof DAY_EVENTS, string>;
