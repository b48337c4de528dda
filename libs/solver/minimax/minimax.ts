import type { Guarantee, Network, ShouldStop, Split, Supply } from '../model.js';
import { drain } from '../numeric/drain.js';
import { placeSpare } from '../placing/place-spare.js';
import { splitAtLevel, splitForReserves } from '../placing/split-for-reserves.js';
import type { Progress } from '../progress.js';
import { worstConcentratedDay } from '../worst-case/concentrated.js';
import { coveredDemandOf } from '../worst-case/covered-demand.js';
import { worstCaseOf } from '../worst-case/worst-case.js';
import { OPTIMALITY_TOLERANCE } from '../tolerances.js';
import { divisibleOptimum } from './divisible-optimum.js';
import { padReserves, widestSplit } from './leftovers.js';
import { wholeOptimum } from './whole-optimum.js';

interface Judged {
  split: Split;
  guarantee: Guarantee;
}

export interface Minimax extends Judged {
  lowerBound: number;
}

/** The split with the least worst case when the total may fall on the consumers in any way. */
export function minimax(
  network: Network,
  supply: Supply,
  total: number,
  shouldStop: ShouldStop,
): Generator<Progress, Minimax> {
  return (network.whole ? wholeMinimax : divisibleMinimax)(network, supply, total, shouldStop);
}

/** No split has a lower worst case without ranges. With divisible vehicles, some split has this one. */
export function concentratedBound(
  network: Network,
  supply: Supply,
  total: number,
  shouldStop: ShouldStop,
): number {
  return network.whole
    ? drain(wholeOptimum(network, supply, coveredDemandOf(network, { total }).total, shouldStop)).lowerBound
    : drain(divisibleOptimum(network, supply, total, shouldStop)).lowerBound;
}

function* divisibleMinimax(
  network: Network,
  supply: Supply,
  total: number,
  shouldStop: ShouldStop,
): Generator<Progress, Minimax> {
  let best: Judged | undefined;
  const judged = (split: Split): Judged => ({
    split,
    guarantee: worstConcentratedDay(network, split, total),
  });
  const bestWith = (reserve: Float64Array, lowerBound: number): Judged => {
    const next = judged(
      splitAtLevel(network, supply, total, reserve, lowerBound) ??
        splitForReserves(network, supply, total, reserve),
    );
    const toBeat = Math.max(best?.guarantee.worstCase ?? Infinity, lowerBound * (1 + OPTIMALITY_TOLERANCE));
    if (next.guarantee.worstCase <= toBeat) best = next;
    return best!;
  };

  const search = divisibleOptimum(network, supply, total, shouldStop);
  let step = search.next();
  for (; !step.done; step = search.next()) {
    const { lowerBound, reserve } = step.value;
    // A split costs more than the step that led to it, so it is worked out only for a reader.
    let read: typeof best;
    yield {
      lowerBound,
      get split() {
        return (read ??= bestWith(reserve, lowerBound)).split;
      },
      get upperBound() {
        return (read ??= bestWith(reserve, lowerBound)).guarantee.worstCase;
      },
    };
  }

  const { lowerBound, reserve } = step.value;
  const widest = lowerBound === 0 ? judged(widestSplit(network, supply, total, shouldStop)) : undefined;
  return { ...(widest?.guarantee.worstCase === 0 ? widest : bestWith(reserve, lowerBound)), lowerBound };
}

function* wholeMinimax(
  network: Network,
  supply: Supply,
  total: number,
  shouldStop: ShouldStop,
): Generator<Progress, Minimax> {
  const wholeTotal = coveredDemandOf(network, { total }).total;
  const { lowerBound, split: lean } = drain(wholeOptimum(network, supply, wholeTotal, shouldStop));

  // Part loads can make a spread-out day worse than any concentrated one, so each way of using the
  // leftover vehicles is judged by its true worst case. A split with no reserve has no part loads.
  const candidates = [
    ...(lowerBound === 0 ? [() => widestSplit(network, supply, wholeTotal, shouldStop)] : []),
    () => padReserves(network, supply, wholeTotal, lean),
    () => placeSpare(network, supply, wholeTotal, lean),
    () => splitForReserves(network, supply, wholeTotal, new Float64Array(lean.reserve.length)),
  ];
  const tried: Split[] = [];
  let best: Minimax | undefined;
  for (const candidate of candidates) {
    if (best !== undefined && shouldStop()) break;
    const split = candidate();
    const toBeat = best?.guarantee.worstCase ?? Infinity;
    const hopeless = worstConcentratedDay(network, split, wholeTotal).worstCase >= toBeat;
    if (hopeless || tried.some((other) => areEqual(other, split))) continue;
    tried.push(split);

    const guarantee = worstCaseOf(network, split, { total }, shouldStop);
    if (guarantee.worstCase >= toBeat) continue;
    best = { split, guarantee, lowerBound };
    if (guarantee.worstCase <= lowerBound * (1 + OPTIMALITY_TOLERANCE) || shouldStop()) break;
    yield { split, lowerBound, upperBound: guarantee.worstCase };
  }
  return best!;
}

function areEqual(first: Split, second: Split): boolean {
  return (['reserve', 'direct'] as const).every((kind) =>
    first[kind].every((vehicles, index) => vehicles === second[kind][index]),
  );
}
