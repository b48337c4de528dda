import { keepPreviousData, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useMemo } from 'react';
import { call } from '../api/client.js';
import type { Day, Explanation, Fleet, FleetSummary } from '../api/schema.js';
import { wordsOf, type Words } from '../text/words.js';
import { fleetOfDay } from './fleet-of-day.js';
import { dataOf } from './timeline/describe-event.js';

export type ConsumerOutcome = Explanation['consumers'][number];
export type DepotOutcome = Explanation['depots'][number];

export interface DayInFleet {
  day: Day;
  /** The version that the day's plan pins, with whoever has been added since. */
  fleet: Fleet;
  /** Empty while there is no plan. Unlike the day's `allocation`, it counts requests that are waiting. */
  outcome: Explanation;
  words: Words;
}

const NO_OUTCOME: Explanation = { shortfall: 0, consumers: [], depots: [] };

type Loading = Pick<UseQueryResult<DayInFleet>, 'data' | 'error'> & { refetch: () => Promise<unknown> };

/** The day as it stands, or as it was at an instant. */
export function useDay({ id, version }: FleetSummary, date: string, asOf?: string): Loading {
  const latest = useQuery({ ...fleetAt(id, version), placeholderData: keepPreviousData });
  const read = useQuery({
    queryKey: ['day', id, date, asOf],
    queryFn: async ({ client }) => {
      const input = { fleet: id, date, query: { asOf } };
      const day = await call('GET /v1/fleets/{fleet}/days/{date}', input);
      if (!day.planOrigin) return { day, outcome: NO_OUTCOME };
      const since = {
        fleet: id,
        query: { type: 'ConsumerRenamed', after: day.planOrigin.fleetVersion, limit: 1000 },
      };
      const [pinned, outcome, renames] = await Promise.all([
        client.fetchQuery(fleetAt(id, day.planOrigin.fleetVersion)),
        call('GET /v1/fleets/{fleet}/days/{date}/explanation', input),
        call('GET /v1/fleets/{fleet}/events', since).then(({ items }) => items.map(dataOf)),
      ]);
      return { day, outcome, pinned, renames };
    },
  });

  const { day, outcome, pinned, renames } = read.data ?? {};
  const joined = day?.joined;
  const isOpen = asOf === undefined && day?.status !== 'closed';
  const known = useMemo(() => {
    if (!latest.data) return undefined;
    const fleet = pinned ? fleetOfDay({ pinned, joined, latest: latest.data, renames, isOpen }) : latest.data;
    return { fleet, words: wordsOf(fleet) };
  }, [pinned, joined, renames, isOpen, latest.data]);
  return {
    data: day && outcome && known && { day, outcome, ...known },
    error: read.error ?? latest.error,
    refetch: () => Promise.all([read.refetch(), latest.refetch()]),
  };
}

function fleetAt(
  fleet: string,
  version: number,
): { queryKey: unknown[]; queryFn: () => Promise<Fleet>; staleTime: 'static' } {
  return {
    queryKey: ['fleet-version', fleet, version],
    queryFn: () => call('GET /v1/fleets/{fleet}', { fleet, query: { version } }),
    staleTime: 'static',
  };
}
