import { InputError } from '#documents/input-error.js';
import { SERVER_LIMITS } from '#documents/limits.js';

/** A workbook or a wide history holds a long text once, and the event would repeat it for every use. */
export function requireStorable(items: object[], remedy: string): void {
  let length = 0;
  for (const item of items) {
    length += JSON.stringify(item).length;
    requireAtMost(SERVER_LIMITS.jsonBytes, length, 'characters once written as JSON', remedy);
  }
}

export function requireAtMost(most: number, amount: number, unit: string, remedy: string): void {
  if (amount <= most) return;
  throw new InputError({ field: 'file', message: `More than ${most.toLocaleString('en')} ${unit}.`, remedy });
}
