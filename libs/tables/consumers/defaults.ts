import { type Consumer, consumerSchema } from '#documents/fleet.js';
import { parseDocument } from '#documents/parse-document.js';
import type { TableOptions } from '#documents/table.js';

export const FACTORS = ['weight', 'directRate', 'reserveRate'] as const;
export const DEFAULT_OPTIONS = {
  depot: 'defaultDepot',
  weight: 'defaultWeight',
  directRate: 'defaultDirectRate',
  reserveRate: 'defaultReserveRate',
} as const;

export type Defaults = Partial<Pick<Consumer, keyof typeof DEFAULT_OPTIONS>>;

export function statedDefaults(options: TableOptions): Defaults {
  const defaults: Defaults = options.defaultDepot === undefined ? {} : { depot: options.defaultDepot };
  for (const role of FACTORS) {
    const option = DEFAULT_OPTIONS[role];
    if (options[option] === undefined) continue;
    defaults[role] = parseDocument(consumerSchema.shape[role], Number(options[option]), option);
  }
  return defaults;
}
