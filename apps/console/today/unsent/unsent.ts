import type { RequestBatch } from '#client/schema.js';
import { entryOf, figureOf, type Figures } from '../../text/figures.js';
import { parseFigure } from '../../text/typed-figure.js';

/** A figure that was typed, and that the server has not yet taken. */
export interface Unsent {
  consumer: string;
  /** A new total, or a change such as `+3`. */
  text: string;
  /** The consumer's total when the typing began, with the typist's own figures that were on their way. */
  seen: number;
  /** Set from the moment that it is confirmed. Every try carries this key, so it counts once. */
  sending?: { key: string } & Purpose;
}

/** A call, or with a `reason` a correction, which sends no vehicle. */
export type Purpose = { allocate: boolean; note?: string } | { reason: string };

export const UNREADABLE = 'Type a total such as 12, or a change such as +3.';

const signOf = (text: string): string | undefined => /^[+-]/.exec(text.normalize('NFKC').trim())?.[0];

export const isAddition = (text: string): boolean => signOf(text) === '+';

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
  return !isAddition(text) && figureOf(requests, consumer) !== seen;
}

/** The totals that the figures on their way will leave. The day may or may not hold them already. */
export function totalsOnArrival(figures: Unsent[]): Figures {
  const totals = new Map<string, number>();
  for (const { consumer, text, seen, sending } of figures)
    if (sending) totals.set(consumer, totalAfter(text, seen) ?? seen);
  return Object.fromEntries(totals);
}

/** The keys of the earlier sendings that must arrive before this one. Two additions may come in either order. */
export function keysBefore(key: string, figures: Unsent[]): string[] {
  const keys = new Set<string>();
  const later = new Map<string, Unsent>();
  for (const figure of figures.toReversed()) {
    const { consumer, text, sending } = figure;
    const own = later.get(consumer);
    if (sending?.key === key) later.set(consumer, figure);
    else if (sending && own && !(isAddition(text) && isAddition(own.text))) keys.add(sending.key);
  }
  return [...keys].reverse();
}

/** Later figures counted on those that were refused or discarded, so they go back to what those had seen. */
export function notCountingOn(isLost: (figure: Unsent) => boolean, figures: Unsent[]): Unsent[] {
  const lost = new Map<string, Unsent>();
  return figures.map((figure) => {
    const earlier = lost.get(figure.consumer);
    if (figure.sending && isLost(figure)) lost.set(figure.consumer, figure);
    const hadCounted = earlier && figure.seen === totalAfter(earlier.text, earlier.seen);
    return hadCounted ? { ...figure, seen: earlier.seen } : figure;
  });
}

/** A correction knows only totals. */
export function correctionOf(figures: Unsent[]): { requests: Figures; expected: Figures } {
  const [requests, expected] = [new Map<string, number>(), new Map<string, number>()];
  for (const { consumer, text, seen } of figures) {
    if (!expected.has(consumer)) expected.set(consumer, seen);
    requests.set(consumer, totalAfter(text, requests.get(consumer) ?? seen)!);
  }
  return { requests: Object.fromEntries(requests), expected: Object.fromEntries(expected) };
}

/** The command for some figures, in the order typed. Undefined if one of them cannot be read. */
export function batchOf(
  figures: Unsent[],
): Required<Pick<RequestBatch, 'requests' | 'add' | 'expected'>> | undefined {
  const [requests, add, expected]: Figures[] = [{}, {}, {}];
  for (const { consumer, text, seen } of figures) {
    const earlier = entryOf(requests, consumer);
    const adds = isAddition(text) && earlier === undefined;
    const after = totalAfter(text, adds ? figureOf(add, consumer) : (earlier ?? seen));
    if (after === undefined) return undefined;
    if (adds) {
      add[consumer] = after;
    } else {
      delete add[consumer];
      requests[consumer] = after;
      expected[consumer] = entryOf(expected, consumer) ?? seen;
    }
  }
  return { requests, add, expected };
}
