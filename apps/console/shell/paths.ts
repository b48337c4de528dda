import { useLocation } from 'wouter';
import { useHashQuery } from './hash-location.js';

export type Query = Partial<Record<string, string | number>>;

/** Where within a fleet's page. With no date, a page follows the fleet's today. */
export interface Spot {
  date?: string;
  view?: string;
  query?: Query;
}

export function pathOf(fleet: string, page: string, { date, view, query = {} }: Spot = {}): string {
  const path = ['/fleets', fleet, page, date, view].filter(Boolean).join('/');
  const given = Object.entries(query).filter(([, value]) => value !== undefined);
  const search = new URLSearchParams(given.map(([name, value]) => [name, String(value)])).toString();
  return search ? `${path}?${search}` : path;
}

export interface Place {
  /** Empty outside a fleet, as `page` is. */
  fleet: string;
  page: string;
  date?: string;
  view?: string;
  query: Partial<Record<string, string>>;
  /** The path of this place, with some parts changed. */
  pathWith: (changes: Spot) => string;
}

/** What the address says: `/fleets/FLEET/PAGE[/DATE][/VIEW][?QUERY]`. */
export function usePlace(): Place {
  const [path] = useLocation();
  const query = useHashQuery();
  const [fleet = '', page = '', first, second] = path.startsWith('/fleets/') ? path.split('/').slice(2) : [];
  const [date, view] = /^\d/.test(first ?? '') ? [first, second] : [undefined, first];
  const spot = { date, view, query };
  return { fleet, page, ...spot, pathWith: (changes) => pathOf(fleet, page, { ...spot, ...changes }) };
}
