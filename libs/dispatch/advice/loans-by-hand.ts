import type { Ledgers } from '#rules/ledgers/accounts.js';
import { ledgersOf } from '#rules/ledgers/ledgers.js';
import { boardOf } from '#rules/ledgers/send-waiting.js';
import { waitingIn } from '#rules/ledgers/vehicle-ledger.js';
import { membersOf } from '#rules/sending/network.js';
import { standInCost } from '#rules/sending/pools.js';
import { minus, plus, roundUp } from '#rules/tolerances.js';
import type { Trial } from './trial.js';

export interface LoanByHand {
  from: string;
  to: string;
  kind?: string;
  vehicles: number;
  trial: Trial;
}

const MOST_BORROWERS = 3;
const MOST_ROUNDS = 5;
const reason = 'As advised.';

/**
 * For the depots that lack most, a loan from the depot with the most to spare. A depot that lists `lendsTo` lends
 * only so, which allocating does. `allocated` is the trial of that alone.
 */
export function* loansByHand(untouched: Trial, allocated: Trial): Generator<LoanByHand> {
  const { fleet } = untouched.context;
  const ledgers = ledgersOf(untouched.day, fleet);
  const { pools, depots, network, fleet: present } = ledgers.roster;
  const [now, then] = [boardOf(ledgers), boardOf(ledgersOf(allocated.day, fleet))];
  const spareAt = (pool: number): number => Math.min(now.lendable[pool], then.lendable[pool]);
  const lenders = [...pools.list.keys()]
    .filter((pool) => pool < pools.firstHirer && spareAt(pool) > 0)
    .filter((pool) => Object.keys(present.depots[pools.list[pool].depot!].lendsTo ?? {}).length === 0)
    .sort((first, second) => spareAt(second) - spareAt(first));

  const needs = pools.list.map((_, pool) => {
    const short = [...membersOf(pools.network, pool)].filter(
      (at) => now.unmet[at] > 0 && now.mayBeServed![at] && network.reserveRate[at] > 0,
    );
    const loads = short.map((at) => now.unmet[at] / network.reserveRate[at]);
    const vehicles = minus(
      loads.reduce((sum, load) => plus(sum, network.whole ? roundUp(load) : load), 0),
      now.waiting[pool],
    );
    return { pool, vehicles, worth: short.reduce((sum, at) => sum + network.weight[at] * now.unmet[at], 0) };
  });
  let found = 0;
  for (const need of needs
    .filter(({ vehicles }) => vehicles > 0)
    .sort((first, second) => second.worth - first.worth)) {
    const { depot, kind: needed } = pools.list[need.pool];
    const able = lenders.filter(
      (pool) =>
        pools.list[pool].depot !== depot && standInCost(present, pools.list[pool].kind, needed) !== undefined,
    );
    const lender = able.find((pool) => pools.list[pool].kind === needed) ?? able.at(0);
    if (lender === undefined) continue;
    const loan = {
      from: depots.ids[pools.list[lender].depot!],
      to: depots.ids[depot!],
      kind: pools.list[lender].kind,
    };
    const wanted = Math.min(need.vehicles, spareAt(lender));
    const makesRoom = roomAt(ledgers, depot!) < wanted && allocated.moves.length > 0;
    const start = makesRoom ? allocated : untouched;
    yield lendInRounds(start, loan, wanted, depot!);
    if (++found === MOST_BORROWERS) return;
  }
}

/** A depot with little room takes what it can, sends that on, and takes more. */
function lendInRounds(
  start: Trial,
  loan: Pick<LoanByHand, 'from' | 'to' | 'kind'>,
  wanted: number,
  borrower: number,
): LoanByHand {
  let [trial, left] = [start, wanted];
  for (let round = 0; round < MOST_ROUNDS && left > 0; round++) {
    const ledgers = ledgersOf(trial.day, trial.context.fleet);
    const { depots, pools } = ledgers.roster;
    const there = boardOf(ledgers).lendable[pools.poolOf(depots.index.get(loan.from)!, loan.kind)];
    const vehicles = Math.min(left, there, roomAt(ledgers, borrower));
    if (vehicles === 0) break;
    trial = trial.followedBy({ type: 'Lend', ...loan, vehicles, reason }).followedBy({ type: 'Allocate' });
    left = minus(left, vehicles);
  }
  return { ...loan, vehicles: minus(wanted, left), trial };
}

export function roomAt(ledgers: Ledgers, depot: number): number {
  const { capacity } = ledgers.roster.fleet.depots[depot];
  return capacity === undefined ? Infinity : minus(capacity, waitingIn(ledgers)[depot]);
}
