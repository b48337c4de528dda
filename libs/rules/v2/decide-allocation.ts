import { fractionFaults, fractionsIn } from '../v1/faults.js';
import { entryOf, type Figures } from '../v1/figures.js';
import { sumByDepot } from '../v1/network.js';
import { conflict, rejectIfAny } from '../v1/rejection.js';
import { exceeds } from '../v1/tolerances.js';
import type { CommandOf, Context } from './commands.js';
import { sincePlan, type Day } from './day.js';
import { minus } from './decimals.js';
import type { DayFact, Outcome } from './events.js';
import { indexOf, requireConsumers, requireRequests } from './guards.js';
import { lentBetween, withLoanByHand, withPairs } from './loans.js';
import { changesNothing, changesTo, outcomeOf, recordOf } from './outcome.js';
import type { Fleet, Loan } from './schemas.js';
import { afterSending, boardOf, type Pricing } from './send.js';
import type { Prices } from './sending/prices.js';
import { lower, standingOf, surplusAt, usableIn, waitingIn, type Standing } from './standing.js';

/** Sends waiting vehicles where they help most. What has left stays where it went. */
export function allocate(
  { only, release }: CommandOf<'Allocate'>,
  day: Day,
  context: Context,
): DayFact | undefined {
  const standing = standingOf(day, context.fleet);
  requireRequests(day);
  if (release && !isHolding(day)) return undefined;
  const callers = only?.map((id) => indexOf(standing.roster, 'consumer', id, 'only'));
  const sending = send(day, standing, release ? undefined : context.pricing, callers);
  const data = sending && { ...sending, ...(only && { only }), ...(release && { released: true as const }) };
  return data && { type: 'ZAllocated', date: day.date, data };
}

/** Brings back the vehicles that are no longer needed where they are, and allocates again. */
export function rebalance(reason: string, day: Day, context: Context): DayFact | undefined {
  const standing = standingOf(day, context.fleet);
  requireRequests(day);
  const recalled: Figures = {};
  standing.roster.consumers.ids.forEach((id, consumer) => {
    const surplus = surplusAt(standing, consumer);
    if (surplus === 0) return;
    recalled[id] = surplus;
    lower(standing.sent, consumer, surplus);
  });
  const sending = send(day, { ...standing, loans: withoutIdleLoans(day, standing) }, context.pricing);
  return sending && { type: 'ReserveRebalanced', date: day.date, data: { recalled, reason, ...sending } };
}

export function override(
  { sent, reason }: CommandOf<'Override'>,
  day: Day,
  fleet: Fleet,
): DayFact | undefined {
  const standing = standingOf(day, fleet);
  const { roster } = standing;
  requireRequests(day);
  requireConsumers(roster, 'sent', sent);
  rejectIfAny(fractionFaults(fleet, fractionsIn('sent', sent)));
  if (Object.keys(sent).length === 0) return undefined;

  for (const [id, vehicles] of Object.entries(sent)) {
    const consumer = roster.consumers.index.get(id)!;
    standing.sent[consumer] = vehicles;
    standing.overridden.add(consumer);
  }
  const going = sumByDepot(roster.network, standing.sent);
  usableIn(standing).forEach((held, depot) => {
    if (!exceeds(going[depot], held)) return;
    throw conflict(
      `That would send ${going[depot]} from depot "${roster.depots.ids[depot]}", which has ${held} in all.`,
      "Send fewer, lower another of the depot's consumers as well, or lend the depot vehicles first.",
    );
  });
  return {
    type: 'AllocationOverridden',
    date: day.date,
    data: { sent, reason, ...outcomeOf(day, standing) },
  };
}

export function liftOverride(
  { consumer, reason }: CommandOf<'LiftOverride'>,
  day: Day,
  fleet: Fleet,
): DayFact {
  const standing = standingOf(day, fleet);
  const index = indexOf(standing.roster, 'consumer', consumer);
  if (entryOf(day.overrides, consumer) === undefined)
    throw conflict(`"${consumer}" has no override to lift.`, "The day's `overrides` lists those that stand.");
  standing.overridden.delete(index);
  const data = { consumer, reason: reason ?? null, ...outcomeOf(day, standing) };
  return { type: 'OverrideLifted', date: day.date, data };
}

/** Whether look-ahead is keeping any vehicle from someone who waits. */
export function isHolding({ allocation, status }: Day): boolean {
  return status !== 'closed' && Object.values(allocation?.held?.toFigures() ?? {}).some((held) => held > 0);
}

/** Undefined if the day is allocated already, and stays as it is. */
function send(
  day: Day,
  standing: Standing,
  pricing?: Pricing,
  only?: number[],
): (Outcome & { prices?: Prices }) | undefined {
  const board = boardOf(standing, only);
  const mayHold = standing.roster.fleet.sending === 'look-ahead' && !day.released;
  const prices = mayHold ? pricing?.(board, standing, day) : undefined;
  const after = afterSending(standing, board, prices);
  const changes = changesTo(day, after, prices ? 'afresh' : 'nothing');
  if (day.status === 'allocated' && changesNothing(day, changes)) return undefined;
  return { ...recordOf(day, after, changes), ...(prices && { prices }) };
}

/** Vehicles that an allocation borrowed, and that now wait, go home. Loans made by hand stand. */
function withoutIdleLoans(day: Day, standing: Standing): Loan[] {
  const byHand = sincePlan(day, day.loans).reduce(withLoanByHand, []);
  const idle = waitingIn(standing);
  const kept = standing.loans.map(({ from, to, vehicles }) => {
    const borrower = standing.roster.depots.index.get(to)!;
    const returned = Math.min(idle[borrower], minus(vehicles, lentBetween(byHand, from, to)));
    lower(idle, borrower, returned);
    return { from, to, vehicles: minus(vehicles, returned) };
  });
  return withPairs([], kept);
}
