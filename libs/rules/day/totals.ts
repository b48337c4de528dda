import type { Outcome } from '#documents/event-data.js';
import type { Figures } from '#documents/values.js';
import { setTotal } from '../ledgers/demand-ledger.js';
import type { Ledgers } from '../ledgers/accounts.js';
import { ledgersOf } from '../ledgers/ledgers.js';
import type { Context } from './commands.js';
import type { Day } from './day.js';
import { briefOutcomeOf, postingsOf } from './outcome.js';

/** Posts new totals to the demand ledger, and says which settlements that cut. */
export function setTotals(ledgers: Ledgers, totals: Figures): Pick<Outcome, 'trimmed'> {
  const { settlements, roster } = ledgers;
  for (const id of Object.keys(totals)) {
    const consumer = roster.consumers.index.get(id);
    if (consumer !== undefined) setTotal(ledgers, consumer, totals[id]);
  }
  if (ledgers.settlements === settlements) return {};
  const left = new Map(ledgers.settlements.map(({ position, demand }) => [position, demand]));
  const cut = settlements.filter(({ position, demand }) => left.get(position) !== demand);
  return { trimmed: cut.map(({ position }) => ({ position, demand: left.get(position) ?? 0 })) };
}

/** For totals that bookings or carried demand have changed. Those alone start no allocation. */
export function bookedOutcomeOf(totals: Figures, day: Day, { fleet }: Context): Outcome {
  const ledgers = ledgersOf(day, fleet);
  const trimmed = setTotals(ledgers, totals);
  return { ...(day.allocation ? briefOutcomeOf : postingsOf)(day, ledgers, 'bookings'), ...trimmed };
}
