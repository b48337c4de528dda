import { unmetOf, weighted } from '#rules/sending/network.js';
import { send } from '#rules/sending/send.js';
import { totalOf } from '#rules/tolerances.js';
import { lendableIn, type Opening } from './opening.js';
import { addCosts, type Played, type Sender } from './sender.js';

/** Every request is in before a vehicle leaves. */
export function playTogether(sender: Sender, opening: Opening, requests: Float64Array): Played {
  const { network, links, firstHirer, lookAhead } = sender;
  const { direct, reserve: waiting, guests, cost = 0 } = opening;
  const unmet = unmetOf(network, direct, new Float64Array(requests.length), requests);
  const isFirstCome = !lookAhead && links.length === 0;
  const covered = isFirstCome ? direct.map((vehicles, at) => network.directRate[at] * vehicles) : undefined;
  const lendable = guests ? lendableIn(opening) : waiting;
  const { more, loans } = send({ network, links, firstHirer, requests, unmet, waiting, lendable, covered });

  const left = unmetOf(network, direct, more, requests);
  const played = { shortfall: weighted(network, left), unmet: totalOf(left), loanCost: 0, cost };
  addCosts(sender, loans, played);
  return played;
}
