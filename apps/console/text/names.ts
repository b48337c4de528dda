import type { Plan } from '#client/schema.js';
import { formatFigure } from './figures.js';

export interface Named {
  id: string;
  name?: string;
}

export function nameOf({ id, name }: Named): string {
  return name || id;
}

export function listSome(items: string[], most: number = 8): string {
  const more = items.length - most;
  return items.slice(0, most).join(', ') + (more > 0 ? ` and ${formatFigure(more)} more` : '');
}

/** What each method does, for those who need not know its name. */
export const METHOD_NAMES: Record<Plan['method'] | 'auto' | 'fixed-share' | 'spreadsheet', string> = {
  auto: 'Holdback',
  history: 'Fitted to past days',
  minimax: 'Guarding the worst day',
  classic: 'The classic method',
  proportional: 'All direct, in proportion',
  'fixed-share': 'A fixed share held back',
  spreadsheet: 'A good spreadsheet',
  manual: 'By hand',
};

export function byId<Item extends { id: string }>(items: Item[]): Map<string, Item> {
  return new Map(items.map((item) => [item.id, item]));
}

export function optionsOf(items: Named[]): [id: string, name: string][] {
  return items.map((item) => [item.id, nameOf(item)]);
}
