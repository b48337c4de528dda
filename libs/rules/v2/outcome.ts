import { figureOf, type Figures } from '../v1/figures.js';
import { isWithin } from '../v1/guarantee.js';
import { weighted } from '../v1/network.js';
import { exceeds, roundUp } from '../v1/tolerances.js';
import { allocationOf, type Day } from './day.js';
import type { Outcome } from './events.js';
import { blankAllocation, withChanges } from './evolve-day.js';
import { changedPairs } from './loans.js';
import type { Allocation } from './schemas.js';
import { surplusAt, unmetIn, waitingIn, type Standing } from './standing.js';
import { changedFigures } from './tally.js';

/**
 * What look-ahead holds after a command: whatever is wanted and still waits, if prices have just been applied;
 * no more than before, after an incident; or nothing.
 */
export type Holding = 'afresh' | 'as-before' | 'nothing';

/** What an event records of where it left the vehicles. */
export function outcomeOf(day: Day, after: Standing, holding: Holding = 'as-before'): Outcome {
  return recordOf(day, after, changesTo(day, after, holding));
}

export function recordOf(day: Day, { roster }: Standing, changes: Allocation): Outcome {
  if (roster.fleet.sending === 'look-ahead') return { changes };
  return { allocation: allocationOf(withChanges(day.allocation ?? blankAllocation(day), changes)) };
}

/** The allocation of `after`, in which the figures by id hold only those that differ from the day's. */
export function changesTo(day: Day, after: Standing, holding: Holding): Allocation {
  const { roster, loans } = after;
  const { consumers, depots } = roster;
  const before = day.allocation ?? blankAllocation(day);
  const [unmet, waiting] = [unmetIn(after), waitingIn(after)];
  const shortfall = weighted(roster.network, unmet);
  const changes: Allocation = {
    sent: changedFigures(consumers, before.sent.toVector(consumers), after.sent),
    unmet: changedFigures(consumers, before.unmet.toVector(consumers), unmet),
    unusedReserve: changedFigures(depots, before.unusedReserve.toVector(depots), waiting),
    shortfall,
    withinGuarantee: !hasOutsiders(after) && isWithin(roster.guarantee, after.requests, shortfall),
  };
  if (roster.links.length > 0 || loans.length > 0 || before.loans) {
    changes.loans = changedPairs(before.loans ?? [], loans);
    changes.loanCost = loanCostOf(after);
  }
  if (roster.fleet.sending === 'look-ahead') {
    const held = before.held?.toVector(depots) ?? new Float64Array(waiting.length);
    const most = { afresh: waiting, 'as-before': held, nothing: waiting.map(() => 0) }[holding];
    const wanted = wantedFrom(after, unmet, waiting, most);
    changes.held = changedFigures(
      depots,
      held,
      most.map((limit, at) => Math.min(limit, waiting[at], wanted[at])),
    );
  }
  const surplus = changedSurplus(before.surplus, after);
  return Object.keys(surplus).length > 0 ? { ...changes, surplus } : changes;
}

export function changesNothing({ allocation }: Day, changes: Allocation): boolean {
  const { sent, unmet, unusedReserve, held = {}, loans = [], surplus = {} } = changes;
  return (
    allocation?.withinGuarantee === changes.withinGuarantee &&
    [sent, unmet, unusedReserve, held, loans, surplus].every((part) => Object.keys(part).length === 0)
  );
}

/** Whether a consumer that the guarantee leaves out has asked for anything. */
export function hasOutsiders({ roster, requests }: Standing): boolean {
  return roster.outsiders.some((consumer) => requests[consumer] > 0);
}

/** A loan between depots that are not linked has no stated cost. */
function loanCostOf({ roster: { links, depots }, loans }: Standing): number {
  if (loans.length === 0) return 0;
  const costs = new Map(links.map(({ from, to, cost }) => [from * depots.ids.length + to, cost]));
  return loans.reduce((sum, { from, to, vehicles }) => {
    const pair = depots.index.get(from)! * depots.ids.length + depots.index.get(to)!;
    return sum + vehicles * (costs.get(pair) ?? 0);
  }, 0);
}

/** By depot: how many vehicles would do some good at once, at its own consumers or by a loan. */
function wantedFrom(
  standing: Standing,
  unmet: Float64Array,
  waiting: Float64Array,
  most: Float64Array,
): Float64Array {
  const { network, links } = standing.roster;
  const { whole, weight, reserveRate, members, firstMember } = network;
  const wantedAt = (depot: number, cost: number): number => {
    let wanted = 0;
    for (let slot = firstMember[depot]; slot < firstMember[depot + 1]; slot++) {
      const consumer = members[slot];
      const rate = reserveRate[consumer];
      if (unmet[consumer] === 0 || rate === 0 || standing.overridden.has(consumer)) continue;
      const saves = weight[consumer] * (whole ? Math.min(rate, unmet[consumer]) : rate);
      if (exceeds(saves, cost)) wanted += whole ? roundUp(unmet[consumer] / rate) : unmet[consumer] / rate;
    }
    return wanted;
  };
  const wanted = most.map((limit, depot) => (limit > 0 ? wantedAt(depot, 0) : 0));
  for (const { from, to, cost } of links)
    if (wanted[from] < most[from]) wanted[from] += Math.max(0, wantedAt(to, cost) - waiting[to]);
  return wanted;
}

function changedSurplus(before: Figures = {}, after: Standing): Figures {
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
