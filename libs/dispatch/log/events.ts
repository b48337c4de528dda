import {
  ABSENCE_EVENTS,
  DAY_EVENTS,
  EVENT_DATA,
  FLEET_EVENTS,
  HISTORY_EVENTS,
  type AbsenceFact,
  type DayFact,
  type DispatchFact,
  type FleetFact,
  type HistoryFact,
} from '#documents/event-data.js';

export type { AbsenceFact, DayFact, DispatchFact, FleetFact, HistoryFact };

/** The version of the envelope, and of the fields that release 0.1.0 gave `data`. Later fields are additions. */
export const SCHEMA_VERSION = 1;

export const FLEET_EVENT_TYPES = Object.keys(FLEET_EVENTS) as FleetFact['type'][];

export const EVENT_TYPES = Object.keys(EVENT_DATA) as DispatchFact['type'][];

export function isDayFact<Fact extends DispatchFact>(fact: Fact): fact is Fact & DayFact {
  return Object.hasOwn(DAY_EVENTS, fact.type);
}

export function isHistoryFact<Fact extends DispatchFact>(fact: Fact): fact is Fact & HistoryFact {
  return Object.hasOwn(HISTORY_EVENTS, fact.type);
}

export function isAbsenceFact<Fact extends DispatchFact>(fact: Fact): fact is Fact & AbsenceFact {
  return Object.hasOwn(ABSENCE_EVENTS, fact.type);
}
