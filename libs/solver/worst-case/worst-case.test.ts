import { bruteShortfall, bruteWorstCase } from '#test/support/brute-force.js';
import {
  networkFromRows,
  randomNetwork,
  randomRangedDemand,
  randomSplit,
  splitFrom,
} from '#test/support/random-fleets.js';
import { forSeeds } from '#test/support/random.js';
import { readCases, solve } from '#test/support/problems.js';
import { isCovered as isCoveredByRules } from '#rules/plan/guarantee.js';
import { branchAndBound } from './branch-and-bound.js';
import { coveredDemandOf } from './covered-demand.js';
import { knapsackBound } from './knapsack-bound.js';
import { Effort } from './effort.js';
import { cyclesOf, recourseOf } from './recourse.js';
import { worstByDynamicProgram } from './dynamic-program.js';
import { worstCaseOf } from './worst-case.js';
import { WorstFound } from './worst-found.js';

const never = () => false;
const isCovered = (network, demand, requests) =>
  isCoveredByRules({ network, cover: coveredDemandOf(network, demand) }, requests);
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** Small enough for brute force. Half the fleets have rates so large that requests are relaxed. */
function tinyCase(random, whole, ranged) {
  const consumers = random.int(1, whole ? 4 : 7);
  const largestRate = random.chance(0.5) ? 4 : 14;
  const shape = { whole, consumers, depots: random.int(1, 3), decimals: random.chance(0.5), largestRate };
  const network = randomNetwork(random, shape);
  const split = randomSplit(random, network, 1, 4);
  const demand = ranged
    ? randomRangedDemand(random, { ...network, whole: whole || random.chance(0.4) }, consumers < 4 ? 24 : 10)
    : { total: random.int(0, consumers < 4 ? 36 : 16) };
  const box = demand.ranges ?? {
    min: network.weight.map(() => 0),
    max: network.weight.map(() => demand.total),
  };
  return { network, split, demand, box, truth: bruteWorstCase(network, split, demand) };
}

function expectToFit(witness, { total, ranges }) {
  expect(sum(witness)).toBeCloseTo(total, 6);
  expect(witness.every((x, i) => x >= (ranges?.min[i] ?? 0) && x <= (ranges?.max[i] ?? total))).toBe(true);
}

describe.each([
  [true, false],
  [true, true],
  [false, false],
  [false, true],
])('whole: %s, ranges: %s', (whole, ranged) => {
  it('equals brute force, with a witness that reaches it', () => {
    forSeeds(120, (random) => {
      const { network, split, demand, truth } = tinyCase(random, whole, ranged);
      const { worstCase, witness, reached } = worstCaseOf(network, split, demand, never);
      expect(worstCase).toBeCloseTo(truth, 8);
      expect(reached).toBeCloseTo(truth, 8);
      expect(bruteShortfall(network, split, witness)).toBeCloseTo(truth, 8);
      expectToFit(witness, demand);
      expect(isCovered(network, demand, witness)).toBe(true);
    });
  });

  it('is never too low when branching is cut short, and exact when it is not', () => {
    forSeeds(120, (random) => {
      const { network, split, demand, box, truth } = tinyCase(random, whole, ranged);
      const ceilingWith = (effort) => {
        const found = new WorstFound(network, split, box, demand.total);
        found.offer(box.min.slice());
        const search = {
          recourse: recourseOf(network, split),
          cycles: cyclesOf(network),
          total: demand.total,
        };
        branchAndBound({ ...search, effort }, box, found, Infinity);
        return found.ceiling;
      };
      for (const work of [0, 500, 3000])
        expect(ceilingWith(new Effort(work, never))).toBeGreaterThan(truth - 1e-9);
      for (let checks = 0; checks < 60; checks += 3) {
        let left = checks;
        // As in a large fleet, which has soon done all that a stopped run may.
        const effort = Object.assign(new Effort(Infinity, () => left-- <= 0), { spent: 1e7 });
        expect(ceilingWith(effort)).toBeGreaterThan(truth - 1e-9);
      }
      expect(ceilingWith(new Effort(2e5, never))).toBeCloseTo(truth, 8);
    });
  });
});

it('keeps the knapsack bound above the exact table, on fleets too large for brute force', () => {
  forSeeds(500, (random) => {
    const shape = { whole: true, consumers: random.int(1, 14), depots: random.int(1, 3) };
    const network = randomNetwork(random, {
      ...shape,
      decimals: random.chance(0.5),
      largestRate: random.int(1, 12),
    });
    const split = randomSplit(random, network, random.int(0, 3), 8);
    const total = random.int(0, 40);
    const recourse = recourseOf(network, split);
    const box = { min: network.weight.map(() => 0), max: network.weight.map(() => total) };
    const found = new WorstFound(network, split, box, total);
    found.offer(worstByDynamicProgram(recourse, box, total, new Effort(Infinity, never), Infinity));
    expect(knapsackBound(recourse, total, never).ceiling).toBeGreaterThan(found.reached - 1e-9);
  });
});

it('finds that an even day can be worse than any concentrated one', () => {
  const network = networkFromRows(true, Array(3).fill([1, 10, 10]));
  const guarantee = worstCaseOf(network, splitFrom([0, 0, 0], [2]), { total: 15 }, never);
  expect([guarantee.worstCase, ...guarantee.witness]).toEqual([5, 5, 5, 5]);
});

it('proves a worst case of exactly 0 for a large, ample fleet', () => {
  const network = networkFromRows(true, Array(5000).fill([1.3, 2.7, 1.9]));
  const split = splitFrom(Array(5000).fill(0), [100_000]);
  expect(worstCaseOf(network, split, { total: 50_000 }, never).worstCase).toBe(0);
});

it.each(readCases('whole-guarantees'))('proves the known worst case of pinned plan %#', async (known) => {
  const { plan } = await solve(known.problem);
  expect(plan.worstCase).toBeCloseTo(known.worstCase, 9);
});

describe('the requests that a guarantee covers', () => {
  const network = networkFromRows(true, Array(2).fill([1, 2, 1]));
  const ranges = { min: Float64Array.of(2, 3), max: Float64Array.of(6, 8) };

  it.each([
    [[4, 6], true],
    [[0, 1], true],
    [[3.5, 6], true],
    [[4.5, 5.5], false],
    [[5, 6], false],
    [[7, 3], false],
  ])('%j: %s', (requests, covered) => {
    expect(isCovered(network, { total: 10, ranges }, Float64Array.from(requests))).toBe(covered);
  });
});
