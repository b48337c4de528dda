import { bruteShortfall, bruteWorstCase, everyDay, everyWholeSplit } from '#test/support/brute-force.js';
import { expectAllowed, expectNear } from '#test/support/expect-split.js';
import { leastOverDays } from '#test/support/least-over-days.js';
import { randomGame } from '#test/support/random-games.js';
import { finish, forSeedsInTurn } from '#test/support/searches.js';
import { Incumbent } from './incumbent/incumbent.js';
import { evenSplit, multiplicativeWeights } from './multiplicative-weights/multiplicative-weights.js';
import { boundWithinRanges, robustMinimax } from './robust-minimax.js';

function bruteOptimum({ network, supply, demand }) {
  const days = everyDay(network, demand);
  let least = Infinity;
  for (const split of everyWholeSplit(network, supply)) {
    let worst = 0;
    for (const day of days)
      if ((worst = Math.max(worst, bruteShortfall(network, split, day))) >= least) break;
    least = Math.min(least, worst);
  }
  return least;
}

/** Every report is an allowed split, whose bounds enclose both the optimum and its own true worst case. */
function expectHonest({ network, supply, demand }, optimum, { split, lowerBound, upperBound }) {
  expectAllowed(network, supply, split);
  expect(lowerBound).toBeLessThanOrEqual(optimum + 1e-7);
  expect(upperBound).toBeGreaterThanOrEqual(bruteWorstCase(network, split, demand) - 1e-9);
}

describe.each([
  { whole: true, ranged: false },
  { whole: true, ranged: true },
  { whole: false, ranged: true },
])('%j, with pins and capacities', (kind) => {
  const optimumOf = kind.whole ? bruteOptimum : leastOverDays;

  it('finds and proves the optimum', () =>
    forSeedsInTurn(40, async (random) => {
      const game = randomGame(random, kind);
      const optimum = await optimumOf(game);
      const { reports, result } = await finish(robustMinimax(game, 15));
      const last = { ...result, upperBound: result.guarantee.worstCase };
      for (const report of [...reports.slice(0, 3), last]) expectHonest(game, optimum, report);
      expectNear(last.upperBound, optimum, 1e-6);
      expectNear(last.lowerBound, optimum, 1e-6);
    }));

  it('keeps its bounds true wherever it is stopped', () =>
    forSeedsInTurn(25, async (random) => {
      let checksLeft = random.int(0, 12) ** 2;
      const game = { ...randomGame(random, kind), shouldStop: () => checksLeft-- <= 0 };
      const { result } = await finish(robustMinimax(game, 15));
      expectHonest(game, await optimumOf(game), { ...result, upperBound: result.guarantee.worstCase });
    }));
});

it('bounds the optimum truly by multiplicative weights alone, as in a large fleet', () =>
  forSeedsInTurn(40, async (random) => {
    const game = randomGame(random, { whole: false, ranged: true });
    const best = new Incumbent(game, { exact: Infinity, most: Infinity });
    best.consider(evenSplit(game));
    await finish(multiplicativeWeights(best, 128));
    const optimum = await leastOverDays(game);
    expectHonest(game, optimum, { ...best.progress, lowerBound: best.lowerBound });
    expect(await boundWithinRanges(game, 0.01)).toBeLessThanOrEqual(optimum + 1e-7);
  }));
