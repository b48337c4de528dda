import type { InputIssue } from '#documents/input-error.js';
import type { Ranges } from '#documents/planning-options.js';
import type { Problem } from '#documents/problem.js';
import { entryOf, figureOf } from '#documents/values.js';
import { unlessEmpty } from '#rules/figures.js';
import { exceeds, plus } from '#rules/tolerances.js';
import { unknownIdIssues } from '../check-pins.js';

type Book = Pick<Problem, 'fleet' | 'bookings' | 'carried'>;

/** By consumer: what is booked or carried in. Undefined if the day has no order book. */
export function promisedIn({ fleet, bookings, carried }: Book): Float64Array | undefined {
  if (!bookings && !carried) return undefined;
  return Float64Array.from(fleet.consumers, ({ id }) => plus(figureOf(bookings, id), figureOf(carried, id)));
}

export function promisedTotalIn(book: Book): number {
  return promisedIn(book)?.reduce(plus, 0) ?? 0;
}

export function withPromised(calls: Float64Array, promised: Float64Array | undefined): Float64Array {
  return promised ? calls.map((demand, at) => demand + promised[at]) : calls;
}

/** Nobody asks for less than is promised to it, and that may be more than its range had allowed. */
export function raisedToPromised(problem: Book, ranges: Ranges = {}, ends: ('min' | 'max')[]): Ranges {
  const raised = { ...ranges };
  promisedIn(problem)?.forEach((demand, at) => {
    if (demand === 0) return;
    const { id } = problem.fleet.consumers[at];
    const range = { ...entryOf(ranges, id) };
    if (ends.includes('min')) range.min = Math.max(demand, range.min ?? 0);
    if (ends.includes('max') && range.max !== undefined) range.max = Math.max(demand, range.max);
    if (unlessEmpty(range)) raised[id] = range;
  });
  return raised;
}

export function bookIssues(problem: Problem): InputIssue[] {
  const { fleet, bookings = {}, carried = {}, totalDemand } = problem;
  const issues = [
    ...unknownIdIssues('bookings', bookings, fleet.consumers, 'consumer'),
    ...unknownIdIssues('carried', carried, fleet.consumers, 'consumer'),
  ];
  const promised = promisedTotalIn(problem);
  if (totalDemand === undefined || !exceeds(promised, totalDemand)) return issues;
  const message = `Less than the ${promised} that is booked or carried in.`;
  const remedy = `Give at least ${promised}, or leave it out.`;
  return [...issues, { field: 'totalDemand', value: totalDemand, message, remedy }];
}
