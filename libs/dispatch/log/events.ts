import {
  DAY_EVENTS,
  FLEET_EVENTS,
  HISTORY_EVENTS,
  type DayFact,
  type FleetFact,
  type HistoryFact,
} from '#rules/v2/events.js';

export type { DayFact, FleetFact, HistoryFact };
export type HistoryImported = HistoryFact & { type: 'HistoryImported' };
export type DispatchFact = FleetFact | HistoryFact | DayFact;

/** The version of the envelope, and of the fields that release 0.1.0 gave `data`. Later fields are additions. */
export const SCHEMA_VERSION = 1;

export const FLEET_EVENT_TYPES = Object.keys(FLEET_EVENTS) as FleetFact['type'][];

export const EVENT_TYPES = Object.keys({
  ...FLEET_EVENTS,
  ...HISTORY_EVENTS,
  ...DAY_EVENTS,
}) as DispatchFact['type'][];

export function isDayFact<Fact extends DispatchFact>(fact: Fact): fact is Fact & DayFact {
  return Object.hasOwn(DAY_EVENTS, fact.type);
}

export function isHistoryFact<Fact extends DispatchFact>(fact: Fact): fact is Fact & HistoryFact {
  return Object.hasOwn(HISTORY_EVENTS, fact.type);
}
