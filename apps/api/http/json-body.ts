import { SERVER_LIMITS } from '#documents/limits.js';
import { parseJsonBytes } from '#documents/parse-json.js';
import { Refusal } from '#documents/refusal.js';

const { jsonBytes, jsonValues, consumers: longestList } = SERVER_LIMITS;
const [QUOTE, BACKSLASH, COMMA, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from('"\\,[]{}');

/** No body means no options. */
export function parseJsonBody(bytes: Buffer | undefined): unknown {
  if (!bytes?.length) return {};
  if (bytes.length > jsonBytes) throw tooLarge(`${jsonBytes / 1e6} MB of JSON`);
  if (bytes.length > longestList) requireFewValues(asUtf8(bytes));
  return parseJsonBytes(bytes, 'body');
}

function asUtf8(bytes: Buffer): Buffer {
  return bytes[0] === 0xff && bytes[1] === 0xfe ? Buffer.from(bytes.toString('utf16le')) : bytes;
}

/** Counts before parsing, since three bytes, `{},`, become sixty. */
function requireFewValues(bytes: Buffer): void {
  const outerItems: number[] = [];
  let [values, items] = [0, 0];
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) {
      for (at++; at < bytes.length && bytes[at] !== QUOTE; at++) if (bytes[at] === BACKSLASH) at++;
    } else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) {
      items = outerItems.pop() ?? 0;
    } else if (byte === COMMA || byte === OPEN_LIST || byte === OPEN_OBJECT) {
      if (byte !== COMMA) outerItems.push(items);
      items = byte === COMMA ? items + 1 : 1;
      if (items > longestList)
        throw tooLarge(`${longestList.toLocaleString('en')} items in one list or object`);
      if (++values > jsonValues) throw tooLarge(`${jsonValues.toLocaleString('en')} values`);
    }
  }
}

function tooLarge(limit: string): Refusal {
  return new Refusal('too-large', `The body holds more than ${limit}.`, 'Send less at a time.');
}
