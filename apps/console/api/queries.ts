import { MutationCache, QueryClient, useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { Day, Fleet, FleetSummary } from '#client/schema.js';
import { allPages, call, type Answer, type Input, type Route } from './client.js';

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

/** Archived ones too. */
export function listFleets(): Promise<FleetSummary[]> {
  return allPages((after) => call('GET /v1/fleets', { query: { after, limit: 1000, archived: 'true' } }));
}

export function useFleets(): UseQueryResult<FleetSummary[]> {
  return useQuery({ queryKey: ['fleets'], queryFn: listFleets, refetchInterval: POLL_MS });
}

export function useFleet(fleet: string): UseQueryResult<Fleet> {
  return useApi('GET /v1/fleets/{fleet}', { fleet });
}

/** A version never changes, so it is read once. */
export function fleetAt(
  fleet: string,
  version: number,
): { queryKey: unknown[]; queryFn: () => Promise<Fleet>; staleTime: 'static' } {
  return {
    queryKey: ['fleet-version', fleet, version],
    queryFn: () => call('GET /v1/fleets/{fleet}', { fleet, query: { version } }),
    staleTime: 'static',
  };
}

/** A day's place in a route. */
export function addressOf({ fleet, date }: Day): { fleet: string; date: string } {
  return { fleet, date };
}
