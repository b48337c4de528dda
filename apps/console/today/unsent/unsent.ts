import type { RequestBatch } from '../../api/schema.js';
import { entryOf, figureOf, type Figures } from '../../text/figures.js';
import { parseFigure } from '../../text/typed-figure.js';

/** A figure that was typed, and that the server has not yet taken. */
export interface Unsent {
  consumer: string;
  /** A new total, or a change such as `+3`. */
  text: string;
  /** The consumer's total when the typing began. */
  seen: number;
  /** Set from the moment that it is confirmed. Every try carries this key, so it counts once. */
  sending?: { key: string; allocate: boolean };
}

export const UNREADABLE = 'Type a total such as 12, or a change such as +3.';

const signOf = (text: string): string | undefined => /^[+-]/.exec(text.normalize('NFKC').trim())?.[0];

/** What the text makes of a total, or undefined if it is no figure. */
export function totalAfter(text: string, total: number): number | undefined {
  const sign = signOf(text);
  const figure = parseFigure(sign ? text.trim().slice(1) : text);
  if (figure === undefined || sign === undefined) return figure;
  const after = Number((sign === '+' ? total + figure : total - figure).toPrecision(15));
  return after >= 0 ? after : undefined;
}

/** Someone else has changed the total that this would replace. An addition replaces nothing. */
export function isOvertaken({ consumer, text, seen }: Unsent, requests: Figures | null): boolean {
  return signOf(text) !== '+' && figureOf(requests, consumer) !== seen;
}

/** The command for some figures, in the order typed. Undefined if one of them cannot be read. */
export function batchOf(
  figures: Unsent[],
): Required<Pick<RequestBatch, 'requests' | 'add' | 'expected'>> | undefined {
  const [requests, add, expected]: Figures[] = [{}, {}, {}];
  for (const { consumer, text, seen } of figures) {
    const earlier = entryOf(requests, consumer);
    const isAddition = signOf(text) === '+' && earlier === undefined;
    const after = totalAfter(text, isAddition ? figureOf(add, consumer) : (earlier ?? seen));
    if (after === undefined) return undefined;
    if (isAddition) {
      add[consumer] = after;
    } else {
      delete add[consumer];
      requests[consumer] = after;
      expected[consumer] = entryOf(expected, consumer) ?? seen;
    }
  }
  return { requests, add, expected };
}
