import { expectAllowed } from '#test/support/expect-split.js';
import { networkFromRows, randomLimits, randomNetwork, unpinnedSupply } from '#test/support/random-fleets.js';
import { forSeeds } from '#test/support/random.js';
import { concentratedBound } from '../minimax/minimax.js';
import { drain } from '../numeric/drain.js';
import { worstConcentratedDay } from '../worst-case/concentrated.js';
import { classicStep } from './classic-step.js';
import { classic } from './classic.js';

const never = () => false;
const FOUR = [
  [1, 4, 1],
  [1, 4, 2],
  [0.5, 2, 1],
  [0.5, 1, 0.5],
];
const THREE = [
  [5, 4, 1],
  [1, 3, 1],
  [1, 2, 1],
];
const TWO = [
  [2, 4, 1],
  [2, 2, 1],
];

test.each([
  [200, 0, 4, '2b', 75, FOUR],
  [180, 0, 3, '2b', 100, THREE],
  [180, 100, 1, '1', 100, THREE],
  [220, 0, 2, '1', 0, TWO],
])("the paper's step from budget %i and reserve %i", (budget, oldReserve, mStar, kind, reserve, rows) => {
  const network = networkFromRows(false, rows);
  expect(classicStep(network, network.members, 500, budget, oldReserve)).toEqual({
    mStar,
    case: kind,
    budget,
    reserve: expect.closeTo(reserve, 9),
  });
});

test('no reserve ever shrinks, and the result never beats the optimum', () => {
  forSeeds(200, (random) => {
    const network = randomNetwork(random, {
      whole: false,
      consumers: random.int(1, 12),
      depots: 2,
      decimals: true,
    });
    const supply = unpinnedSupply(network, random.int(0, 300));
    const splits = Array.from(classic(network, supply, 500, never), ({ split }) => split);
    for (const [index, { reserve }] of splits.slice(1).entries())
      reserve.forEach((held, depot) =>
        expect(held).toBeGreaterThanOrEqual(splits[index].reserve[depot] - 1e-9),
      );
    const { worstCase } = worstConcentratedDay(network, splits.at(-1)!, 500);
    expect(worstCase).toBeGreaterThanOrEqual(concentratedBound(network, supply, 500, never) - 1e-9);
  });
});

test.each([false, true])('it ends, and keeps pins and capacities (whole: %s)', (whole) => {
  forSeeds(200, (random) => {
    const network = randomNetwork(random, { whole, consumers: random.int(1, 20), depots: random.int(1, 4) });
    const supply = randomLimits(random, network, random.int(0, 500));
    expectAllowed(network, supply, drain(classic(network, supply, random.int(0, 500), never)));
  });
});
