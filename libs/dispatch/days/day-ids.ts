import type { Fleet } from '#documents/fleet.js';
import type { Figures } from '#documents/values.js';
import { plus } from '#rules/tolerances.js';
import type { Roster } from '#rules/day/roster.js';
import type { DayChange, Newcomers } from './decide-day.js';

const FIGURES_BY_CONSUMER = ['requests', 'add', 'expected', 'sent', 'bookings', 'carried'] as const;

type Naming = Partial<
  Record<(typeof FIGURES_BY_CONSUMER)[number], Figures> & Record<'consumer' | 'depot', string>
> &
  Partial<Record<'orders' | 'settlements', { consumer: string }[]>>;

/** The ids in a change that the day does not know, if there are any. */
export function strangersIn(change: DayChange, { consumers, depots }: Roster): Newcomers | undefined {
  const naming = change as Naming;
  const named = [
    naming.consumer,
    ...[naming.orders, naming.settlements].flatMap((list = []) => list.map(({ consumer }) => consumer)),
    ...FIGURES_BY_CONSUMER.flatMap((field) => Object.keys(naming[field] ?? {})),
  ];
  const strangers = {
    consumers: named.filter((id): id is string => id !== undefined && !consumers.index.has(id)),
    depots: [naming.depot, ...(change.type === 'Lend' ? [change.from, change.to] : [])].filter(
      (id): id is string => id !== undefined && !depots.index.has(id),
    ),
  };
  return strangers.consumers.length + strangers.depots.length > 0 ? strangers : undefined;
}

/**
 * A day keeps the ids that it was planned with, so a consumer may go by another in the fleet as it is now, or in a
 * caller's old list. This gives the day's id for any of them, or the fleet's if the day has none.
 */
export function dayIdFinder(
  roster: Roster,
  now: Fleet,
  formerIds: Map<string, string>,
): (id: string) => string {
  const inDay = roster.consumers.index;
  const inFleet = new Set(now.consumers.map(({ id }) => id));
  const renamedSince = new Map(
    [...formerIds].filter(([former]) => inDay.has(former)).map(([former, present]) => [present, former]),
  );
  return (id) => {
    if (inDay.has(id)) return id;
    const present = inFleet.has(id) ? id : (formerIds.get(id) ?? id);
    return inDay.has(present) ? present : (renamedSince.get(present) ?? present);
  };
}

/** Figures under two ids of one consumer are added up. */
export function withDayIds(change: DayChange, dayIdOf: (id: string) => string): DayChange {
  const naming = { ...change } as Naming;
  if (naming.consumer !== undefined) naming.consumer = dayIdOf(naming.consumer);
  for (const field of ['orders', 'settlements'] as const)
    naming[field] &&= naming[field].map((one) => ({ ...one, consumer: dayIdOf(one.consumer) }));
  for (const field of FIGURES_BY_CONSUMER) {
    if (!naming[field]) continue;
    const sums = new Map<string, number>();
    for (const [id, figure] of Object.entries(naming[field])) {
      const earlier = sums.get(dayIdOf(id));
      sums.set(dayIdOf(id), earlier === undefined ? figure : plus(earlier, figure));
    }
    naming[field] = Object.fromEntries(sums);
  }
  return naming as DayChange;
}
