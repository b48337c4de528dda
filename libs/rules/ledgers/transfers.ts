import type { Loan } from '#documents/allocation.js';
import type { Lot, Place, Transfer } from '#documents/vehicles.js';
import { minus } from '../tolerances.js';
import type { Ledgers } from './accounts.js';
import { countOf, first } from './lot-book.js';
import { lentBetween, withLoanByHand, withLoans, withoutLoans } from './pairs.js';
import { lower, raise, waitingIn } from './vehicle-ledger.js';

// Each function is one kind of transfer in the vehicle ledger. It keeps the counts and the lots in step.

/** Where a consumer's direct vehicles, or its reserve ones, are. */
export function placeWith({ roster }: Ledgers, consumer: number, direct: boolean): Place {
  return { consumer: roster.consumers.ids[consumer], ...(direct && { direct }) };
}

export function lotsWith(ledgers: Ledgers, consumer: number, direct: boolean): Lot[] {
  return ledgers.lots.at(placeWith(ledgers, consumer, direct), ledgers[direct ? 'direct' : 'sent'][consumer]);
}

/** Vehicles leave for a consumer, from any depot or from a hirer. The caller counts them in `sent`, and as loans. */
export function sendLot(ledgers: Ledgers, lot: Omit<Lot, 'at'> & { at?: Place }, consumer: number): void {
  const { id, depot, tripMinutes } = ledgers.roster.fleet.consumers[consumer];
  const { home, owed, depot: from = depot } = lot.at ?? {};
  const since = tripMinutes === undefined ? undefined : ledgers.time;
  ledgers.lots.move(lot, { consumer: id, depot: from === depot ? undefined : from, home, owed, since });
  ledgers.standIns = withLoans(ledgers.standIns, standInsOf(ledgers, [lot], consumer));
}

/** They wait at the consumer's depot, even if borrowed. Unless they did some work, it is as if they never stood in. */
export function recallLots(
  ledgers: Ledgers,
  lots: Lot[],
  consumer: number,
  haveWorked: boolean = false,
): void {
  const { depot } = ledgers.roster.fleet.consumers[consumer];
  for (const lot of lots) {
    const { direct, depot: lender, home, owed } = lot.at;
    // Only a vehicle with a kind or a morning's loan needs marking. The counts know of the rest.
    const isMarked = direct ?? lot.kind !== undefined;
    const isOwed = owed ?? (haveWorked && lot.hirer !== undefined ? true : undefined);
    ledgers.lots.move(lot, { depot, home: home ?? (isMarked ? lender : undefined), owed: isOwed });
    if (!direct && !haveWorked)
      ledgers.standIns = withoutLoans(ledgers.standIns, standInsOf(ledgers, [lot], consumer));
  }
}

export function recall(
  ledgers: Ledgers,
  lots: Lot[],
  consumer: number,
  vehicles: number,
  haveWorked?: boolean,
): void {
  const isDirect = lots.at(0)?.at.direct;
  lower(isDirect ? ledgers.direct : ledgers.sent, consumer, vehicles);
  if (isDirect) raise(ledgers.gained, ledgers.roster.network.depotOf[consumer], vehicles);
  recallLots(ledgers, lots, consumer, haveWorked);
}

/** They have delivered, and join the reserve of the depot that they left. */
export function comeBack(ledgers: Ledgers, lots: Lot[], consumer: number): void {
  const { depot: own } = ledgers.roster.fleet.consumers[consumer];
  for (const lot of lots) {
    const { direct, depot = own, home } = lot.at;
    lower(direct ? ledgers.direct : ledgers.sent, consumer, lot.vehicles);
    if (direct) raise(ledgers.gained, ledgers.roster.depots.index.get(depot)!, lot.vehicles);
    else if (depot !== own)
      shift(ledgers, 'loans', 'endedLoans', { from: depot, to: own, vehicles: lot.vehicles });
    ledgers.lots.move(lot, { depot, home, owed: lot.hirer === undefined ? undefined : true });
  }
}

export function takeOut(
  ledgers: Ledgers,
  lots: Lot[],
  vehicles: number,
  depot: number,
  consumer?: number,
): void {
  const isDirect = lots.at(0)?.at.direct;
  if (consumer !== undefined) lower(isDirect ? ledgers.direct : ledgers.sent, consumer, vehicles);
  if (!isDirect) raise(ledgers.away, depot, vehicles);
  for (const lot of lots) ledgers.lots.move(lot, { away: true });
}

