import { loadHighs } from '../../../bench/reference/program.js';
import { scenarioProgram } from '../../../bench/reference/scenario-program.js';
import { bruteShortfall, everyWholeSplit } from '#test/support/brute-force.js';
import { expectAllowed, expectNear } from '#test/support/expect-split.js';
import {
  networkFromRows,
  randomLimits,
  randomNetwork,
  randomSplit,
  unpinnedSupply,
} from '#test/support/random-fleets.js';
import { forSeeds, type Random } from '#test/support/random.js';
import type { Network, Split } from '../model.js';
import { drain } from '../numeric/drain.js';
import { bestOnScenarios } from './best-on-scenarios.js';
import { expectedShortfallOf } from './mean-shortfall.js';
import type { Scenarios } from './scenarios.js';

const never = () => false;

function instance(random: Random, whole: boolean, consumers: number, days: number, vehicles: number) {
  const shape = { whole, consumers: random.int(1, consumers), depots: random.int(1, 3) };
  const network = randomNetwork(random, { ...shape, decimals: random.chance(0.5) });
  const fleetSize = random.int(0, vehicles);
  const supply = random.chance(0.5)
    ? randomLimits(random, network, fleetSize)
    : unpinnedSupply(network, fleetSize);
  const odds = Float64Array.from({ length: random.int(1, days) }, () => random.int(1, 9));
  const largest = network.weight.map(() => random.int(0, Math.ceil((10 * vehicles) / shape.consumers)));
  const scenarios = {
    probability: odds.map((odd) => odd / odds.reduce((sum, other) => sum + other)),
    requests: Array.from(odds, () => largest.map((most) => (random.chance(0.3) ? 0 : random.int(0, most)))),
  };
  return { network, supply, scenarios };
}

function bruteMean(network: Network, { probability, requests }: Scenarios, split: Split) {
  return probability.reduce(
    (sum, chance, day) => sum + chance * bruteShortfall(network, split, requests[day]),
    0,
  );
}

test.each([false, true])('the mean shortfall of a split equals brute force (whole: %s)', (whole) => {
  forSeeds(300, (random) => {
    const { network, scenarios } = instance(random, whole, 7, 4, 12);
    const split = randomSplit(random, network, 2, 6);
    expectNear(expectedShortfallOf(network, scenarios, split), bruteMean(network, scenarios, split), 1e-10);
  });
});

test('divisible vehicles: the bounds enclose the optimum that HiGHS finds, within 0.01%', async () => {
  const highs = await loadHighs();
  forSeeds(200, (random) => {
    const { network, supply, scenarios } = instance(random, false, 14, 12, 80);
    const { split, lowerBound, upperBound } = drain(bestOnScenarios(network, supply, scenarios, never));
    const { objective } = scenarioProgram(network, supply, scenarios).solve(highs);
    expectAllowed(network, supply, split);
    expectNear(upperBound, bruteMean(network, scenarios, split));
    expect(lowerBound).toBeLessThanOrEqual(objective + 1e-7);
    expect(upperBound).toBeLessThanOrEqual(lowerBound * 1.0001 + 1e-7);
  });
});

test('the gap closes too when weights and reserve rates lie orders of magnitude apart', () => {
  forSeeds(200, (random) => {
    const { network, supply, scenarios } = instance(random, false, 14, 12, 80);
    network.directRate.forEach((rate, consumer) => {
      network.weight[consumer] = 10 ** random.real(-2, 2);
      network.reserveRate[consumer] = rate * 10 ** random.real(-2, 0);
    });
    const { split, lowerBound } = drain(bestOnScenarios(network, supply, scenarios, never));
    expect(bruteMean(network, scenarios, split)).toBeLessThanOrEqual(lowerBound * 1.005 + 1e-7);
  });
});

test('whole vehicles: the search nearly always finds the best of every split', () => {
  let missed = 0;
  forSeeds(200, (random) => {
    const { network, supply, scenarios } = instance(random, true, 4, 6, 6);
    const { split, lowerBound, upperBound } = drain(bestOnScenarios(network, supply, scenarios, never));
    const means = Array.from(everyWholeSplit(network, supply), (other) =>
      expectedShortfallOf(network, scenarios, other),
    );
    expectAllowed(network, supply, split);
    expectNear(upperBound, bruteMean(network, scenarios, split));
    expect(lowerBound).toBeLessThanOrEqual(Math.min(...means) + 1e-7);
    if (upperBound > Math.min(...means) + 1e-7) missed++;
  });
  expect(missed).toBeLessThanOrEqual(2);
});

test.each([false, true])(
  'stopped at any point, it keeps an allowed split and true bounds (whole: %s)',
  (whole) => {
    forSeeds(100, (random) => {
      const { network, supply, scenarios } = instance(random, whole, 8, 8, 20);
      const finished = drain(bestOnScenarios(network, supply, scenarios, never));
      let checksLeft = random.int(0, 20);
      const search = bestOnScenarios(network, supply, scenarios, () => checksLeft-- <= 0);
      for (let step = search.next(); ; step = search.next()) {
        expectAllowed(network, supply, step.value.split);
        expectNear(step.value.upperBound, expectedShortfallOf(network, scenarios, step.value.split));
        expect(step.value.lowerBound).toBeLessThanOrEqual(finished.upperBound + 1e-7);
        if (step.done) break;
      }
    });
  },
);

test('an ample fleet is placed so that it would serve larger days too', () => {
  const network = networkFromRows(false, [
    [1, 1, 0],
    [1, 1, 0],
  ]);
  const scenarios = { probability: Float64Array.of(1), requests: [Float64Array.of(30, 1)] };
  const { split } = drain(bestOnScenarios(network, unpinnedSupply(network, 100), scenarios, never));
  expect(split.direct[0]).toBeGreaterThanOrEqual(90);
  expect(split.direct[1]).toBeGreaterThanOrEqual(1);
});
