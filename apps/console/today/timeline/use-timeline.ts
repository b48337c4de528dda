import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { Day, TimelineEntry } from '#client/schema.js';
import { allPages, call } from '../../api/client.js';
import { addressOf } from '../../api/queries.js';

/** Events never change, so each reading asks only for those since the last. */
export function useTimeline(day: Day): UseQueryResult<TimelineEntry[]> {
  const address = addressOf(day);
  return useQuery({
    queryKey: ['timeline', address],
    structuralSharing: false,
    queryFn: async ({ client, queryKey }) => {
      const known = client.getQueryData<TimelineEntry[]>(queryKey) ?? [];
      const news = await allPages((after = String(known.at(-1)?.through ?? 0)) =>
        call('GET /v1/fleets/{fleet}/days/{date}/timeline', {
          ...address,
          query: { after: Number(after), limit: 1000 },
        }),
      );
      return news.length > 0 ? [...known, ...news] : known;
    },
  });
}
