import type { Network, Split, Supply } from '#solver/model.js';

/** The split places the whole fleet, and keeps the pins, the capacities and whole vehicles. */
export function expectAllowed(network: Network, { fleetSize, pinned }: Supply, { direct, reserve }: Split) {
  const vehicles = [...direct, ...reserve];
  const pins = [...pinned.direct, ...pinned.reserve];
  expectNear(
    vehicles.reduce((sum, count) => sum + count),
    fleetSize,
    1e-11,
  );
  expect(vehicles.filter((count) => !(count >= 0) || (network.whole && !Number.isInteger(count)))).toEqual(
    [],
  );
  expect(vehicles.map((count, index) => (Number.isNaN(pins[index]) ? NaN : count))).toEqual(pins);
  expect([...reserve].filter((count, depot) => count > network.capacity[depot])).toEqual([]);
}

export function expectNear(actual: number, expected: number, share = 1e-7) {
  if (!(Math.abs(actual - expected) <= share * Math.max(1, Math.abs(expected))))
    expect(actual).toBe(expected);
}
