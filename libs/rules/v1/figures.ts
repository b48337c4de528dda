export type Figures = Record<string, number>;
export type Items = readonly { id: string }[];

/** Ids are users' text, so `constructor` must not find what every object inherits. */
export function entryOf<Value>(record: Record<string, Value> | undefined, id: string): Value | undefined {
  return record !== undefined && Object.hasOwn(record, id) ? record[id] : undefined;
}

export function figureOf(figures: Figures | undefined, id: string): number {
  return entryOf(figures, id) ?? 0;
}

export function sumOf(figures: Figures): number {
  return Object.values(figures).reduce((sum, figure) => sum + figure, 0);
}

export function indexById(items: Items): Map<string, number> {
  return new Map(items.map(({ id }, index) => [id, index]));
}

export function toVector(items: Items, figures: Figures | undefined): Float64Array {
  return new Float64Array(items.map(({ id }) => figureOf(figures, id)));
}

export function toFigures(items: Items, vector: Float64Array): Figures {
  const figures: Figures = {};
  // Adding 0 turns -0 into 0.
  items.forEach(({ id }, index) => (figures[id] = vector[index] + 0));
  return figures;
}
