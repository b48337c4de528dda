import { entryOf } from './figures.js';
import { differs } from './tolerances.js';

/** The first place where what an event states is not what the rules give, as a sentence. */
export function discrepancy(stated: unknown, due: unknown, path: string = ''): string | undefined {
  if (isRecord(stated) && isRecord(due)) {
    for (const key of new Set([...Object.keys(due), ...Object.keys(stated)])) {
      const found = discrepancy(entryOf(stated, key), entryOf(due, key), path ? `${path}.${key}` : key);
      if (found) return found;
    }
    return undefined;
  }
  const same = typeof stated === 'number' && typeof due === 'number' ? !differs(stated, due) : stated === due;
  return same ? undefined : `It has ${path} = ${shown(stated)}, but the rules give ${shown(due)}.`;
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

function shown(value: unknown): string {
  return value === undefined ? 'nothing' : isRecord(value) ? '{…}' : JSON.stringify(value);
}
