import { useEffect, useSyncExternalStore } from 'react';
import { openDialogs } from '../ui/open-dialogs.js';
import { navigate } from './hash-location.js';
import { usePlace } from './paths.js';

/**
 * A day's page with no date follows the fleet's today, but not from under a dialog. While one is open, `on` in the
 * address holds its date, through a reload too. If today has moved on when it closes, the page stays on that date.
 */
export function useShownDate(today: string | undefined): string | undefined {
  const { page, date, query, pathWith } = usePlace();
  const hasDialog = useSyncExternalStore(openDialogs.subscribe, openDialogs.any);
  const { on } = query;

  function nextPath(): string | undefined {
    if (page !== 'day' || date !== undefined || today === undefined) return undefined;
    if (on === undefined) return hasDialog ? pathWith({ query: { ...query, on: today } }) : undefined;
    // After a reload, the dialog that `do` names is still to open.
    if (hasDialog || query.do !== undefined) return undefined;
    return pathWith({ date: on === today ? undefined : on, query: { ...query, on: undefined } });
  }
  const [next, from] = [nextPath(), location.hash];
  useEffect(() => {
    if (next !== undefined && location.hash === from) navigate(next, { replace: true });
  }, [next, from]);

  return date ?? on ?? today;
}
