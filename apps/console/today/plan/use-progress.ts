import { useQueryClient } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
import type { Iteration } from '#client/schema.js';
import { allPages, call, pause } from '../../api/client.js';
import { isUnderWay } from './use-runs.js';

export type Bounds = Pick<Iteration, 'number' | 'objective' | 'lowerBound' | 'upperBound'>;

const LOOK_MS = 250;
const AFTER_FAILURE_MS = 2000;

/**
 * A run's bounds: those stored, then each as it comes. Everything is read again when the run ends.
 * It polls, since a stream in each window would use up the browser's connections.
 */
export function useProgress(id: string): Bounds[] {
  const client = useQueryClient();
  const [shown, show] = useState<Bounds[]>([]);
  useEffect(() => {
    const leaving = new AbortController();
    const { signal } = leaving;
    let all: Bounds[] = [];

    async function look(): Promise<void> {
      // The run is read first: once it has ended, all its iterations are stored.
      const run = await call('GET /v1/runs/{id}', { id, signal });
      const news = await allPages((after = String(all.at(-1)?.number ?? 0)) =>
        call('GET /v1/runs/{id}/iterations', { id, query: { after: Number(after) }, signal }),
      );
      if (news.length > 0) show((all = [...all, ...news.map(boundsOf)]));
      if (isUnderWay(run)) return pause(LOOK_MS);
      leaving.abort();
      void client.invalidateQueries();
    }
    async function follow(): Promise<void> {
      while (!signal.aborted) await look().catch(() => pause(AFTER_FAILURE_MS));
    }
    void follow();
    return () => leaving.abort();
  }, [client, id]);
  return shown;
}

function boundsOf({ number, objective, lowerBound, upperBound }: Iteration): Bounds {
  return { number, objective, lowerBound, upperBound };
}
