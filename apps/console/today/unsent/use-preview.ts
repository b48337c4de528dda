import { skipToken, useQuery } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
import type { Day, DayUpdate, RequestBatch } from '#client/schema.js';
import { call } from '../../api/client.js';
import { addressOf } from '../../api/queries.js';
import { batchOf, type Unsent } from './unsent.js';

const TYPING_PAUSE_MS = 150;

export interface Preview {
  /** Absent until it answers for just these figures and this day. */
  update?: DayUpdate;
  error: Error | null;
}

/** A dry run that follows the typing and the day. */
export function usePreview(day: Day, figures: Unsent[]): Preview {
  const batch = figures.length > 0 && day.plan && day.status !== 'closed' ? batchOf(figures) : undefined;
  const typed = batch && JSON.stringify({ requests: batch.requests, add: batch.add });
  const [settled, settle] = useState(typed);
  useEffect(() => {
    const timer = setTimeout(() => settle(typed), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typed]);

  const { data, error } = useQuery({
    queryKey: ['request-preview', addressOf(day), day.version, typed],
    queryFn:
      typed && typed === settled
        ? () =>
            call('POST /v1/fleets/{fleet}/days/{date}/requests', {
              ...addressOf(day),
              query: { dryRun: 'true' },
              body: JSON.parse(typed) as RequestBatch,
              minimal: true,
            })
        : skipToken,
    staleTime: (query) => (query.state.data ? 'static' : 0),
    gcTime: 0,
  });
  return { update: data, error };
}
