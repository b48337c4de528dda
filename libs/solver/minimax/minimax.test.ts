import { concentratedProgram } from '../../../bench/reference/concentrated-program.js';
import { loadHighs } from '../../../bench/reference/program.js';
import { bruteWorstCase, everyWholeSplit } from '#test/support/brute-force.js';
import { expectAllowed, expectNear } from '#test/support/expect-split.js';
import { networkFromRows, randomLimits, randomNetwork, unpinnedSupply } from '#test/support/random-fleets.js';
import { forSeeds, type Random } from '#test/support/random.js';
import { createNetwork } from '../model.js';
import { drain } from '../numeric/drain.js';
import { worstConcentratedDay } from '../worst-case/concentrated.js';
import { concentratedBound, minimax } from './minimax.js';

const never = () => false;

function instance(random: Random, whole: boolean, consumers: number, vehicles: number, demand: number) {
  const network = randomNetwork(random, {
    whole,
    consumers: random.int(1, consumers),
    depots: random.int(1, Math.ceil(consumers / 5) + 1),
    decimals: random.chance(0.5),
  });
  const fleetSize = random.int(0, vehicles);
  const supply = random.chance(0.5)
    ? randomLimits(random, network, fleetSize)
    : unpinnedSupply(network, fleetSize);
  return { network, supply, total: random.int(0, demand) };
}

test('divisible vehicles: the worst case is the optimum that HiGHS finds', async () => {
  const highs = await loadHighs();
  forSeeds(600, (random) => {
    const { network, supply, total } = instance(random, false, 30, 600, 300);
    const { split, guarantee, lowerBound } = drain(minimax(network, supply, total, never));
    const { objective } = concentratedProgram(network, supply, total).solve(highs);
    expectAllowed(network, supply, split);
    expectNear(guarantee.worstCase, objective);
    expectNear(lowerBound, objective);
    expectNear(worstConcentratedDay(network, split, total).worstCase, objective);
  });
});

test('whole vehicles: the lower bound is the concentrated optimum that HiGHS finds', async () => {
  const highs = await loadHighs();
  forSeeds(120, (random) => {
    const { network, supply, total } = instance(random, true, 10, 120, 150);
    const { objective } = concentratedProgram(network, supply, total).solve(highs);
    expectNear(concentratedBound(network, supply, total, never), objective, 1e-4);
  });
});

test('whole vehicles: the bounds enclose the best of every split on every day', () => {
  forSeeds(200, (random) => {
    const { network, supply, total } = instance(random, true, 3, 4, 10);
    const { split, guarantee, lowerBound } = drain(minimax(network, supply, total, never));
    const splits = [...everyWholeSplit(network, supply)];
    const concentrated = splits.map((other) => worstConcentratedDay(network, other, total).worstCase);
    expectAllowed(network, supply, split);
    expectNear(lowerBound, Math.min(...concentrated));
    expect(guarantee.worstCase).toBeGreaterThanOrEqual(bruteWorstCase(network, split, { total }) - 1e-9);
  });
});

test.each([false, true])(
  'stopped at any point, it keeps an allowed split and true bounds (whole: %s)',
  (whole) => {
    forSeeds(150, (random) => {
      const { network, supply, total } = instance(random, whole, 12, 60, 60);
      const optimum = concentratedBound(network, supply, total, never);
      let checksLeft = random.int(0, 6);
      const search = minimax(network, supply, total, () => checksLeft-- <= 0);
      for (let step = search.next(); ; step = search.next()) {
        const { split, lowerBound } = step.value;
        const upperBound = step.done ? step.value.guarantee.worstCase : step.value.upperBound;
        expectAllowed(network, supply, split);
        expect(lowerBound).toBeLessThanOrEqual(optimum + 1e-9);
        expect(upperBound).toBeGreaterThanOrEqual(
          worstConcentratedDay(network, split, total).worstCase - 1e-9,
        );
        if (step.done) break;
      }
    });
  },
);

test.each([false, true])('figures at the ends of their ranges give an allowed split (whole: %s)', (whole) => {
  forSeeds(150, (random) => {
    const power = (low: number, high: number) => 10 ** random.real(low, high);
    const shape = randomNetwork(random, { whole, consumers: random.int(1, 6), depots: 2 });
    const directRate = shape.directRate.map(() => power(-6, 9));
    const network = createNetwork({
      ...shape,
      weight: shape.weight.map(() => power(-6, 9)),
      directRate,
      reserveRate: directRate.map((rate) => Math.max(1e-6, rate * power(-3, 0))),
    });
    const supply = randomLimits(random, network, Math.round(power(0, 9)));
    const total = Math.round(power(0, 12));
    const { split, guarantee, lowerBound } = drain(minimax(network, supply, total, never));
    expectAllowed(network, supply, split);
    const rounding = 1e-9 * total * Math.max(...network.weight);
    expect(lowerBound).toBeLessThanOrEqual(guarantee.worstCase + rounding);
    // Weights and rates many orders apart use up a double's digits: the bounds then hold, but need not meet.
    const drops = network.weight.map((weight, consumer) => weight * network.reserveRate[consumer]);
    if (!whole && Math.max(...drops) < 1e12 * Math.min(...drops))
      expect(guarantee.worstCase).toBeLessThanOrEqual(lowerBound + rounding);
  });
});

describe('vehicles left over at the optimum', () => {
  test('cover the largest total that they can', () => {
    const network = networkFromRows(false, [
      [1, 5, 4],
      [9, 5, 4],
      [3, 5, 4],
    ]);
    const { split } = drain(minimax(network, unpinnedSupply(network, 100), 10, never));
    expect([...split.reserve]).toEqual([100]);
  });

  test('help the others when a pinned consumer is beyond help', () => {
    const network = networkFromRows(false, [
      [9, 1, 0],
      [2, 1, 0],
      [1, 1, 0],
    ]);
    const supply = unpinnedSupply(network, 8);
    supply.pinned.direct[0] = 0;
    const { split, guarantee } = drain(minimax(network, supply, 10, never));
    expect(guarantee.worstCase).toBe(90);
    expect([...split.direct]).toEqual([0, expect.closeTo(6), expect.closeTo(2)]);
  });
});
