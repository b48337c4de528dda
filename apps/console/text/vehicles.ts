import type { Fleet } from '#client/schema.js';
import { formatFigure } from './figures.js';

const MOST_NAMES = 8;
const LIST = new Intl.ListFormat('en-GB');

export interface SomeVehicles {
  vehicles: number;
  kind?: string;
  names?: string[];
}

/** "T12 and T7", "2 reefer", or just "2". */
export function whichOf({ vehicles, kind, names = [] }: SomeVehicles): string {
  const shown = names.slice(0, MOST_NAMES);
  const rest = vehicles - shown.length;
  const others = [formatFigure(rest), shown.length > 0 && 'more', kind].filter(Boolean).join(' ');
  return inWords(rest > 0 ? [...shown, others] : shown);
}

export function inWords(parts: string[]): string {
  return LIST.format(parts);
}

/** Whether there is more to say of a fleet's vehicles than their number. */
export function hasRealVehicles(fleet: Fleet): boolean {
  const { vehicles, kinds, hire, consumers } = fleet;
  const lists = [vehicles, kinds, hire].some((list) => list?.length);
  return lists || hasTrips(fleet) || consumers.some(({ tripDays = 1 }) => tripDays > 1);
}

export function hasTrips({ consumers }: Pick<Fleet, 'consumers'>): boolean {
  return consumers.some(({ tripMinutes }) => tripMinutes !== undefined);
}
