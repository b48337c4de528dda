import type { Plan } from '#client/schema.js';

export interface Rename {
  position: number;
  from: string;
  to: string;
  merged: boolean;
}

/** From the version of the fleet whose codes are given, to the one whose codes are wanted. */
export interface Passage {
  renames: Rename[];
  from: number;
  to: number;
}

/** Values by consumer, under the codes of another version. Going back, a merged value stays with the one that was kept. */
export function carry<Value>(
  entries: Iterable<[string, Value]>,
  { renames, from, to }: Passage,
  merge: (kept: Value, other: Value) => Value,
): [string, Value][] {
  const between = renames.filter(
    ({ position }) => position > Math.min(from, to) && position <= Math.max(from, to),
  );
  const steps =
    from < to
      ? between.map((rename) => [rename.from, rename.to])
      : between
          .filter(({ merged }) => !merged)
          .map((rename) => [rename.to, rename.from])
          .reverse();
  const values = new Map(entries);
  for (const [old, next] of steps) {
    const [value, kept] = [values.get(old), values.get(next)];
    if (value === undefined) continue;
    values.delete(old);
    values.set(next, kept === undefined ? value : merge(kept, value));
  }
  return [...values];
}

export function carryPlan(plan: Plan, passage: Passage): Plan {
  const direct = carry(Object.entries(plan.direct), passage, (kept, other) => kept + other);
  const ranges =
    plan.ranges &&
    carry(Object.entries(plan.ranges), passage, (kept, other) => ({
      min: (kept.min ?? 0) + (other.min ?? 0),
      max: kept.max === undefined || other.max === undefined ? undefined : kept.max + other.max,
    }));
  return { ...plan, direct: Object.fromEntries(direct), ranges: ranges && Object.fromEntries(ranges) };
}
