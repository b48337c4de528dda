import { keepPreviousData, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useMemo } from 'react';
import type { Day, Explanation, Fleet, FleetSummary } from '#client/schema.js';
import { call } from '../api/client.js';
import { fleetAt } from '../api/queries.js';
import { wordsOf, type Words } from '../text/words.js';
import { fleetOfDay } from './fleet-of-day.js';
import { readRenames, type Rename } from './renames.js';

export type ConsumerOutcome = Explanation['consumers'][number];
export type DepotOutcome = Explanation['depots'][number];

export interface DayInFleet {
  day: Day;
  /** The version that the day's plan pins, with whoever has been added since. */
  fleet: Fleet;
  /** The fleet as it is now, for which any new plan is made. */
  latest: Fleet;
  /** All that led to `latest`, oldest first. */
  renames: Rename[];
  /** Empty while there is no plan. Unlike the day's `allocation`, it counts requests that are waiting. */
  outcome: Explanation;
  words: Words;
}

const NO_OUTCOME: Explanation = { shortfall: 0, consumers: [], depots: [] };

type Loading = Pick<UseQueryResult<DayInFleet>, 'data' | 'error'> & { refetch: () => Promise<unknown> };

/** The day as it stands, or as it was at an instant. */
export function useDay({ id, version }: FleetSummary, date: string, asOf?: string): Loading {
  const present = useQuery({
    queryKey: ['fleet-and-renames', id, version],
    queryFn: ({ client }) => Promise.all([client.fetchQuery(fleetAt(id, version)), readRenames(id, version)]),
    staleTime: 'static',
    placeholderData: keepPreviousData,
  });
  const read = useQuery({
    queryKey: ['day', id, date, asOf],
    queryFn: async ({ client }) => {
      const input = { fleet: id, date, query: { asOf } };
      const day = await call('GET /v1/fleets/{fleet}/days/{date}', input);
      if (!day.planOrigin) return { day, outcome: NO_OUTCOME };
      const [pinned, outcome] = await Promise.all([
        client.fetchQuery(fleetAt(id, day.planOrigin.fleetVersion)),
        call('GET /v1/fleets/{fleet}/days/{date}/explanation', input),
      ]);
      return { day, outcome, pinned };
    },
  });

  const { day, outcome, pinned } = read.data ?? {};
  const joined = day?.joined;
  const isOpen = asOf === undefined && day?.status !== 'closed';
  const known = useMemo(() => {
    if (!present.data) return undefined;
    const [latest, renames] = present.data;
    const since = renames.filter(({ position }) => position > (pinned?.version ?? 0));
    const fleet = pinned ? fleetOfDay({ pinned, joined, latest, renames: since, isOpen }) : latest;
    return { fleet, latest, renames, words: wordsOf(fleet) };
  }, [pinned, joined, isOpen, present.data]);
  return {
    data: day && outcome && known && { day, outcome, ...known },
    error: read.error ?? present.error,
    refetch: () => Promise.all([read.refetch(), present.refetch()]),
  };
}
