import { figureOf, type Figures } from '#documents/values.js';
import { plus } from './tolerances.js';

export type Items = readonly { id: string }[];

export function indexById(items: Items): Map<string, number> {
  return new Map(items.map(({ id }, index) => [id, index]));
}

export function toVector(items: Items, figures: Figures | undefined): Float64Array {
  const vector = new Float64Array(items.length);
  for (let at = 0; at < items.length; at++) vector[at] = figureOf(figures, items[at].id);
  return vector;
}

/** Adds up the figures that share an id. */
export function sumById(entries: Iterable<readonly [string, number]>): Figures {
  const sums: Figures = {};
  for (const [id, figure] of entries) sums[id] = plus(figureOf(sums, id), figure);
  return sums;
}

/** Without the fields that are undefined, as it will be once it is stored. */
export function defined<Value extends object>(value: Value): Value {
  const kept: Partial<Value> = {};
  for (const key in value) if (value[key] !== undefined) kept[key] = value[key];
  return kept as Value;
}

/** What a day has not used is absent from it. */
export function unlessEmpty<Value extends object>(value: Value): Value | undefined {
  return (Array.isArray(value) ? value : Object.keys(value)).length > 0 ? value : undefined;
}
