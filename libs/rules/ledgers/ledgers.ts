import type { Fleet } from '#documents/fleet.js';
import type { Day } from '../day/day.js';
import { plannedRosterOf, rosterOf } from '../day/roster.js';
import type { Ledgers } from './accounts.js';
import { demandLedgerOf, waitingDemandIn } from './demand-ledger.js';
import { vehicleLedgerOf } from './vehicle-ledger.js';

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
