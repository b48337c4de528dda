import { formatFigure } from '#documents/format-figure.js';

const MOST_NAMES = 3;
const LIST = new Intl.ListFormat('en');

export function vehicles(count: number): string {
  return `${formatFigure(count)} ${count === 1 ? 'vehicle' : 'vehicles'}`;
}

export function namesOf(ids: string[]): string {
  return LIST.format(ids.length > MOST_NAMES ? [...ids.slice(0, MOST_NAMES), 'others'] : ids);
}

export function inSequence(clauses: string[]): string {
  return clauses.length > 1 ? `${clauses.slice(0, -1).join(', ')} and ${clauses.at(-1)}` : clauses[0];
}
