import { focusManager, useQueryClient } from '@tanstack/react-query';
import { useEffect, useState, useSyncExternalStore } from 'react';
import { watchLog } from './watch-log.js';

/** One command may append several events. */
const GATHER_MS = 50;

const onVisibilityChange = (notify: () => void): (() => void) => focusManager.subscribe(notify);

/** Reads the screen's data again whenever the fleet's log grows. Returns whether the server is in touch. */
export function useLiveUpdates(fleet: string): boolean {
  const client = useQueryClient();
  const [isLive, setLive] = useState(false);
  // A hidden tab leaves the stream to one that is being looked at.
  const isVisible = useSyncExternalStore(onVisibilityChange, () => focusManager.isFocused());

  useEffect(() => {
    if (!isVisible) return undefined;
    const leaving = new AbortController();
    let timer: number | undefined;
    const refresh = (): void => {
      timer ??= window.setTimeout(() => {
        timer = undefined;
        void client.invalidateQueries();
      }, GATHER_MS);
    };
    void watchLog({ fleet, signal: leaving.signal, onNews: refresh, onContact: setLive });
    return () => leaving.abort();
  }, [client, fleet, isVisible]);

  return isLive;
}
