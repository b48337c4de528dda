import { useQuery } from '@tanstack/react-query';
import type { Day, Run } from '#client/schema.js';
import { allPages, call } from '../../api/client.js';
import { POLL_MS } from '../../api/queries.js';
import { isUnderWayOrOver } from '../stage.js';

export interface NumberedRun extends Run {
  number: number;
}

export function isUnderWay({ status }: Pick<Run, 'status'>): boolean {
  return status === 'queued' || status === 'running';
}

/** Every number was given, so the solver only worked out what they promise. */
export function isHandMade({ plan, options: { pinned } }: Run): boolean {
  const kinds = ['direct', 'reserve'] as const;
  return (
    plan !== null &&
    kinds.every((kind) => Object.keys(plan[kind]).every((id) => Object.hasOwn(pinned?.[kind] ?? {}, id)))
  );
}

/** The day's runs, oldest first. A draft is not an event, so another dispatcher's is found by polling. */
export function useRuns(day: Day): NumberedRun[] {
  const { fleet, date } = day;
  const { data = [] } = useQuery({
    queryKey: ['runs', fleet, date],
    queryFn: async () => {
      const runs = await allPages((after = '0') =>
        call('GET /v1/fleets/{fleet}/days/{date}/runs', { fleet, date, query: { after: Number(after) } }),
      );
      return runs.map((run, index) => ({ ...run, number: index + 1 }));
    },
    refetchInterval: !isUnderWayOrOver(day) && POLL_MS,
  });
  return data;
}
