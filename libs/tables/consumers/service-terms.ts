// A consumer's words for how it is served.
import type { Consumer } from '#documents/fleet.js';
import { type Cell, textOf } from '../sheet.js';

export function unmetIn(cell: Cell): Consumer['unmet'] {
  const text = textOf(cell);
  return /^lost$/i.test(text) ? 'lost' : /^carr(ied|y)( over)?$/i.test(text) ? 'carried' : undefined;
}

export function yesOrNo(cell: Cell): boolean | undefined {
  const text = textOf(cell);
  if (/^(y|yes|true|x|1|ja|wahr|oui|vrai|да)$/i.test(text)) return true;
  return /^(n|no|false|0|-|nein|falsch|non|faux|нет)$/i.test(text) ? false : undefined;
}
