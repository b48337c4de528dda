import { useQuery } from '@tanstack/react-query';
import type { Day, VehicleBoard } from '#client/schema.js';
import { call } from '../../api/client.js';
import { addressOf } from '../../api/queries.js';
import { noteServerTime } from '../../api/server-time.js';
import { count } from '../../text/figures.js';

export type BoardEntry = VehicleBoard['items'][number];

/** Where each of the day's vehicles is. */
export function useBoard(day: Day, enabled: boolean = true): BoardEntry[] | undefined {
  return useQuery({
    queryKey: ['board', addressOf(day)],
    enabled,
    queryFn: async () => {
      const { items, now } = await call('GET /v1/fleets/{fleet}/days/{date}/vehicles', addressOf(day));
      noteServerTime(now);
      return items;
    },
  }).data;
}

export function labelOf({ name, vehicles, kind, hirer }: BoardEntry): string {
  return name ?? count(vehicles, [hirer && 'hired', kind, 'vehicle'].filter(Boolean).join(' '));
}

export function keyOfEntry({ vehicles, ...entry }: BoardEntry): string {
  return JSON.stringify(entry);
}

/** "T1, T2, 1 hired vehicle" */
export function labelsOf(entries: BoardEntry[]): string {
  return entries.map(labelOf).join(', ');
}
