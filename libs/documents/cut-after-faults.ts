import type { z } from 'zod';
import { fits } from './fits.js';
import { MOST_ISSUES_KEPT } from './input-error.js';

/** A shorter list cannot have enough faults to matter. */
const LONG_LIST = 1_000;

/**
 * The input, with each long list or record cut off once it has had as many bad items as an error can list.
 * Zod describes every fault, and a million of them take seconds and gigabytes. If nothing is cut, it is the input itself.
 */
export function cutAfterFaults(schema: z.core.SomeType, input: unknown): unknown {
  if (typeof input !== 'object' || input === null) return input;
  const { def } = (schema as z.core.$ZodTypes)._zod;
  switch (def.type) {
    case 'optional':
    case 'default':
      return cutAfterFaults(def.innerType, input);
    case 'pipe':
      return cutAfterFaults(def.in, input);
    case 'union':
      return def.options.reduce<unknown>((value, option) => cutAfterFaults(option, value), input);
    case 'object':
      return cutFields(def.shape, input as Record<string, unknown>);
    case 'array':
      return Array.isArray(input) ? cutList(input, (item) => fits(def.element, item)) : input;
    case 'record': {
      const record = input as Record<string, unknown>;
      const keys = Object.keys(record);
      const kept = cutList(keys, (key) => fits(def.keyType, key) && fits(def.valueType, record[key]));
      return kept === keys ? input : Object.fromEntries(kept.map((key) => [key, record[key]]));
    }
    default:
      return input;
  }
}

function cutFields(shape: z.core.$ZodShape, input: Record<string, unknown>): Record<string, unknown> {
  let fields = input;
  for (const name in shape) {
    const value = cutAfterFaults(shape[name], input[name]);
    if (!Object.is(value, input[name])) fields = { ...fields, [name]: value };
  }
  return fields;
}

function cutList<Item>(items: Item[], isSound: (item: Item) => boolean): Item[] {
  if (items.length < LONG_LIST) return items;
  let faults = 0;
  const last = items.findIndex((item) => !isSound(item) && ++faults === MOST_ISSUES_KEPT);
  return last < 0 ? items : items.slice(0, last + 1);
}
