import { sendMore } from '../v1/allocation.js';
import type { Day } from './day.js';
import { minus } from './decimals.js';
import { withLoans } from './loans.js';
import type { Board } from './sending/board.js';
import type { Prices } from './sending/prices.js';
import { sendReserve } from './sending/send-reserve.js';
import { loansByDepot, unmetIn, waitingIn, type Standing } from './standing.js';

/** Gives look-ahead's prices, or none if nothing is to be held. The server works them out, and an audit reads them. */
export type Pricing = (board: Board, standing: Standing, day: Day) => Prices | undefined;

/** `only` lists the consumers that may be served, if not all may. An overridden one never is. */
export function boardOf(standing: Standing, only?: number[]): Required<Board> {
  const { roster, requests, gained, brokenDown, overridden } = standing;
  const mayBeServed = new Uint8Array(requests.length).fill(only ? 0 : 1);
  for (const consumer of only ?? []) mayBeServed[consumer] = 1;
  for (const consumer of overridden) mayBeServed[consumer] = 0;
  const waiting = waitingIn(standing);
  const { lent } = loansByDepot(standing);
  // Borrowed vehicles count as the first to leave, so those that wait are the depot's own as far as can be.
  const lendable = waiting.map((there, at) => Math.min(there, minus(gained[at], brokenDown[at] + lent[at])));
  const { network, links } = roster;
  return { network, links, requests, unmet: unmetIn(standing), mayBeServed, waiting, lendable };
}

/** The same standing, once the board's waiting vehicles have gone where they help most. */
export function afterSending(standing: Standing, board: Required<Board>, prices?: Prices): Standing {
  const { fleet, network, links, depots } = standing.roster;
  const sent = standing.sent.slice();
  const add = (more: Float64Array): void => {
    for (let at = 0; at < more.length; at++) if (more[at] > 0) sent[at] += more[at];
  };
  // A fleet that neither looks ahead nor lends is allocated exactly as under version 1, ties included.
  if (fleet.sending !== 'look-ahead' && links.length === 0) {
    const requests = standing.requests.map((request, consumer) => request * board.mayBeServed[consumer]);
    add(sendMore(network, { ...standing, requests }, board.waiting));
    return { ...standing, sent };
  }
  const { more, loans } = sendReserve(board, prices);
  add(more);
  const named = loans.map(({ from, to, vehicles }) => ({
    from: depots.ids[from],
    to: depots.ids[to],
    vehicles,
  }));
  return { ...standing, sent, loans: withLoans(standing.loans, named) };
}
