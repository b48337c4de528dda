const texts = new WeakMap<object, string>();

/**
 * The JSON of a value that is never changed afterwards. It is made once, since a command's answer is also stored as
 * its day and under its idempotency key.
 */
export function jsonTextOf(value: unknown): string {
  const text = knownJsonText(value) ?? JSON.stringify(value);
  if (typeof value === 'object' && value !== null) texts.set(value, text);
  return text;
}

export function knownJsonText(value: unknown): string | undefined {
  return texts.get(value as object);
}

/** Stands for a value whose JSON is at hand, and which is too large to be read only to be written again. */
export function alreadyWritten(text: string): object {
  const standIn = {};
  texts.set(standIn, text);
  return standIn;
}
