import type { Plan } from '../api/schema.js';

export interface Named {
  id: string;
  name?: string;
}

export function nameOf({ id, name }: Named): string {
  return name || id;
}

const LONGEST_LIST = 8;

export function listSome(items: string[]): string {
  const more = items.length - LONGEST_LIST;
  return items.slice(0, LONGEST_LIST).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

export const METHOD_NAMES: Record<Plan['method'] | 'auto', string> = {
  auto: 'Automatic',
  history: 'History',
  minimax: 'Minimax',
  proportional: 'Proportional',
  classic: 'Classic',
  manual: 'By hand',
};
