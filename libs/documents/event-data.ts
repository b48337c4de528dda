import { z } from 'zod';
import { absenceFieldsSchema } from './absence.js';
import { allocationSchema } from './allocation.js';
import { forecastSchema, joinedSchema } from './day.js';
import { consumerSchema, depotSchema, fleetFieldsSchema } from './fleet.js';
import { carryingSchema, orderSchema, settlementTermsSchema, waitingCallSchema } from './order-book.js';
import { planRecordSchema } from './plan.js';
import { historyDaySchema } from './problem.js';
import {
  dateSchema as date,
  demandByIdSchema as demandById,
  demandSchema,
  figureSchema,
  figuresSchema,
  idSchema as id,
  reasonSchema as reason,
  textSchema,
  timeOfDaySchema,
  vehiclesByIdSchema,
  vehiclesSchema,
} from './values.js';
import { transferSchema } from './vehicles.js';

// The form of each event's `data`. Old events must still fit, so the schemas that these use may only be widened.

const vehicles = vehiclesSchema.positive();
const position = z.int().positive();
const instant = z.iso.datetime({ precision: 3 });
const note = textSchema.optional();
const index = z.int().min(0);

/** All that look-ahead tells the rule. An event keeps it, so an audit needs no history and no clock. */
export const pricesSchema = z.object({
  offers: z
    .array(z.object({ depot: index, vehicles: figureSchema, price: figureSchema }))
    .describe('How many vehicles may leave a pool, for loads worth at least `price`. Other pools keep all.'),
  partLoads: z
    .array(z.object({ consumer: index, worth: figureSchema }))
    .optional()
    .describe('Part loads that count for more, since the consumer is likely to fill the vehicle later.'),
});
export type Prices = z.infer<typeof pricesSchema>;

/** What an event did to the day's two ledgers. */
const outcome = z.strictObject({
  allocation: allocationSchema.nullable().optional().describe('Null if nothing has been allocated yet.'),
  changes: allocationSchema.optional().describe('In place of `allocation`: only the figures that changed.'),
  transfers: z.array(transferSchema).optional(),
  time: instant.optional().describe('The time that the decision went by.'),
  clocks: z
    .strictObject({ of: z.array(z.string()), calls: z.array(waitingCallSchema) })
    .optional()
    .describe('The calls that now wait, for each consumer whose calls changed.'),
  trimmed: z
    .array(z.strictObject({ position, demand: figureSchema }))
    .optional()
    .describe('What is left of the settlements that a lower total cut.'),
});
export type Outcome = z.infer<typeof outcome>;

const counted = outcome.extend({ vehicles, vehicle: id.optional(), kind: id.optional(), reason });
const recalled = counted.extend({ consumer: id, served: demandSchema.optional() });
const takenOut = recalled.partial({ consumer: true }).extend({
  depot: z.string(),
  direct: z.literal(false).optional(),
  until: date.optional(),
});
const sending = outcome.extend({ prices: pricesSchema.optional() });
const pending = z.literal(true).optional().describe('Earlier requests are still not allocated.');
const endsAt = instant.optional();
const dates = z.strictObject({ from: date, to: date, reason: reason.nullable() });

export const FLEET_EVENTS = {
  FleetDefined: z.strictObject({
    fleet: fleetFieldsSchema.extend({
      units: fleetFieldsSchema.shape.units.unwrap(),
      // Not looked up: the zones that a machine knows change over the years.
      timeZone: textSchema.min(1),
      depots: z.array(depotSchema),
      consumers: z.array(consumerSchema),
    }),
  }),
  DepotSaved: z.strictObject({ depot: depotSchema }),
  DepotRemoved: z.strictObject({ id }),
  ConsumerSaved: z.strictObject({ consumer: consumerSchema }),
  ConsumerRemoved: z.strictObject({ id }),
  ConsumerRenamed: z.strictObject({ from: id, to: id, merged: z.boolean(), reason }),
  FleetArchived: z.strictObject({ reason }),
  FleetUnarchived: z.strictObject({ reason }),
};

export const HISTORY_EVENTS = {
  HistoryImported: z.strictObject({
    days: z.array(historyDaySchema).min(1),
    replace: z.enum(['figures', 'dates', 'nothing']).optional(),
    from: date.optional(),
    to: date.optional(),
  }),
  HistoryImportUndone: z.strictObject({ position, reason: reason.nullable() }),
  HistoryExcluded: dates,
  HistoryRestored: dates,
};

