import { focusManager, useQueryClient } from '@tanstack/react-query';
import { useEffect, useState, useSyncExternalStore } from 'react';
import { call, open } from './client.js';
import { follow } from './follow.js';

/** One command may append several events. */
const GATHER_MS = 50;

const onVisibilityChange = (notify: () => void): (() => void) => focusManager.subscribe(notify);

/** Reads the screen's data again whenever the fleet's log grows. Returns whether the stream is open. */
export function useLiveUpdates(fleet: string): boolean {
  const client = useQueryClient();
  const [isLive, setLive] = useState(false);
  // A browser opens six connections to a host, so hidden tabs must give theirs up.
  const isVisible = useSyncExternalStore(onVisibilityChange, () => focusManager.isFocused());

  useEffect(() => {
    if (!isVisible) return undefined;
    const leaving = new AbortController();
    const { signal } = leaving;
    let timer: number | undefined;
    const refresh = (): void => {
      timer ??= window.setTimeout(() => {
        timer = undefined;
        void client.invalidateQueries();
      }, GATHER_MS);
    };
    void follow({
      signal,
      // Starts at the end of the log: the refresh on connecting covers all that came before.
      connect: async () => {
        const { position } = await call('GET /v1/fleets/{fleet}/audit/checkpoint', { fleet, signal });
        return open('GET /v1/fleets/{fleet}/events/stream', { fleet, query: { after: position }, signal });
      },
      onMessage: refresh,
      onConnection: (isOpen) => {
        setLive(isOpen);
        if (isOpen) refresh();
      },
    });
    return () => leaving.abort();
  }, [client, fleet, isVisible]);

  return isLive;
}
