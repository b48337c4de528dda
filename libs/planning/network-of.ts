import type { Fleet } from '#documents/fleet.js';
import { entryOf, type Figures } from '#documents/values.js';
import { createNetwork, type Network } from '#solver/model.js';

type Items = readonly { id: string }[];

export function networkOf({ units, depots, consumers }: Fleet): Network {
  const depotIndex = indexById(depots);
  const column = (field: 'weight' | 'directRate' | 'reserveRate'): Float64Array =>
    new Float64Array(consumers.map((consumer) => consumer[field]));
  return createNetwork({
    whole: units === 'whole',
    weight: column('weight'),
    directRate: column('directRate'),
    reserveRate: column('reserveRate'),
    depotOf: new Int32Array(consumers.map(({ depot }) => depotIndex.get(depot)!)),
    capacity: new Float64Array(depots.map(({ capacity }) => capacity ?? Infinity)),
  });
}

export function indexById(items: Items): Map<string, number> {
  return new Map(items.map(({ id }, index) => [id, index]));
}

/** The figures in the order of `items`. Ids that are not among the items are ignored. */
export function toVector(items: Items, figures: Figures | undefined, missing: number = 0): Float64Array {
  if (figures === undefined) return new Float64Array(items.length).fill(missing);
  return new Float64Array(items.map(({ id }) => entryOf(figures, id) ?? missing));
}

export function toFigures(items: Items, vector: Float64Array): Figures {
  const figures: Figures = {};
  // Adding 0 turns -0 into 0.
  items.forEach(({ id }, index) => (figures[id] = vector[index] + 0));
  return figures;
}

export function toNonZeroFigures(items: Items, vector: Float64Array): Figures {
  const figures: Figures = {};
  items.forEach(({ id }, index) => {
    if (vector[index] !== 0) figures[id] = vector[index];
  });
  return figures;
}
