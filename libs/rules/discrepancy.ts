import { entryOf } from '#documents/values.js';
import { differs } from './tolerances.js';

/** The first place where what an event states is not what the rules give, as a sentence. */
export function discrepancy(stated: unknown, due: unknown, slack: number = 0): string | undefined {
  const found = firstDifference(stated, due, slack);
  return (
    found &&
    `It has ${found.path.join('.')} = ${shown(found.stated)}, but the rules give ${shown(found.due)}.`
  );
}

function firstDifference(
  stated: unknown,
  due: unknown,
  slack: number,
): { path: string[]; stated: unknown; due: unknown } | undefined {
  if (stated === due) return undefined;
  if (typeof stated === 'number' && typeof due === 'number')
    return differs(stated, due) && Math.abs(stated - due) > slack ? { path: [], stated, due } : undefined;
  if (!isRecord(stated) || !isRecord(due)) return { path: [], stated, due };
  for (const key in due) {
    const found = firstDifference(entryOf(stated, key), due[key], slack);
    if (found) return { ...found, path: [key, ...found.path] };
  }
  for (const key in stated)
    if (stated[key] !== undefined && !Object.hasOwn(due, key))
      return { path: [key], stated: stated[key], due: undefined };
  return undefined;
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

function shown(value: unknown): string {
  return value === undefined ? 'nothing' : isRecord(value) ? '{…}' : JSON.stringify(value);
}
