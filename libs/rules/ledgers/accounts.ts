import type { Loan } from '#documents/allocation.js';
import type { Settlement, WaitingCall } from '#documents/order-book.js';
import type { Roster } from '../day/roster.js';
import type { LotBook } from './lot-book.js';

/**
 * A consumer's demand is delivered, settled, covered by a vehicle that is out, or waiting. Change it only through
 * `demand-ledger.ts`: most of its arrays are shared until then.
 */
export interface DemandLedger {
  /** By consumer: all that was booked, carried in or called. */
  requests: Float64Array;
  delivered: Float64Array;
  trips: Float64Array;
  settlements: Settlement[];
  /** By consumer: the sum of its settlements, and the part of that which was not subcontracted. */
  settled: Float64Array;
  unserved: Float64Array;
  calls: WaitingCall[];
}

/** A vehicle waits at a depot, is out with a consumer, or is away. Move one only through `transfers.ts`. */
export interface VehicleLedger {
  /** By consumer: the direct vehicles that are still with it. */
  direct: Float64Array;
  /** By consumer: the reserve vehicles that are with it. */
  sent: Float64Array;
  /** By depot: its planned reserve, with what was added or hired, or came in from a direct run. */
  gained: Float64Array;
  /** By depot: those of its reserve that broke down, or left the day for another reason. */
  away: Float64Array;
  /** Those whose vehicles have not gone home. */
  loans: Loan[];
  /** Those whose vehicles have made their trip and gone home. They are paid for all the same. */
  endedLoans: Loan[];
  standIns: Loan[];
  hired: Loan[];
  lots: LotBook;
  /** The consumers whose reserve vehicles are set by hand. */
  overridden: Set<number>;
}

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
