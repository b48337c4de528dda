import type { BookingBatch, Settling } from '#documents/day-commands.js';
import type { Forecast } from '#documents/day.js';
import type { Prices, Undoable } from '#documents/event-data.js';
import type { Fleet } from '#documents/fleet.js';
import type { Order } from '#documents/order-book.js';
import type { PlanRecord } from '#documents/plan.js';
import type { Figures } from '#documents/values.js';
import type {
  Addition,
  BreakdownReport,
  Lending,
  Recall,
  ReturnReport,
  Swap,
} from '#documents/vehicle-commands.js';
import type { Ledgers } from '../ledgers/accounts.js';
import type { Board } from '../sending/board.js';
import type { Day } from './day.js';

/** Each gives one event, or none if it would change nothing. */
export type DayCommand =
  | { type: 'SetForecast'; forecast: Forecast }
  | { type: 'FixPlan'; record: PlanRecord }
  | { type: 'FailMorning'; reason: string; attempts: number }
  | { type: 'ExtendRoster'; consumers: string[]; depots: string[] }
  | { type: 'RenameBookings'; from: string; to: string }
  /** `orders` are all of the day's imported bookings, in place of those that it had. */
  | ({ type: 'Book'; orders?: Order[] } & BookingBatch)
  | {
      type: 'RecordRequests';
      requests?: Figures;
      add?: Figures;
      expected?: Figures;
      at?: string;
      note?: string;
      wait?: boolean;
    }
  | { type: 'Correct'; requests: Figures; expected?: Figures; reason: string }
  | ({ type: 'Settle'; reason: string } & Settling)
  /** Loses one call whose time is up, or with `atOnce` one that will not wait at all. */
  | { type: 'LoseCall'; atOnce?: boolean }
  | { type: 'CarryOn'; closing?: boolean }
  | { type: 'CarryIn'; source: string; carried: Figures; dropped?: Figures }
  /** `behind` says that earlier requests were left unallocated. */
  | { type: 'Allocate'; only?: string[]; release?: boolean; behind?: boolean }
  | { type: 'Rebalance'; reason: string }
  | { type: 'Override'; sent: Figures; reason: string }
  | { type: 'LiftOverride'; consumer: string; reason?: string }
  | ({ type: 'Return' } & ReturnReport)
  | ({ type: 'Recall' } & Recall)
  /** With `absence`, they are taken out because of that, and have not broken down. */
  | ({ type: 'BreakDown'; absence?: number } & BreakdownReport)
  /** With `absence`, they come back because that was removed. */
  | ({ type: 'Add'; absence?: number } & Addition)
  | ({ type: 'Lend' } & Lending)
  | ({ type: 'Swap' } & Swap)
  | { type: 'Undo'; list: Undoable; position: number; reason?: string }
  | { type: 'Close'; reason?: string }
  | { type: 'Reopen'; reason: string };

export type CommandOf<Type extends DayCommand['type']> = DayCommand & { type: Type };

/** Gives look-ahead's prices, or none if nothing is to be held. The server works them out, and an audit reads them. */
export type Pricing = (board: Board, ledgers: Ledgers, day: Day) => Prices | undefined;

/** What the rules may know of the fleet's other days. */
export type Calendar = (date: string) => { isClosed: boolean; isPlanned: boolean };

/** All that a decision may go by, besides its day. An event keeps whatever of it came from the clock. */
export interface Context {
  /** The version that the day's plan pins, or the current one while there is no plan. */
  fleet: Fleet;
  /** The fleet as it is now, for newcomers and for consumers' closed days. */
  currentFleet?: Fleet;
  /** Without it, look-ahead holds nothing. */
  pricing?: Pricing;
  /** The instant of the command, or that of its `at`. */
  time?: string;
  /** The fleet's present date. */
  today?: string;
  /** The instant at which the day's date has passed. */
  endsAt?: () => string | undefined;
  calendar?: Calendar;
  /** For the audit of an event whose version let a total pass the limit. */
  hasNoLimit?: boolean;
}
