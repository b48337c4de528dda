import type { Fleet } from '#documents/fleet.js';
import type { Ranges } from '#documents/planning-options.js';
import { entryOf } from '#documents/values.js';
import type { UncertaintySet } from '#solver/model.js';

/** An end that the ranges leave out is no limit. */
export function demandOf({ consumers }: Fleet, total: number, ranges: Ranges | undefined): UncertaintySet {
  if (ranges === undefined) return { total };
  const ends = (side: 'min' | 'max', unstated: number): Float64Array =>
    new Float64Array(consumers.map(({ id }) => entryOf(ranges, id)?.[side] ?? unstated));
  return { total, ranges: { min: ends('min', 0), max: ends('max', total) } };
}
