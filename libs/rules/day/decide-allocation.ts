import type { DataOf, DayFact } from '#documents/event-data.js';
import { entryOf, type Figures } from '#documents/values.js';
import { fractionFaults, fractionsIn } from '../faults.js';
import { surplusAt } from '../ledgers/demand-ledger.js';
import type { Ledgers } from '../ledgers/accounts.js';
import { plannedLedgersOf } from '../ledgers/ledgers.js';
import { countOf, first, isGuest, preferring } from '../ledgers/lot-book.js';
import { lentBetween, withLoanByHand } from '../ledgers/pairs.js';
import { boardOf, sendWaiting } from '../ledgers/send-waiting.js';
import { handBack, lotsWith, recall, recallLots, repay, sendLot } from '../ledgers/transfers.js';
import { lower, usableIn, waitingIn } from '../ledgers/vehicle-ledger.js';
import { conflict, rejectIfAny } from '../rejection.js';
import { sumByDepot } from '../sending/network.js';
import { standInCost } from '../sending/pools.js';
import { send } from '../sending/send.js';
import { exceeds, minus } from '../tolerances.js';
import type { CommandOf, Context, Pricing } from './commands.js';
import { isHolding, sincePlan, type Day } from './day.js';
import { indexOf, requireConsumers, requireRequests } from './guards.js';
import { changesNothing, changesTo, outcomeOf, postingsOf, recordOf } from './outcome.js';

/** Sends waiting vehicles where they help most. What has left stays where it went. */
export function allocate(command: CommandOf<'Allocate'>, day: Day, context: Context): DayFact | undefined {
  const { only, release, behind } = command;
  const ledgers = plannedLedgersOf(day, context.fleet, context.time);
  requireRequests(day);
  if (release && !isHolding(day)) return undefined;
  const callers = only?.map((id) => indexOf(ledgers.roster, 'consumer', id, 'only'));
  const sending = sendAndRecord(day, ledgers, release ? undefined : context.pricing, callers, behind);
  const data = sending && { ...sending, ...(only && { only }), ...(release && { released: true as const }) };
  return data && { type: 'ZAllocated', date: day.date, data };
}

/** Brings back the vehicles that are no longer needed where they are, and allocates again. */
export function rebalance(
  { reason }: CommandOf<'Rebalance'>,
  day: Day,
  context: Context,
): DayFact | undefined {
  const ledgers = plannedLedgersOf(day, context.fleet, context.time);
  requireRequests(day);
  const recalled: Figures = {};
  ledgers.roster.consumers.ids.forEach((id, consumer) => {
    const surplus = surplusAt(ledgers, consumer);
    if (surplus === 0) return;
    recalled[id] = surplus;
    recall(ledgers, first(lotsWith(ledgers, consumer, false).reverse(), surplus), consumer, surplus);
  });
  giveBackIdle(day, ledgers);
  const sending = sendAndRecord(day, ledgers, context.pricing);
  return sending && { type: 'ReserveRebalanced', date: day.date, data: { recalled, reason, ...sending } };
}

export function override(
  { sent, reason }: CommandOf<'Override'>,
  day: Day,
  context: Context,
): DayFact | undefined {
  const ledgers = plannedLedgersOf(day, context.fleet, context.time);
  const { roster } = ledgers;
  requireRequests(day);
  requireConsumers(roster, 'sent', sent);
  rejectIfAny(fractionFaults(roster.fleet, fractionsIn('sent', sent)));
  const consumers = Object.keys(sent)
    .map((id) => roster.consumers.index.get(id)!)
    .sort((one, other) => one - other);
  if (consumers.length === 0) return undefined;

  const more = consumers.map((at) => {
    const [had, has] = [ledgers.sent[at], sent[roster.consumers.ids[at]]];
    recallLots(ledgers, first(lotsWith(ledgers, at, false).reverse(), minus(had, has)), at);
    ledgers.sent[at] = has;
    ledgers.overridden.add(at);
    return minus(has, had);
  });
  const going = sumByDepot(roster.network, ledgers.sent);
  usableIn(ledgers).forEach((held, depot) => {
    if (!exceeds(going[depot], held)) return;
    throw conflict(
      `That would send ${going[depot]} from depot "${roster.depots.ids[depot]}", which has ${held} in all.`,
      "Send fewer, lower another of the depot's consumers as well, or lend the depot vehicles first.",
    );
  });
  consumers.forEach((at, index) => sendByHand(ledgers, at, more[index]));
  const pending = day.status === 'requested' && couldSendMore(ledgers);
  const data = { sent, reason, ...outcomeOf(day, ledgers), ...(pending && { pending }) };
  return { type: 'AllocationOverridden', date: day.date, data };
}

