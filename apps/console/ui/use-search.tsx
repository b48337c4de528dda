import { useMemo, useState, type ReactNode } from 'react';
import { search, type Searchable } from '../text/search.js';

/** A search box, and the items that it finds. */
export function useSearch<Item extends Searchable>(items: Item[]): [Item[], ReactNode] {
  const [typed, setTyped] = useState('');
  const found = useMemo(() => search(items, typed), [items, typed]);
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
