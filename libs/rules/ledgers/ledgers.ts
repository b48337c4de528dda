import type { Fleet } from '#documents/fleet.js';
import type { Day } from '../day/day.js';
import { plannedRosterOf, rosterOf, type Roster } from '../day/roster.js';
import { demandLedgerOf, waitingDemandIn, type DemandLedger } from './demand-ledger.js';
import { vehicleLedgerOf, type VehicleLedger } from './vehicle-ledger.js';

/**
 * A day's demand and its vehicles, by the roster's indexes. A command opens them, makes its transfers, and records
 * the outcome. The day's figures are a view of them.
 */
export interface Ledgers extends DemandLedger, VehicleLedger {
  roster: Roster;
  /** The instant that the command goes by, in a fleet that minds the time. */
  time?: string;
  /** By consumer: what waited before the command, if any call has a clock. */
  waitedBefore?: Float64Array;
}

/** `fleet` is the version that the day's plan pins. A day with no plan has demand, and no vehicles. */
export function ledgersOf(day: Day, fleet: Fleet, time?: string): Ledgers {
  const roster = rosterOf(day, fleet);
  const ledgers: Ledgers = { roster, ...demandLedgerOf(day, roster), ...vehicleLedgerOf(day, roster) };
  if (roster.isTimed) ledgers.time = time;
  if (roster.impatient.length > 0) ledgers.waitedBefore = waitingDemandIn(ledgers);
  return ledgers;
}

export function plannedLedgersOf(day: Day, fleet: Fleet, time?: string): Ledgers {
  plannedRosterOf(day, fleet);
  return ledgersOf(day, fleet, time);
}
