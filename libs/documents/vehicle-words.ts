import { formatFigure } from './format-figure.js';
import type { Lot } from './vehicles.js';

const MOST_NAMES = 8;
const LIST = new Intl.ListFormat('en');

/** By name where they have names, and otherwise by number and kind. */
export function vehiclesOf({
  vehicles,
  kind,
  names = [],
}: {
  vehicles: number;
  kind?: string;
  names?: string[];
}): string {
  const shown = names.slice(0, MOST_NAMES);
  const rest = vehicles - shown.length;
  const noun = `${kind === undefined ? '' : `${kind} `}${rest === 1 ? 'vehicle' : 'vehicles'}`;
  return LIST.format([
    ...shown,
    ...(rest > 0 ? [`${formatFigure(rest)} ${shown.length > 0 ? 'more ' : ''}${noun}`] : []),
  ]);
}

/** "T1 and T2 from North; 1 reefer vehicle from Acme". `depot` is where those come from that do not say. */
export function lotsInWords(lots: Lot[], depot: string): string {
  const groups = new Map<string, { from: string; vehicles: number; kind?: string; names: string[] }>();
  for (const { vehicles, name, kind, hirer, at } of lots) {
    const from = hirer ?? at.home ?? at.depot ?? depot;
    const key = JSON.stringify([from, name === undefined && kind]);
    const group = groups.get(key) ?? groups.set(key, { from, vehicles: 0, kind, names: [] }).get(key)!;
    group.vehicles += vehicles;
    if (name !== undefined) group.names.push(name);
  }
  return Array.from(groups.values(), (group) => `${vehiclesOf(group)} from ${group.from}`).join('; ');
}
