import { useMemo, useSyncExternalStore } from 'react';

// The router's own hash hook keeps the query before the #, where it would outlive its view.

function subscribe(notify: () => void): () => void {
  addEventListener('hashchange', notify);
  return () => removeEventListener('hashchange', notify);
}

function useHash(): [path: string, search?: string] {
  const hash = useSyncExternalStore(subscribe, () => location.hash);
  const [path, search] = hash.replace(/^#?\/?/, '/').split('?');
  return [path, search];
}

export function navigate(to: string, { replace = false }: { replace?: boolean } = {}): void {
  const isElsewhere = to.split('?')[0] !== location.hash.slice(1).split('?')[0];
  history[replace ? 'replaceState' : 'pushState'](null, '', `#${to}`);
  dispatchEvent(new HashChangeEvent('hashchange'));
  if (isElsewhere) scrollTo(0, 0);
}

export function useHashLocation(): [string, typeof navigate] {
  return [useHash()[0], navigate];
}
useHashLocation.hrefs = (href: string): string => `#${href}`;

export function useHashQuery(): Partial<Record<string, string>> {
  const [, search] = useHash();
  return useMemo(() => Object.fromEntries(new URLSearchParams(search)), [search]);
}
