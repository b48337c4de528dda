import { unmetOf } from '../v1/allocate.js';
import { sumByDepot } from '../v1/network.js';
import { conflict } from '../v1/rejection.js';
import { EPSILON, excessOf } from '../v1/tolerances.js';
import { sincePlan, type Day } from './day.js';
import { minus, plus } from './decimals.js';
import { rosterOf, type Roster } from './roster.js';
import type { Fleet, Loan } from './schemas.js';

/** Where a planned day's vehicles are, by the roster's indexes. The arrays are its own, for a command to change. */
export interface Standing {
  roster: Roster;
  requests: Float64Array;
  /** By consumer: the direct vehicles that are still with it. */
  direct: Float64Array;
  /** By consumer: the reserve vehicles that are with it. */
  sent: Float64Array;
  /** By depot: its planned reserve, with what was added or called back from a direct run. */
  gained: Float64Array;
  brokenDown: Float64Array;
  loans: Loan[];
  /** The consumers whose reserve vehicles are set by hand. */
  overridden: Set<number>;
}

/** `fleet` must be the version that the day's plan pins. */
export function rosterFor(day: Day, fleet: Fleet): Roster {
  const { plan, date, joined } = day;
  if (plan) return rosterOf({ date, plan, joined }, fleet);
  const remedy = `Plan it first, with POST /v1/fleets/${day.fleet}/days/${date}/runs.`;
  throw conflict(`${date} has no plan yet.`, remedy);
}

export function standingOf(day: Day, fleet: Fleet): Standing {
  const { allocation } = day;
  const roster = rosterFor(day, fleet);
  const { consumers, depots, guarantee } = roster;
  const standing: Standing = {
    roster,
    requests: day.requests?.toVector(consumers) ?? new Float64Array(consumers.ids.length),
    direct: guarantee.split.direct.slice(),
    sent: allocation?.sent.toVector(consumers) ?? new Float64Array(consumers.ids.length),
    gained: guarantee.split.reserve.slice(),
    brokenDown: new Float64Array(depots.ids.length),
    loans: allocation?.loans ?? [],
    overridden: new Set(Object.keys(day.overrides ?? {}).map((id) => consumers.index.get(id)!)),
  };
  if (!roster.network.whole) dropResidue(standing);
  for (const { depot, consumer, vehicles } of sincePlan(day, day.breakdowns)) {
    if (consumer === undefined) raise(standing.brokenDown, depots.index.get(depot)!, vehicles);
    else lower(standing.direct, consumers.index.get(consumer)!, vehicles);
  }
  for (const { depot, vehicles } of sincePlan(day, day.additions))
    raise(standing.gained, depots.index.get(depot)!, vehicles);
  for (const { consumer, vehicles } of sincePlan(day, day.directRecalls))
    recallDirect(standing, consumers.index.get(consumer)!, vehicles);
  return standing;
}

/** Recalls under version 1 could leave 1e-16 of a vehicle behind. */
function dropResidue({ roster, sent, gained }: Standing): void {
  for (let at = 0; at < sent.length; at++)
    if (sent[at] < gained[roster.network.depotOf[at]] * EPSILON) sent[at] = 0;
}

export function raise(figures: Float64Array, at: number, by: number): void {
  figures[at] = plus(figures[at], by);
}

export function lower(figures: Float64Array, at: number, by: number): void {
  figures[at] = minus(figures[at], by);
}

export function recallDirect({ direct, gained, roster }: Standing, consumer: number, vehicles: number): void {
  lower(direct, consumer, vehicles);
  raise(gained, roster.network.depotOf[consumer], vehicles);
}

export function unmetIn({ roster, direct, sent, requests }: Standing): Float64Array {
  return unmetOf(roster.network, direct, sent, requests);
}

/** By depot: the vehicles that it has `lent` or `borrowed`. */
export function loansByDepot({ roster, loans }: Standing): Record<'lent' | 'borrowed', Float64Array> {
  const { index, ids } = roster.depots;
  const [lent, borrowed] = [new Float64Array(ids.length), new Float64Array(ids.length)];
  for (const { from, to, vehicles } of loans) {
    raise(lent, index.get(from)!, vehicles);
    raise(borrowed, index.get(to)!, vehicles);
  }
  return { lent, borrowed };
}

/** By depot: every reserve vehicle that it can use today, whether or not it has left. */
export function usableIn(standing: Standing): Float64Array {
  const { lent, borrowed } = loansByDepot(standing);
  return standing.gained.map((gained, at) =>
    minus(gained + borrowed[at], standing.brokenDown[at] + lent[at]),
  );
}

/** By depot: the vehicles that are there now. */
export function waitingIn(standing: Standing): Float64Array {
  const gone = sumByDepot(standing.roster.network, standing.sent);
  return usableIn(standing).map((usable, at) => minus(usable, gone[at]));
}

/** The reserve vehicles that a consumer could give back and be no shorter. An override is taken to be meant. */
export function surplusAt(
  { roster, requests, direct, sent, overridden }: Standing,
  consumer: number,
): number {
  if (sent[consumer] === 0 || overridden.has(consumer)) return 0;
  const { whole, directRate, reserveRate } = roster.network;
  const rate = reserveRate[consumer];
  const serves = directRate[consumer] * direct[consumer] + rate * sent[consumer];
  if (rate === 0 || excessOf(requests[consumer], directRate[consumer] * direct[consumer]) === 0)
    return sent[consumer];
  const spare = minus(serves, requests[consumer]) / rate;
  if (!whole) return Math.min(spare, sent[consumer]);
  const most = Math.min(Math.round(spare), sent[consumer]);
  const left = directRate[consumer] * direct[consumer] + rate * (sent[consumer] - most);
  return most > 0 && excessOf(requests[consumer], left) > 0 ? most - 1 : most;
}
