// Slow, plain answers for tiny fleets. They share no code with the solver.
import type { UncertaintySet, Network, Split, Supply } from '#solver/model.js';

/** Every list of whole numbers between `min` and `max` that adds up to `total`. The array is reused. */
export function* everyPartition(total: number, min: ArrayLike<number>, max: ArrayLike<number>) {
  const parts = new Float64Array(min.length);
  function* fill(index: number, left: number): Generator<Float64Array> {
    if (index === parts.length) {
      if (left === 0) yield parts;
      return;
    }
    const least = Math.max(Math.ceil(min[index]), index === parts.length - 1 ? left : 0);
    for (let part = least; part <= Math.min(max[index], left); part++) {
      parts[index] = part;
      yield* fill(index + 1, left - part);
    }
  }
  yield* fill(0, total);
}

/** Whole vehicles: tries every way to send them. Divisible ones: takes the best point of the dual program. */
export function bruteShortfall(network: Network, split: Split, requests: Float64Array): number {
  const { weight, directRate, reserveRate, depotOf } = network;
  const need = (i: number) => Math.max(0, requests[i] - directRate[i] * split.direct[i]);
  let shortfall = 0;
  split.reserve.forEach((reserve, depot) => {
    const members = [...depotOf.keys()].filter((i) => depotOf[i] === depot);
    const leastFrom = (slot: number, left: number): number => {
      if (slot === members.length) return 0;
      const i = members[slot];
      let least = Infinity;
      for (let sent = 0; sent <= left; sent++) {
        const unmet = Math.max(0, need(i) - reserveRate[i] * sent);
        least = Math.min(least, weight[i] * unmet + leastFrom(slot + 1, left - sent));
        if (unmet === 0) break;
      }
      return least;
    };
    const dualAt = (price: number) =>
      members.reduce(
        (sum, i) =>
          sum + need(i) * Math.min(weight[i], reserveRate[i] > 0 ? price / reserveRate[i] : Infinity),
        -price * reserve,
      );
    shortfall += network.whole
      ? leastFrom(0, reserve)
      : Math.max(dualAt(0), ...members.map((i) => dualAt(weight[i] * reserveRate[i])));
  });
  return shortfall;
}

/** Whole fleets: all whole-number requests. Divisible ones: every corner of the set of requests. */
export function everyDay(network: Network, { total, ranges }: UncertaintySet): Float64Array[] {
  const min = ranges?.min ?? network.weight.map(() => 0);
  const max = ranges?.max ?? network.weight.map(() => total);
  if (network.whole) return Array.from(everyPartition(total, min, max), (day) => day.slice());

  const corners = new Map<string, Float64Array>();
  for (let atMax = 0; atMax < 2 ** min.length; atMax++) {
    for (let free = 0; free < min.length; free++) {
      const day = min.map((least, i) => (i === free ? 0 : (atMax >> i) & 1 ? max[i] : least));
      day[free] = total - day.reduce((sum, request) => sum + request, 0);
      if (day[free] >= min[free] - 1e-9 && day[free] <= max[free] + 1e-9) corners.set(day.join(), day);
    }
  }
  return [...corners.values()];
}

export function bruteWorstCase(network: Network, split: Split, demand: UncertaintySet): number {
  return everyDay(network, demand).reduce(
    (worst, day) => Math.max(worst, bruteShortfall(network, split, day)),
    0,
  );
}

/** Every split of a whole fleet that keeps the pins and capacities. */
export function* everyWholeSplit(network: Network, { fleetSize, pinned }: Supply): Generator<Split> {
  const pins = [...pinned.direct, ...pinned.reserve];
  const limits = [...pinned.direct.map(() => fleetSize), ...network.capacity];
  const min = pins.map((pin) => (Number.isNaN(pin) ? 0 : pin));
  const max = pins.map((pin, index) => (Number.isNaN(pin) ? limits[index] : pin));
  for (const parts of everyPartition(fleetSize, min, max))
    yield { direct: parts.slice(0, pinned.direct.length), reserve: parts.slice(pinned.direct.length) };
}
