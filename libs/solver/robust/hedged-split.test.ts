import { bruteShortfall, bruteWorstCase, everyDay, everyWholeSplit } from '#test/support/brute-force.js';
import { expectAllowed, expectNear } from '#test/support/expect-split.js';
import { leastOverDays } from '#test/support/least-over-days.js';
import { randomGame } from '#test/support/random-games.js';
import { finish, forSeedsInTurn } from '#test/support/searches.js';
import { completeSplit } from './complete-split.js';
import { hedgedSplit } from './hedged-split.js';
import { robustMinimax } from './robust-minimax.js';

const meanOf = ({ network, hedge }, split) =>
  hedge.days.reduce(
    (mean, day, index) => mean + hedge.chances[index] * bruteShortfall(network, split, day),
    0,
  );

function bruteOptimum(game) {
  const { network, supply, demand, hedge } = game;
  const days = everyDay(network, demand);
  let least = Infinity;
  for (const split of everyWholeSplit(network, supply)) {
    const mean = meanOf(game, split);
    if (mean < least && days.every((day) => bruteShortfall(network, split, day) <= hedge.limit + 1e-9))
      least = mean;
  }
  return least;
}

it.each([
  { whole: true, ranged: false },
  { whole: true, ranged: true },
  { whole: false, ranged: false },
  { whole: false, ranged: true },
])('finds the best ordinary day within the limit: %j', async (kind) => {
  let searched = 0;
  await forSeedsInTurn(60, async (random) => {
    const plain = randomGame(random, kind);
    const { network, supply, demand } = plain;
    const { result: safest } = await finish(robustMinimax(plain, 15));
    const days = [1, 2, 3].map(() =>
      network.weight.map(() => random.int(0, Math.ceil(4 * demand.total)) / 2 / network.weight.length),
    );
    const limit = safest.guarantee.worstCase * (random.chance(0.25) ? 1 : random.real(1, 1.4));
    const game = { ...plain, hedge: { days, chances: [0.5, 0.3, 0.2], limit, safest } };

    // Any split over the limit will do to start from; one within it would be taken for the answer.
    const direct = network.weight.map((_, consumer) => (consumer === 0 ? 1 : 0));
    const split = completeSplit(game, { direct, reserve: network.capacity.map(() => 0) });
    if (bruteWorstCase(network, split, demand) <= limit + 1e-6) return;
    searched++;

    const { reports, result } = await finish(hedgedSplit(game, { split, lowerBound: 0 }, 15));
    const optimum = await (kind.whole ? bruteOptimum : leastOverDays)(game);
    expectAllowed(network, supply, result.split);
    expect(result.guarantee.worstCase).toBeLessThanOrEqual(limit * (1 + 1e-9));
    expect(bruteWorstCase(network, result.split, demand)).toBeLessThanOrEqual(
      result.guarantee.worstCase + 1e-9,
    );
    expectNear(meanOf(game, result.split), optimum, 1e-6);
    for (const { lowerBound } of reports) expect(lowerBound).toBeLessThanOrEqual(optimum + 1e-7);
  });
  expect(searched).toBeGreaterThan(10);
});
