import type { Allocation } from '#documents/allocation.js';
import type { Outcome } from '#documents/event-data.js';
import { figureOf, type Figures } from '#documents/values.js';
import { callsAfter, type Cause } from '../ledgers/call-clocks.js';
import { surplusAt, unmetIn, waitingDemandIn } from '../ledgers/demand-ledger.js';
import type { Ledgers } from '../ledgers/accounts.js';
import { isPlainTransfer } from '../ledgers/lots.js';
import { changedPairs, withLoans } from '../ledgers/pairs.js';
import { waitingIn } from '../ledgers/vehicle-ledger.js';
import { isWithin } from '../plan/guarantee.js';
import { hireCostOf, standInCostOf } from '../plan/placements.js';
import { weighted } from '../sending/network.js';
import { blankAllocation, PAIRED, withChanges } from './allocation-state.js';
import { allocationOf, TALLIED, TALLIES, type Day, type Tallied } from './day.js';
import { heldIn } from './held.js';
import { changedFigures } from './tally.js';

/**
 * What look-ahead holds after a command: whatever is wanted and still waits, if prices have just been applied;
 * no more than before, after an incident; or nothing.
 */
export type Holding = 'afresh' | 'as-before' | 'nothing';

/** What an event records of where it left the ledgers. */
export function outcomeOf(day: Day, after: Ledgers, cause?: Cause): Outcome {
  return { ...recordOf(day, after, changesTo(day, after)), ...postingsOf(day, after, cause) };
}

/** The same with only what changed, and with no allocation for a day that has no plan. */
export function briefOutcomeOf(day: Day, after: Ledgers, cause?: Cause): Outcome {
  return { ...(day.plan && { changes: changesTo(day, after) }), ...postingsOf(day, after, cause) };
}

/** Programs read the whole allocation in a first-come fleet's events, so those that had it keep it. */
export function recordOf(day: Day, { roster }: Ledgers, changes: Allocation): Outcome {
  if (roster.fleet.sending === 'look-ahead') return { changes };
  return { allocation: allocationOf(withChanges(day.allocation ?? blankAllocation(day), changes)) };
}

/** What the allocation does not show: which vehicles moved, the calls' clocks, and the time. */
export function postingsOf(day: Day, after: Ledgers, cause: Cause = 'vehicles'): Outcome {
  const { roster, lots, time } = after;
  const postings: Outcome = time === undefined ? {} : { time };
  const { transfers } = lots;
  if (transfers.length > 0 && (roster.followsVehicles || !transfers.every(isPlainTransfer)))
    postings.transfers = transfers;
  if (!after.waitedBefore) return postings;

  const calls = callsAfter(day, after, cause);
  const [were, are] = [new Set(day.waitingCalls), new Set(calls)];
  const changed = [...were, ...are].filter((call) => were.has(call) !== are.has(call));
  const of = new Set(changed.map(({ consumer }) => consumer));
  if (of.size > 0) postings.clocks = { of: [...of], calls: calls.filter(({ consumer }) => of.has(consumer)) };
  return postings;
}

/** The allocation of `after`, in which the figures by id hold only those that differ from the day's. */
export function changesTo(day: Day, after: Ledgers, holding: Holding = 'as-before'): Allocation {
  const { roster } = after;
  const before = day.allocation ?? blankAllocation(day);
  const changed = (field: Tallied, figures: Float64Array): Figures => {
    const listing = roster[TALLIES[field]];
    return changedFigures(
      listing,
      before[field]?.toVector(listing) ?? new Float64Array(figures.length),
      figures,
    );
  };
  const [waitingDemand, waiting] = [waitingDemandIn(after), waitingIn(after)];
  const unmet = unmetIn(after, waitingDemand);
  const shortfall = weighted(roster.network, unmet);
  const changes: Allocation = {
    sent: changed('sent', after.sent),
    unmet: changed('unmet', unmet),
    unusedReserve: changed('unusedReserve', waiting),
    shortfall,
    withinGuarantee: !hasOutsiders(after) && isWithin(roster.guarantee, after.requests, shortfall),
    ...changedCosts(before, after),
  };
  if (roster.fleet.sending === 'look-ahead') {
    const nothing = new Float64Array(waiting.length);
    const most = { afresh: waiting, 'as-before': before.held?.toVector(roster.depots) ?? nothing, nothing }[
      holding
    ];
    changes.held = changed('held', heldIn(after, waitingDemand, most));
  }
  const hasTrips = roster.isTimed || after.delivered !== roster.zeros || after.trips !== roster.zeros;
  if (hasTrips) {
    changes.delivered = changed('delivered', after.delivered);
    changes.trips = changed('trips', after.trips);
  }
  if (
    hasTrips ||
    roster.carries ||
    before.waiting ||
    day.bookings ||
    day.carried ||
    after.settlements.length > 0
  )
    changes.waiting = changed('waiting', day.status === 'closed' ? roster.zeros : waitingDemand);
  const surplus = changedSurplus(before.surplus, after);
  return Object.keys(surplus).length > 0 ? { ...changes, surplus } : changes;
}

export function changesNothing({ allocation }: Day, changes: Allocation): boolean {
  return (
    allocation?.withinGuarantee === changes.withinGuarantee &&
    [...TALLIED, ...PAIRED, 'surplus' as const].every(
      (field) => Object.keys(changes[field] ?? {}).length === 0,
    )
  );
}

/** Whether a consumer that the guarantee leaves out has asked for anything. */
export function hasOutsiders({ roster, requests }: Pick<Ledgers, 'roster' | 'requests'>): boolean {
  return roster.outsiders.some((consumer) => requests[consumer] > 0);
}

function changedCosts(
  before: Pick<Allocation, (typeof PAIRED)[number]>,
  after: Ledgers,
): Partial<Allocation> {
  const { roster, standIns, hired } = after;
  const { fleet } = roster;
  const costs: Partial<Allocation> = {};
  const loans = withLoans(after.loans, after.endedLoans);
  if (roster.loanLinks.length > 0 || loans.length > 0 || before.loans) {
    costs.loans = changedPairs(before.loans ?? [], loans);
    costs.loanCost = loans.reduce(
      (sum, { from, to, vehicles }) => sum + vehicles * roster.loanCost(from, to),
      0,
    );
  }
  if (fleet.kinds?.length) {
    costs.standIns = changedPairs(before.standIns ?? [], standIns);
    costs.standInCost = standInCostOf(fleet, standIns);
  }
  const subcontracts = after.settlements.filter(({ as }) => as === 'subcontracted');
  if (fleet.hire?.length || subcontracts.length > 0 || before.hired) {
    costs.hired = changedPairs(before.hired ?? [], hired);
    costs.hireCost = subcontracts.reduce((sum, { cost = 0 }) => sum + cost, hireCostOf(fleet, hired));
  }
  return costs;
}

function changedSurplus(before: Figures = {}, after: Ledgers): Figures {
  const { ids, index } = after.roster.consumers;
  const changed: Figures = {};
  for (const id of Object.keys(before)) if (after.sent[index.get(id)!] === 0) changed[id] = 0;
  for (let consumer = 0; consumer < ids.length; consumer++) {
    if (after.sent[consumer] === 0) continue;
    const surplus = surplusAt(after, consumer);
    if (surplus !== figureOf(before, ids[consumer])) changed[ids[consumer]] = surplus;
  }
  return changed;
}
