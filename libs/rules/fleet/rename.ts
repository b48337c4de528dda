import type { Consumer, Fleet } from '#documents/fleet.js';
import { LIMITS } from '#documents/limits.js';
import { entryOf } from '#documents/values.js';

/** In a merge, `to` keeps its own depot, weight and rates. What the two ask for is added up. */
export function renamed(fleet: Fleet, from: string, to: string): Fleet {
  const old = fleet.consumers.find(({ id }) => id === from)!;
  const merged = fleet.consumers.some(({ id }) => id === to);
  const consumers = merged
    ? fleet.consumers.filter((one) => one !== old).map((one) => (one.id === to ? absorbing(one, old) : one))
    : fleet.consumers.map((one) => (one === old ? { ...old, id: to } : one));
  if (!fleet.morning) return { ...fleet, consumers };

  /** A pin or a range on just one of two merged consumers says nothing about both, and is dropped. */
  const moved = <Value>(
    byId: Record<string, Value>,
    join: (first: Value, second: Value) => Value,
  ): typeof byId => {
    const [first, second] = [entryOf(byId, from), entryOf(byId, to)];
    const rest = Object.fromEntries(Object.entries(byId).filter(([id]) => id !== from && id !== to));
    if (first === undefined || (merged && second === undefined)) return rest;
    return { ...rest, [to]: second === undefined ? first : join(first, second) };
  };
  const morning = { ...fleet.morning };
  if (morning.pinned?.direct) {
    const direct = moved(morning.pinned.direct, (first, second) => Math.min(LIMITS.vehicles, first + second));
    morning.pinned = { ...morning.pinned, direct };
  }
  if (typeof morning.ranges === 'object') {
    morning.ranges = moved(morning.ranges, (first, second) => ({
      min: together(first.min, second.min),
      ...(first.max !== undefined && second.max !== undefined && { max: together(first.max, second.max) }),
    }));
  }
  return { ...fleet, consumers, morning };
}

function absorbing(kept: Consumer, old: Consumer): Consumer {
  if (old.usualDemand === undefined) return kept;
  return { ...kept, usualDemand: together(kept.usualDemand, old.usualDemand) };
}

function together(first: number = 0, second: number = 0): number {
  return Math.min(LIMITS.demand, first + second);
}
