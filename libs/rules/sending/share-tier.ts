import { TIE } from '../tolerances.js';
import type { Board } from './board.js';
import type { Tier } from './loads.js';

const DIGITS_KEPT = 14;

/**
 * Adds `vehicles` of a tier to `more`. Where they are too few for it, each goes to the consumer with the least
 * share of its request met, and then to the one listed first. Bisection finds the share that they reach.
 */
export function shareTier(board: Board, tier: Tier, vehicles: number, more: Float64Array): void {
  const { loads } = tier;
  if (vehicles >= tier.vehicles) for (const load of loads) more[load.consumer] += load.vehicles;
  else if (loads.length === 1) more[loads[0].consumer] += vehicles;
  else sharesOf(board, tier, vehicles, more).forEach((share, at) => (more[loads[at].consumer] += share));
}

function sharesOf(board: Board, { loads }: Tier, vehicles: number, more: Float64Array): number[] {
  const { whole, reserveRate } = board.network;
  // In vehicles: each consumer's request, and how much of it is met.
  const asked = loads.map(({ consumer }) => board.requests[consumer] / reserveRate[consumer]);
  const met = loads.map(
    ({ consumer }, at) => asked[at] - board.unmet[consumer] / reserveRate[consumer] + more[consumer],
  );
  const takenAt = (share: number, at: number): number => {
    const wanted = share * asked[at] - met[at];
    return Math.max(0, Math.min(loads[at].vehicles, whole ? Math.ceil(wanted) : wanted));
  };

  // The search starts off-centre, so that it does not try the round shares at which whole vehicles tie.
  let [low, high] = [-0.1, 1.2];
  for (let halving = 0; halving < (whole ? 42 : 64); halving++) {
    const middle = (low + high) / 2;
    let taken = 0;
    for (let at = 0; at < loads.length && taken <= vehicles; at++) taken += takenAt(middle, at);
    if (taken <= vehicles) low = middle;
    else high = middle;
  }

  const shares = loads.map((_, at) => takenAt(low, at));
  let left = shares.reduce((rest, share) => rest - share, vehicles);
  return shares.map((share, at) => {
    const extra = Math.max(0, Math.min(left, takenAt(high, at) - share));
    left -= extra;
    return whole ? share + extra : tidied(share + extra, loads[at].vehicles, vehicles * TIE);
  });
}

function tidied(share: number, most: number, crumb: number): number {
  if (share >= most - crumb) return most;
  return share > crumb ? Number(share.toPrecision(DIGITS_KEPT)) : 0;
}
