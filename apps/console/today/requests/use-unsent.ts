import { useEffect, useState, type Dispatch, type SetStateAction } from 'react';
import type { Day } from '../../api/schema.js';
import type { TypedCells } from '../../text/typed-figure.js';

/** What is typed for a day outlasts a reload or a visit to another page, until it is sent or the tab is closed. */
export function useUnsent({ fleet, date }: Day): [TypedCells, Dispatch<SetStateAction<TypedCells>>] {
  const name = `holdback-unsent/${fleet}/${date}`;
  const [typed, setTyped] = useState<TypedCells>(
    () => new Map(JSON.parse(sessionStorage.getItem(name) ?? '[]') as [string, string][]),
  );
  useEffect(() => {
    try {
      sessionStorage.setItem(name, JSON.stringify([...typed]));
    } catch {
      // Too many for the browser's storage. An earlier copy must not come back in their place.
      sessionStorage.removeItem(name);
    }
  }, [name, typed]);
  return [typed, setTyped];
}
