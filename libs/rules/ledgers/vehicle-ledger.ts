import type { Loan } from '#documents/allocation.js';
import { sincePlan, type Day } from '../day/day.js';
import type { Roster } from '../day/roster.js';
import { sumByDepot } from '../sending/network.js';
import { EPSILON, minus, plus } from '../tolerances.js';
import type { Ledgers, VehicleLedger } from './accounts.js';
import { LotBook } from './lot-book.js';
import { withLoans, withoutLoans } from './pairs.js';

/** The plan's vehicles, with the day's entries posted to them. */
export function vehicleLedgerOf(day: Day, roster: Roster): VehicleLedger {
  const { allocation } = day;
  const { consumers, depots, planned, network } = roster;
  const [direct, gained] = [planned.direct.slice(), planned.reserve.slice()];
  const sent = allocation?.sent.toVector(consumers) ?? roster.zeros.slice();
  const away = new Float64Array(depots.ids.length);
  const [depotAt, consumerAt] = [depots, consumers].map(
    ({ index }) =>
      (id: string) =>
        index.get(id)!,
  );
  // Release 0.1.0's recalls could leave 1e-16 of a vehicle behind.
  if (!network.whole)
    for (let at = 0; at < sent.length; at++)
      if (sent[at] < gained[network.depotOf[at]] * EPSILON) sent[at] = 0;

  for (const one of sincePlan(day, day.breakdowns, day.absences)) {
    if (one.consumer === undefined || one.direct === false) raise(away, depotAt(one.depot), one.vehicles);
    else lower(direct, consumerAt(one.consumer), one.vehicles);
  }
  for (const { depot, vehicles } of sincePlan(day, day.additions, day.adjustments))
    raise(vehicles > 0 ? gained : away, depotAt(depot), Math.abs(vehicles));
  for (const { to, vehicles } of allocation?.hired ?? []) raise(gained, depotAt(to), vehicles);
  for (const { consumer, vehicles } of sincePlan(day, day.directRecalls)) {
    lower(direct, consumerAt(consumer), vehicles);
    raise(gained, network.depotOf[consumerAt(consumer)], vehicles);
  }
  const wentHome: Loan[] = [];
  for (const back of day.returns ?? []) {
    if (!back.direct && !back.transfers) continue;
    const at = consumerAt(back.consumer);
    const to = depots.ids[network.depotOf[at]];
    for (const { vehicles, from } of back.transfers ?? [{ vehicles: back.vehicles, from: undefined }]) {
      if (back.direct) raise(gained, depotAt(from?.depot ?? to), vehicles);
      else if (from?.depot !== undefined) wentHome.push({ from: from.depot, to, vehicles });
    }
    if (back.direct) lower(direct, at, back.vehicles);
  }

  const endedLoans = withLoans([], wentHome);
  return {
    direct,
    sent,
    gained,
    away,
    loans: withoutLoans(allocation?.loans ?? [], endedLoans),
    endedLoans,
    standIns: allocation?.standIns ?? [],
    hired: allocation?.hired ?? [],
    lots: new LotBook(day.lots),
    overridden: new Set(Object.keys(day.overrides ?? {}).map(consumerAt)),
  };
}

export function raise(figures: Float64Array, at: number, by: number): void {
  figures[at] = plus(figures[at], by);
}

export function lower(figures: Float64Array, at: number, by: number): void {
  figures[at] = minus(figures[at], by);
}

/** By depot: the vehicles that it has `lent` or `borrowed`. */
export function loansByDepot({ depots }: Roster, loans: Loan[]): Record<'lent' | 'borrowed', Float64Array> {
  const [lent, borrowed] = [new Float64Array(depots.ids.length), new Float64Array(depots.ids.length)];
  for (const { from, to, vehicles } of loans) {
    raise(lent, depots.index.get(from)!, vehicles);
    raise(borrowed, depots.index.get(to)!, vehicles);
  }
  return { lent, borrowed };
}

/** By depot: every reserve vehicle that it can use today, whether or not it has left. */
export function usableIn({ roster, loans, gained, away }: Ledgers): Float64Array {
  const { lent, borrowed } = loansByDepot(roster, loans);
  return gained.map((own, at) => minus(own + borrowed[at], away[at] + lent[at]));
}

/** By depot: the vehicles that are there now. */
export function waitingIn(ledgers: Ledgers): Float64Array {
  const gone = sumByDepot(ledgers.roster.network, ledgers.sent);
  return usableIn(ledgers).map((usable, at) => minus(usable, gone[at]));
}
