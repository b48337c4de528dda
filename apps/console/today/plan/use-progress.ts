import { useQueryClient } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
import { open } from '../../api/client.js';
import { follow } from '../../api/follow.js';
import type { Iteration } from '../../api/schema.js';

export type Bounds = Pick<Iteration, 'number' | 'objective' | 'lowerBound' | 'upperBound'>;

const REDRAW_MS = 100;

/** A run's bounds: those stored, then each as it comes. Everything is read again when the run ends. */
export function useProgress(id: string): Bounds[] {
  const client = useQueryClient();
  const [shown, show] = useState<Bounds[]>([]);
  useEffect(() => {
    const leaving = new AbortController();
    const { signal } = leaving;
    const all: Bounds[] = [];
    const redraw = (): void => show((before) => (before.length === all.length ? before : [...all]));
    const timer = setInterval(redraw, REDRAW_MS);
    void follow({
      signal,
      connect: (after) => open('GET /v1/runs/{id}/progress', { id, query: { after }, signal }),
      onMessage: (data) => {
        const { number, objective, lowerBound, upperBound } = JSON.parse(data) as Iteration;
        all.push({ number, objective, lowerBound, upperBound });
      },
    }).then(() => {
      clearInterval(timer);
      if (signal.aborted) return;
      redraw();
      void client.invalidateQueries();
    });
    return () => leaving.abort();
  }, [client, id]);
  return shown;
}
