import { useMemo, useState, type ReactNode } from 'react';
import type { Named } from '../text/names.js';

/** A search box, and the items whose id, name or depot holds what is typed in it. */
export function useSearch<Item extends Named & { depot?: string }>(items: Item[]): [Item[], ReactNode] {
  const [typed, setTyped] = useState('');
  const found = useMemo(() => {
    const sought = typed.trim().toLowerCase();
    return items.filter(({ id, name, depot }) =>
      [id, name, depot].some((text) => text?.toLowerCase().includes(sought)),
    );
  }, [items, typed]);
  const box = (
    <input
      type="search"
      aria-label="Search"
      placeholder="Search"
      value={typed}
      onChange={(event) => setTyped(event.target.value)}
    />
  );
  return [found, box];
}
