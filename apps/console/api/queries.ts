import { MutationCache, QueryClient, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { allPages, call, type Answer, type Input, type Route } from './client.js';
import type { Day, Fleet, FleetSummary } from './schema.js';

/** For what no event stream announces. */
export const POLL_MS = 5000;

/** After any write, done or refused, whatever is on the screen is read again. No page patches its own copy. */
export function createQueryClient(): QueryClient {
  const client: QueryClient = new QueryClient({
    // The browser may call itself offline while a server on the same machine is well within reach.
    defaultOptions: {
      queries: { retry: false, networkMode: 'always' },
      mutations: { networkMode: 'always' },
    },
    mutationCache: new MutationCache({ onSettled: () => client.invalidateQueries() }),
  });
  return client;
}

export function useApi<R extends Route>(route: R, input: Input<R>): UseQueryResult<Answer<R>> {
  return useQuery({ queryKey: [route, input], queryFn: () => call(route, input) });
}

export function useFleets(): UseQueryResult<FleetSummary[]> {
  return useQuery({
    queryKey: ['fleets'],
    queryFn: () => allPages((after) => call('GET /v1/fleets', { query: { after, limit: 1000 } })),
    refetchInterval: POLL_MS,
  });
}

export function useFleet(fleet: string): UseQueryResult<Fleet> {
  return useApi('GET /v1/fleets/{fleet}', { fleet });
}

export interface DayInFleet {
  day: Day;
  /** The version that the day's plan pins, or the latest while there is no plan. */
  fleet: Fleet;
}

export function useDay(fleet: string, date: string, asOf?: string): UseQueryResult<DayInFleet> {
  return useQuery({
    queryKey: ['day', fleet, date, asOf],
    queryFn: async ({ client }) => {
      const day = await call('GET /v1/fleets/{fleet}/days/{date}', { fleet, date, query: { asOf } });
      const version = day.planOrigin?.fleetVersion;
      const queryFn = (): Promise<Fleet> => call('GET /v1/fleets/{fleet}', { fleet, query: { version } });
      if (version === undefined) return { day, fleet: await queryFn() };
      const pinned = await client.fetchQuery({
        queryKey: ['fleet-version', fleet, version],
        queryFn,
        staleTime: 'static',
      });
      return { day, fleet: pinned };
    },
  });
}

/** A day's place in a route. */
export function addressOf({ fleet, date }: Day): { fleet: string; date: string } {
  return { fleet, date };
}
