import type { DayFact } from '#documents/event-data.js';
import type { Settlement } from '#documents/order-book.js';
import { isClosedOn } from '../calendar.js';
import { defined } from '../figures.js';
import { setSettlements, waitingAt } from '../ledgers/demand-ledger.js';
import type { Ledgers } from '../ledgers/accounts.js';
import { ledgersOf } from '../ledgers/ledgers.js';
import { conflict, invalid } from '../rejection.js';
import { exceeds } from '../tolerances.js';
import type { CommandOf, Context } from './commands.js';
import type { Day } from './day.js';
import { nextOpenDay, withPresentClosures } from './decide-carrying.js';
import { indexOf } from './guards.js';
import { briefOutcomeOf } from './outcome.js';
import { rosterOf } from './roster.js';

/** Ends demand that waits. Booked demand can be settled before the day has a plan. */
export function settle(command: CommandOf<'Settle'>, day: Day, context: Context): DayFact {
  const { consumer, as, cost, reason } = command;
  const ledgers = ledgersOf(day, context.fleet, context.time);
  const at = indexOf(ledgers.roster, 'consumer', consumer);
  if (command.to !== undefined && as !== 'carried')
    throw invalid(
      'to',
      command.to,
      'Only carried demand has a date.',
      'Leave it out, or settle as "carried".',
    );
  if (cost !== undefined && as !== 'subcontracted')
    throw invalid(
      'cost',
      cost,
      'Only a subcontract has a cost.',
      'Leave it out, or settle as "subcontracted".',
    );
  const waiting = waitingAt(ledgers, at);
  const { demand = waiting } = command;
  if (waiting === 0 || exceeds(demand, waiting))
    throw conflict(
      waiting === 0
        ? `"${consumer}" has nothing waiting.`
        : `"${consumer}" has ${waiting} waiting, not ${demand}.`,
      'Only demand that no vehicle covers can be settled. Recall a vehicle first, if it is not to serve it.',
    );
  const to = as === 'carried' ? dateToCarryTo(command, at, day, context) : undefined;
  return settled(defined({ consumer, demand, as, to, cost, reason }), day, ledgers);
}

export function loseCall(
  { atOnce }: CommandOf<'LoseCall'>,
  day: Day,
  { fleet, time }: Context,
): DayFact | undefined {
  if (!day.waitingCalls || time === undefined) return undefined;
  const roster = rosterOf(day, fleet);
  const minutesOf = (id: string): number =>
    roster.fleet.consumers[roster.consumers.index.get(id)!].waitMinutes!;
  const call = day.waitingCalls.find(({ consumer, until }) =>
    atOnce ? minutesOf(consumer) === 0 : until < time,
  );
  if (!call) return undefined;

  const ledgers = ledgersOf(day, fleet, time);
  ledgers.calls = ledgers.calls.filter((other) => other !== call);
  const { consumer, demand } = call;
  const minutes = minutesOf(consumer);
  const reason =
    minutes === 0 ? 'No vehicle could go at once.' : `No vehicle went within ${minutes} minutes.`;
  return settled(
    { consumer, demand, as: 'lost', reason, expired: atOnce ? 'at-once' : 'overdue' },
    day,
    ledgers,
  );
}

function settled(terms: Omit<Settlement, 'position'>, day: Day, ledgers: Ledgers): DayFact {
  setSettlements(ledgers, [...ledgers.settlements, { ...terms, position: 0 }]);
  return { type: 'DemandSettled', date: day.date, data: { ...terms, ...briefOutcomeOf(day, ledgers) } };
}

function dateToCarryTo({ to }: CommandOf<'Settle'>, at: number, day: Day, context: Context): string {
  const consumer = withPresentClosures(rosterOf(day, context.fleet).fleet.consumers[at], context);
  const next = to ?? nextOpenDay(consumer, day.date, context);
  if (next === undefined)
    throw conflict(`"${consumer.id}" has no open day within a year.`, 'Settle it as lost.');
  if (next <= day.date) throw invalid('to', to, 'Not a later date.', `Give a date after ${day.date}.`);
  if (isClosedOn(consumer, next))
    throw invalid('to', to, `"${consumer.id}" is closed on that date.`, 'Give another, or leave it out.');
  if (context.calendar?.(next).isClosed)
    throw conflict(`${next} is closed.`, 'Give another date, or reopen it.');
  return next;
}
