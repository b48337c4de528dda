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