export function add(ledgers: Ledgers, lot: Omit<Lot, 'at'> & { at?: Place }, depot: number): void {
  raise(ledgers.gained, depot, lot.vehicles);
  ledgers.lots.move(lot, { depot: ledgers.roster.depots.ids[depot] });
}

export function lendByHand(ledgers: Ledgers, lots: Lot[], loan: Loan): void {
  ledgers.loans = withLoanByHand(ledgers.loans, loan);
  moveBetweenDepots(ledgers, lots, loan);
}

/** Idle vehicles go back to the depot that lent them, which cancels the cost. */
export function repay(ledgers: Ledgers, lots: Lot[], loan: Loan): void {
  ledgers.loans = withoutLoans(ledgers.loans, [loan]);
  moveBetweenDepots(ledgers, lots, { from: loan.to, to: loan.from, vehicles: loan.vehicles });
}

/** A hired vehicle that did no work goes back to its hirer, which cancels the cost. */
export function handBack(ledgers: Ledgers, lot: Lot, depot: number): void {
  const { vehicles, hirer, at } = lot;
  ledgers.hired = withoutLoans(ledgers.hired, [{ from: hirer!, to: at.depot!, vehicles }]);
  lower(ledgers.gained, depot, vehicles);
  ledgers.lots.move(lot, undefined);
}

/** Makes a transfer backwards. Its entry must be taken off the day too, since the counts are posted from those. */
export function reverse(ledgers: Ledgers, { from, to, ...equal }: Transfer): void {
  const { consumers, depots, network } = ledgers.roster;
  const { vehicles } = equal;
  const consumer = from?.consumer === undefined ? undefined : consumers.index.get(from.consumer)!;
  const depot = consumer === undefined ? depots.index.get(from?.depot ?? '') : network.depotOf[consumer];
  if (consumer !== undefined) raise(from!.direct ? ledgers.direct : ledgers.sent, consumer, vehicles);
  if (to!.away) {
    if (!from!.direct) lower(ledgers.away, depot!, vehicles);
  } else if (consumer === undefined || from!.direct)
    lower(ledgers.gained, depots.index.get(to!.depot!)!, vehicles);
  else if (from!.depot !== undefined)
    shift(ledgers, 'endedLoans', 'loans', { from: from!.depot, to: depots.ids[depot!], vehicles });
  ledgers.lots.move({ ...equal, at: to }, from);
}

export function standInsOf({ roster }: Ledgers, lots: Omit<Lot, 'at'>[], consumer: number): Loan[] {
  const to = roster.fleet.consumers[consumer].kind;
  return lots.flatMap(({ kind: from, vehicles }) =>
    from === undefined || to === undefined || from === to ? [] : [{ from, to, vehicles }],
  );
}

function moveBetweenDepots(ledgers: Ledgers, lots: Lot[], { from, to }: Loan): void {
  for (const lot of lots) {
    const home = lot.at.home ?? (lot.kind === undefined ? undefined : from);
    ledgers.lots.move(lot, { depot: to, home: home === to ? undefined : home });
  }
  // One of the borrower's own vehicles may have paid a loan back. The one that is out has then become its own.
  const { roster } = ledgers;
  const out = roster.fleet.consumers
    .flatMap(({ id, depot }, at) =>
      depot === from && ledgers.sent[at] > 0 ? ledgers.lots.at({ consumer: id }) : [],
    )
    .filter(({ at }) => at.depot === to);
  for (const lot of first(out, minus(countOf(out), lentBetween(ledgers.loans, to, from))))
    ledgers.lots.move(lot, { ...lot.at, depot: undefined });
}

function shift(ledgers: Ledgers, from: 'loans' | 'endedLoans', to: 'loans' | 'endedLoans', loan: Loan): void {
  ledgers[from] = withoutLoans(ledgers[from], [loan]);
  ledgers[to] = withLoans(ledgers[to], [loan]);
}

/** Every vehicle that waits or is out, plain ones too: by depot, and then by consumer. */
export function presentLots(ledgers: Ledgers): Lot[] {
  const { depots, consumers } = ledgers.roster;
  const waiting = waitingIn(ledgers);
  return [
    ...depots.ids.flatMap((depot, at) => ledgers.lots.at({ depot }, waiting[at])),
    ...consumers.ids.flatMap((_, at) =>
      ledgers.direct[at] + ledgers.sent[at] > 0
        ? [...lotsWith(ledgers, at, true), ...lotsWith(ledgers, at, false)]
        : [],
    ),
  ];
}