export function liftOverride(
  { consumer, reason }: CommandOf<'LiftOverride'>,
  day: Day,
  { fleet }: Context,
): DayFact {
  const ledgers = plannedLedgersOf(day, fleet);
  const index = indexOf(ledgers.roster, 'consumer', consumer);
  if (entryOf(day.overrides, consumer) === undefined)
    throw conflict(`"${consumer}" has no override to lift.`, "The day's `overrides` lists those that stand.");
  ledgers.overridden.delete(index);
  const data = { consumer, reason: reason ?? null, ...outcomeOf(day, ledgers) };
  return { type: 'OverrideLifted', date: day.date, data };
}

/** Undefined if the day stays as it is. */
function sendAndRecord(
  day: Day,
  ledgers: Ledgers,
  pricing?: Pricing,
  only?: number[],
  behind?: boolean,
): DataOf<'ZAllocated'> | undefined {
  const board = boardOf(ledgers, only);
  const mayHold = ledgers.roster.fleet.sending === 'look-ahead' && !day.released;
  const prices = mayHold ? pricing?.(board, ledgers, day) : undefined;
  sendWaiting(ledgers, board, prices);
  const changes = changesTo(day, ledgers, prices ? 'afresh' : 'nothing');
  const pending = only && behind && couldSendMore(ledgers);
  if (day.status === (pending ? 'requested' : 'allocated') && changesNothing(day, changes)) return undefined;
  return {
    ...recordOf(day, ledgers, changes),
    ...postingsOf(day, ledgers),
    ...(prices && { prices }),
    ...(pending && { pending }),
  };
}

/** A command that serves only some consumers must not make a day read `allocated` while this holds. */
function couldSendMore(ledgers: Ledgers): boolean {
  return send(boardOf(ledgers)).more.some((vehicles) => vehicles > 0);
}

/** Takes the depot's vehicles of the consumer's own kind first, and then the cheapest stand-ins. */
function sendByHand(ledgers: Ledgers, consumer: number, vehicles: number): void {
  const { fleet } = ledgers.roster;
  const { id, depot, kind: needed } = fleet.consumers[consumer];
  const costOf = ({ kind }: { kind?: string }): number =>
    kind === needed ? -1 : (standInCost(fleet, kind, needed) ?? Infinity);
  const able = preferring(ledgers.lots.at({ depot }), isGuest).filter((lot) => costOf(lot) < Infinity);
  if (!fleet.kinds?.length) able.push({ vehicles, at: { depot } });
  if (exceeds(vehicles, countOf(able)))
    throw conflict(
      `Depot "${depot}" has ${countOf(able)} waiting vehicle(s) that can serve "${id}", not ${vehicles}.`,
      `Send fewer, or first lend it vehicles of the kind "${needed}".`,
    );
  for (const lot of first(
    able.sort((one, other) => costOf(one) - costOf(other)),
    vehicles,
  ))
    sendLot(ledgers, lot, consumer);
}

/** Vehicles that an allocation hired or borrowed, and that now wait, go back. Loans made by hand stand. */
function giveBackIdle(day: Day, ledgers: Ledgers): void {
  const { depots } = ledgers.roster;
  for (const depot of new Set(ledgers.hired.map(({ to }) => to))) {
    const unused = ledgers.lots.at({ depot }).filter(({ hirer, at }) => hirer !== undefined && !at.owed);
    for (const lot of unused) handBack(ledgers, lot, depots.index.get(depot)!);
  }
  const byHand = sincePlan(day, day.loans).reduce(withLoanByHand, []);
  const idle = waitingIn(ledgers);
  for (const { from, to, vehicles } of ledgers.loans) {
    const borrower = depots.index.get(to)!;
    const mayGo = ledgers.lots
      .at({ depot: to }, idle[borrower])
      .filter(({ kind, hirer, at }) => hirer === undefined && (kind === undefined || at.home === from));
    const returned = Math.min(countOf(mayGo), minus(vehicles, lentBetween(byHand, from, to)));
    if (returned === 0) continue;
    lower(idle, borrower, returned);
    repay(ledgers, first(mayGo.reverse(), returned), { from, to, vehicles: returned });
  }
}
