import type { HistoryDay } from '#documents/problem.js';
import type { Figures } from '#documents/values.js';
import type { FleetVersion } from '../fleets/fleet-versions.js';
import { idAfter, type Rename } from '../fleets/renames.js';

/** For a present id: the ids that its consumer has in a version of the fleet. A merge makes that more than one. */
export type IdsThen = (presentId: string) => string[];

/** Undefined if no consumer has been renamed since that version. */
export function idsIn({ version, fleet }: FleetVersion, renames: Rename[]): IdsThen | undefined {
  const since = renames.filter(({ position }) => position > version);
  if (since.length === 0) return undefined;
  const ids = new Map<string, string[]>(since.map(({ from }) => [from, []]));
  for (const { id } of fleet.consumers) {
    const present = idAfter(since, id, version);
    const others = ids.get(present) ?? [];
    ids.set(present, id === present ? [id, ...others] : [...others, id]);
  }
  return (presentId) => ids.get(presentId) ?? [presentId];
}

/** Merged figures cannot be taken apart, so they stay with the consumer that was kept, and the other is idle. */
export function withIdsThen({ date, requests, booked, calls }: HistoryDay, idsThen: IdsThen): HistoryDay {
  const then = (figures: Figures): Figures =>
    Object.fromEntries(
      Object.entries(figures).flatMap(([presentId, figure]) =>
        idsThen(presentId).map((id, at) => [id, at === 0 ? figure : 0] as const),
      ),
    );
  const day = { date, requests: then(requests), ...(booked && { booked: then(booked) }) };
  if (!calls) return day;
  const callers = calls.flatMap((call) =>
    idsThen(call.consumer)
      .slice(0, 1)
      .map((consumer) => ({ ...call, consumer })),
  );
  return { ...day, calls: callers };
}