export const ABSENCE_EVENTS = {
  AbsenceRecorded: absenceFieldsSchema.extend({ vehicles, breakdown: position.optional() }),
  AbsenceRemoved: z.strictObject({ id: position, reason: reason.nullable() }),
};

export const undoableSchema = z.enum(['settlements', 'returns', 'additions', 'breakdowns', 'absences']);
export type Undoable = z.infer<typeof undoableSchema>;

export const DAY_EVENTS = {
  ForecastSet: z.strictObject({ forecast: forecastSchema }),
  PlanFixed: planRecordSchema.extend({ endsAt }),
  MorningFailed: z.strictObject({ reason: z.string(), attempts: z.int().positive() }),
  RosterExtended: joinedSchema.extend({ endsAt }),
  BookingsRenamed: z.strictObject({ from: id, to: id }),
  BookingsReceived: outcome.extend({
    bookings: demandById,
    requests: demandById,
    add: demandById.optional(),
    orders: z.array(orderSchema).optional(),
    note,
    endsAt,
  }),
  RequestsReceived: outcome.extend({
    requests: demandById,
    add: demandById.optional(),
    at: timeOfDaySchema.optional(),
    note,
  }),
  RequestsCorrected: outcome.extend({ requests: demandById, reason }),
  DemandSettled: outcome.extend(settlementTermsSchema.shape),
  DemandCarriedOn: z.strictObject({
    today: date,
    carriedOn: z.array(carryingSchema),
    closing: z.boolean().optional().describe('The day has just been closed.'),
  }),
  DemandCarriedIn: outcome.extend({
    from: date,
    carried: figuresSchema,
    dropped: figuresSchema.optional().describe('That of consumers that the fleet no longer has.'),
    requests: figuresSchema,
    endsAt,
  }),
  ZAllocated: sending.extend({ only: z.array(id).optional(), released: z.literal(true).optional(), pending }),
  ReserveRebalanced: sending.extend({ recalled: vehiclesByIdSchema, reason }),
  AllocationOverridden: outcome.extend({ sent: vehiclesByIdSchema, reason, pending }),
  OverrideLifted: outcome.extend({ consumer: id, reason: reason.nullable() }),
  VehiclesReturned: recalled.extend({
    direct: z.literal(true).optional(),
    served: figureSchema,
    at: timeOfDaySchema.optional(),
    time: instant,
    reason: reason.optional(),
  }),
  VehicleRecalled: recalled,
  DirectRecalled: recalled,
  ReserveBrokeDown: takenOut,
  DirectBrokeDown: takenOut.extend({ consumer: id }),
  VehiclesWithdrawn: takenOut.extend({ absence: position }),
  VehiclesAdded: counted.extend({ depot: id }),
  VehiclesLent: counted.extend({ from: id, to: id }),
  VehiclesSwapped: outcome.extend({ vehicle: id, with: id, reason }),
  VehiclesRestored: counted.extend({ depot: id, absence: position }),
  EntryUndone: outcome.extend({
    list: undoableSchema,
    position,
    consumer: id.optional(),
    adjustment: z.strictObject({ depot: id, vehicles: z.number() }).optional(),
    reason: reason.nullable(),
  }),
  DayClosed: outcome.extend({ reason: reason.nullable() }),
  DayReopened: outcome.extend({ reason }),
};

export const EVENT_DATA = { ...FLEET_EVENTS, ...HISTORY_EVENTS, ...ABSENCE_EVENTS, ...DAY_EVENTS };

type FactOf<Events extends Record<string, z.ZodType>, Day extends string | null> = {
  [Type in keyof Events]: { type: Type; date: Day; data: z.infer<Events[Type]> };
}[keyof Events];

export type FleetFact = FactOf<typeof FLEET_EVENTS, null>;
export type HistoryFact = FactOf<typeof HISTORY_EVENTS, null>;
export type AbsenceFact = FactOf<typeof ABSENCE_EVENTS, null>;
export type DayFact = FactOf<typeof DAY_EVENTS, string>;
export type DispatchFact = FleetFact | HistoryFact | AbsenceFact | DayFact;
export type DataOf<Type extends keyof typeof EVENT_DATA> = z.infer<(typeof EVENT_DATA)[Type]>;
