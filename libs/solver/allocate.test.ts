import { bruteShortfall } from '#test/support/brute-force.js';
import { networkFromRows, randomNetwork, randomSplit, splitFrom } from '#test/support/random-fleets.js';
import { forSeeds } from '#test/support/random.js';
import { allocate, shortfallOf, unmetOf } from './allocate.js';
import { membersOf } from './model.js';

function allocated(whole, rows, direct, reserve, asked) {
  const [network, split] = [networkFromRows(whole, rows), splitFrom(direct, reserve)];
  const requests = Float64Array.from(asked);
  const sent = allocate(network, split, requests);
  return { sent: [...sent], unmet: [...unmetOf(network, split.direct, sent, requests)] };
}

describe.each([true, false])('allocate, whole: %s', (whole) => {
  it('leaves the least shortfall, and sends only what the depot has and the consumer needs', () => {
    forSeeds(600, (random) => {
      const shape = { whole, consumers: random.int(1, 6), depots: random.int(1, 3) };
      const network = randomNetwork(random, { ...shape, decimals: random.chance(0.5) });
      const split = randomSplit(random, network, 3, 7);
      const requests = network.weight.map(() => random.int(0, 150) / 10);
      const sent = allocate(network, split, requests);

      expect(shortfallOf(network, split, requests)).toBeCloseTo(bruteShortfall(network, split, requests), 9);
      split.reserve.forEach((reserve, depot) => {
        const gone = membersOf(network, depot).reduce((sum, consumer) => sum + sent[consumer], 0);
        expect(gone).toBeLessThanOrEqual(reserve + 1e-12);
      });
      if (whole) expect(sent.every(Number.isInteger)).toBe(true);
      const fewer = sent.map((vehicles) => Math.max(0, vehicles - (whole ? 1 : 1e-6)));
      const unmetWithFewer = unmetOf(network, split.direct, fewer, requests);
      const unmet = unmetOf(network, split.direct, sent, requests);
      expect(sent.every((vehicles, i) => vehicles === 0 || unmetWithFewer[i] > unmet[i])).toBe(true);
    });
  });

  it('gives a tie to the consumer listed first, even where floats differ', () => {
    const rows = [
      [1, 1, 0.3],
      [3, 1, 0.1],
    ];
    expect(allocated(whole, rows, [0, 0], [2], [9, 9]).sent).toEqual([2, 0]);
  });

  it('sends nothing for slack, and reports none unmet', () => {
    expect(allocated(whole, [[1, 0.3, 0.3]], [1], [5], [0.1 * 3])).toEqual({ sent: [0], unmet: [0] });
    expect(allocated(whole, [[1, 0.7, 0.7]], [3], [0], [2.1]).unmet).toEqual([0]);
    const { sent, unmet } = allocated(
      whole,
      [
        [2, 0.7, 0.7],
        [1, 1, 1],
      ],
      [0, 0],
      [3],
      [2.1, 1],
    );
    expect(sent[0]).toBeCloseTo(3, 12);
    expect([sent[1], ...unmet]).toEqual([0, 0, 1]);
  });

  it('copes with the largest figures that a document allows', () => {
    const { sent, unmet } = allocated(whole, [[1, 1000, 1000]], [0], [1e9 - 1], [1e12 - 999]);
    expect([sent, unmet]).toEqual([[1e9 - 1], [1]]);
  });
});

it('prefers a full load of a light consumer to a small part load of a heavy one', () => {
  expect(
    allocated(
      true,
      [
        [2, 10, 10],
        [1, 10, 10],
      ],
      [0, 0],
      [2],
      [11, 10],
    ).sent,
  ).toEqual([1, 1]);
});
