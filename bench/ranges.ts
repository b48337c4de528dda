import { totalOf } from '#solver/rounding.js';
import { loadHighs } from '#solver/highs/runtime.js';
import type { Game } from '#solver/robust/game.js';
import { columnAndConstraintGeneration } from '#solver/robust/master-problem/column-and-constraint.js';
import { Incumbent } from '#solver/robust/incumbent/incumbent.js';
import { evenSplit } from '#solver/robust/multiplicative-weights/multiplicative-weights.js';
import { robustMinimax } from '#solver/robust/robust-minimax.js';
import { unpinnedSupply } from '#test/support/random-fleets.js';
import { seededRandom } from '#test/support/random.js';
import { finish } from '#test/support/searches.js';
import type { Figure } from './support/benchmark.js';
import { madeUpNetwork, neverStop } from './support/fleets.js';

/** What a run gets at the default time limit. */
const SECONDS_OF_WORK = 15;
const SOLVES = 10_000;
const MEGABYTE = 2 ** 20;

export async function* ranges(): AsyncGenerator<Figure> {
  const fleets = [
    [100, false, 1],
    [1000, false],
    [10_000, false],
    [20, true],
  ] as const;
  for (const [consumers, whole, atMost] of fleets) {
    const start = performance.now();
    const { result } = await finish(robustMinimax(rangedGame(consumers, whole, 1), SECONDS_OF_WORK));
    const fleet = `${consumers.toLocaleString('en')} consumers, ${whole ? 'whole' : 'divisible'}`;
    yield { label: fleet, value: (performance.now() - start) / 1000, unit: 's' };
    const gap = 100 * (result.guarantee.worstCase / result.lowerBound - 1);
    yield { label: 'worstCase above lowerBound', value: Math.round(100 * gap) / 100, unit: '%', atMost };
  }
}

/** Each search creates a HiGHS model, solves it several times, and disposes of it. */
export async function* highsLeak(): AsyncGenerator<Figure> {
  const highs = await loadHighs();
  let early = { highs: 0, process: 0 };
  for (let models = 0, seed = 1; models < SOLVES; seed++) {
    const best = new Incumbent(rangedGame(3, false, seed), { exact: Infinity, most: Infinity });
    best.consider(evenSplit(best.game));
    const { reports } = await finish(columnAndConstraintGeneration(best));
    if (best.value > best.lowerBound + 1e-6) throw new Error(`The search with seed ${seed} left a gap.`);
    if (reports.length > 0 && ++models === SOLVES / 5)
      early = { highs: highs.memoryBytes, process: process.memoryUsage.rss() };
  }
  yield { label: "HiGHS's memory after 10,000 models", value: highs.memoryBytes / MEGABYTE, unit: 'MB' };
  yield { label: 'against that after 2,000', value: highs.memoryBytes / early.highs, unit: '×', atMost: 1 };
  yield {
    label: "the process's, against that after 2,000",
    value: process.memoryUsage.rss() / early.process,
    unit: '×',
    atMost: 1.25,
  };
}

/** Ranges up to 40 wide, a total midway, and just enough vehicles to serve the middle of each range directly. */
function rangedGame(consumers: number, whole: boolean, seed: number): Game {
  const network = madeUpNetwork(consumers, whole, seed);
  const random = seededRandom(-seed);
  const min = network.weight.map(() => random.int(0, 20));
  const max = min.map((least) => least + random.int(0, 40));
  const middle = min.map((least, consumer) => (least + max[consumer]) / 2);
  const size = Math.round(totalOf(middle.map((request, consumer) => request / network.directRate[consumer])));
  const demand = { total: Math.round(totalOf(middle)), ranges: { min, max } };
  return { network, supply: unpinnedSupply(network, size), demand, shouldStop: neverStop };
}
