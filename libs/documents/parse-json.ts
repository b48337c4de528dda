import { InputError } from './input-error.js';
import { LIMITS } from './limits.js';

/** Text that is not JSON at all. The API answers it with 400. */
export class MalformedJsonError extends InputError {
  override readonly name: string = 'MalformedJsonError';
}

/** Reads a JSON file or body. Bytes that are not text are refused, since guessing would change an id. */
export function parseJsonBytes(bytes: Uint8Array, label: string): unknown {
  // Windows PowerShell writes UTF-16 when told to redirect.
  const encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8';
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new MalformedJsonError({ field: label, message: 'Not UTF-8 text.', remedy: 'Save it as UTF-8.' });
  }
  return parseJson(text, label);
}

/** Reads JSON that a user wrote. `label` names its source in errors. */
export function parseJson(text: string, label: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch (error) {
    const message = `Not valid JSON: ${(error as Error).message.toWellFormed()}.`;
    throw new MalformedJsonError({ field: label, message, remedy: 'Mend the syntax at that place.' });
  }
  checkShape(value, 1, label);
  return value;
}

function checkShape(value: unknown, depth: number, label: string): void {
  if (typeof value !== 'object' || value === null) return;
  if (depth > LIMITS.nesting) {
    const remedy = `Nest at most ${LIMITS.nesting} levels.`;
    throw new InputError({ field: label, message: 'Nested too deeply.', remedy });
  }
  // Validation would drop this key without a word, and with it a consumer's figure.
  if (Object.hasOwn(value, '__proto__')) {
    const remedy = 'Use another name.';
    throw new InputError({ field: label, value: '__proto__', message: 'This name is reserved.', remedy });
  }
  for (const inner of Array.isArray(value) ? value : Object.values(value))
    checkShape(inner, depth + 1, label);
}
