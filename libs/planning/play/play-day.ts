import { unmetOf } from '#rules/sending/network.js';
import type { Board, Link, Loan } from '#rules/sending/board.js';
import { send } from '#rules/sending/send.js';
import type { Network, ShouldStop, Split } from '#solver/model.js';
import { excessOf, totalOf } from '#solver/rounding.js';
import type { LookAhead } from '../look-ahead/look-ahead.js';
import type { CallOrder } from './call-order.js';

/** How a fleet sends its reserve. With neither links nor look-ahead, that is first come. */
export interface Sender {
  network: Network;
  links: readonly Link[];
  lookAhead?: Pick<LookAhead, 'pricesFor'>;
}

export interface Played {
  shortfall: number;
  unmet: number;
  loanCost: number;
}

/** Every request is in before a vehicle leaves. */
export function playTogether(sender: Sender, split: Split, requests: Float64Array): Played {
  const { network, links, lookAhead } = sender;
  const unmet = unmetOf(network, split.direct, new Float64Array(requests.length), requests);
  const board = { network, links, requests, unmet, waiting: split.reserve, lendable: split.reserve };
  const isFirstCome = !lookAhead && links.length === 0;
  const covered = isFirstCome
    ? split.direct.map((vehicles, at) => network.directRate[at] * vehicles)
    : undefined;
  const { more, loans } = send({ ...board, covered });
  return playedOf(network, unmetOf(network, split.direct, more, requests), costOf(links, loans));
}

/** A vehicle leaves only in answer to its consumer's own call, and nothing is released at the end. */
export function playOneByOne(
  sender: Sender,
  split: Split,
  calls: CallOrder,
  shouldStop?: ShouldStop,
): Played {
  const { network, links, lookAhead } = sender;
  const { directRate, reserveRate, depotOf } = network;
  const [requests, unmet, sent] = [0, 1, 2].map(() => new Float64Array(depotOf.length));
  const [heard, mayBeServed] = [0, 1].map(() => new Uint8Array(depotOf.length));
  const covered = split.direct.map((vehicles, consumer) => directRate[consumer] * vehicles);
  // Borrowed vehicles leave at once, so all that wait are the depot's own.
  const waiting = split.reserve.slice();
  const board: Board = { network, links, requests, unmet, mayBeServed, waiting, lendable: waiting };
  let loanCost = 0;

  const answer = (consumer: number, minutes: number | undefined): number => {
    const depot = depotOf[consumer];
    mayBeServed[consumer] = 1;
    const { more, loans } = send(board, lookAhead?.pricesFor(board, { covered, heard, minutes }));
    mayBeServed[consumer] = 0;
    loanCost += costOf(links, loans);
    for (const { from, to, vehicles } of loans) {
      waiting[from] = excessOf(waiting[from], vehicles);
      waiting[to] += vehicles;
    }
    waiting[depot] = excessOf(waiting[depot], more[consumer]);
    return more[consumer];
  };
  // With one caller and one depot, the first-come rule comes down to this. A backtest plays millions of such calls.
  const answerFirstCome = (consumer: number): number => {
    const [depot, rate] = [depotOf[consumer], reserveRate[consumer]];
    let needed = unmet[consumer] / rate;
    if (network.whole) {
      needed = Math.floor(needed);
      if (excessOf(requests[consumer], covered[consumer] + rate * needed) > 0) needed++;
    }
    const going = Math.min(needed, waiting[depot]);
    waiting[depot] = excessOf(waiting[depot], going);
    return going;
  };

  const isFirstCome = !lookAhead && links.length === 0;
  for (let call = 0; call < calls.consumer.length; call++) {
    const consumer = calls.consumer[call];
    heard[consumer] = 1;
    requests[consumer] = calls.total[call];
    unmet[consumer] = excessOf(requests[consumer], covered[consumer]);
    if (unmet[consumer] === 0 || reserveRate[consumer] === 0) continue;
    if (waiting[depotOf[consumer]] === 0 && links.length === 0) continue;
    if (!isFirstCome && shouldStop?.()) break;
    sent[consumer] += isFirstCome ? answerFirstCome(consumer) : answer(consumer, calls.minutes?.[call]);
    covered[consumer] =
      directRate[consumer] * split.direct[consumer] + reserveRate[consumer] * sent[consumer];
    unmet[consumer] = excessOf(requests[consumer], covered[consumer]);
  }
  return playedOf(network, unmet, loanCost);
}

export function costOf(links: readonly Link[], loans: Loan[]): number {
  // The loans are in the order of the links.
  let at = 0;
  return loans.reduce((sum, { from, to, vehicles }) => {
    while (links[at].from !== from || links[at].to !== to) at++;
    return sum + links[at].cost * vehicles;
  }, 0);
}

function playedOf({ weight }: Network, unmet: Float64Array, loanCost: number): Played {
  let shortfall = 0;
  for (let consumer = 0; consumer < unmet.length; consumer++) shortfall += weight[consumer] * unmet[consumer];
  return { shortfall, unmet: totalOf(unmet), loanCost };
}
