import type { Allocation, DayUpdate } from '../api/schema.js';
import { count, entryOf, figureOf, formatFigure, sumBy } from '../text/figures.js';
import { listSome } from '../text/names.js';
import type { Words } from '../text/words.js';
import type { DayInFleet } from './use-day.js';

export type Move = DayUpdate['moves'][number];
export type Loan = NonNullable<Allocation['loans']>[number];

const MOST_IN_A_SENTENCE = 3;

/** What the drivers must be told, in the order in which it can be done. */
export function instructionsOf(moves: Move[], loans: Loan[], words: Words): string[] {
  const ends = ({ consumer, depot }: Move): [string, string] => [
    words.consumer(consumer),
    words.depot(depot),
  ];
  return [
    ...moves
      .filter(({ vehicles }) => vehicles < 0)
      .map((move) => `Bring ${formatFigure(-move.vehicles)} back from ${ends(move).join(' to ')}`),
    ...loans.map(
      ({ from, to, vehicles }) =>
        `Move ${formatFigure(vehicles)} from ${words.depot(from)} to ${words.depot(to)}`,
    ),
    ...moves
      .filter(({ vehicles }) => vehicles > 0)
      .map((move) => `Send ${formatFigure(move.vehicles)} from ${ends(move).reverse().join(' to ')}`),
  ];
}

/** The vehicles that go between depots when some pairs' loans change to `changed`. */
export function loansMade(before: Loan[] = [], changed: Loan[] = []): Loan[] {
  return changed.flatMap(({ from, to, vehicles }) => {
    const more = vehicles - (before.find((loan) => loan.from === from && loan.to === to)?.vehicles ?? 0);
    if (more === 0) return [];
    return more > 0 ? { from, to, vehicles: more } : { from: to, to: from, vehicles: -more };
  });
}

export function inOneSentence(instructions: string[]): string {
  const more = instructions.length - MOST_IN_A_SENTENCE;
  return `${instructions.slice(0, MOST_IN_A_SENTENCE).join('. ')}${more > 0 ? `, and ${formatFigure(more)} more` : ''}.`;
}

/** A call may also free vehicles for others, but the caller is the one who waits for an answer. */
function callersFirst({ requests, moves }: DayUpdate): Move[] {
  const isCaller = ({ consumer }: Move): number => Number(Object.hasOwn(requests, consumer));
  return moves.toSorted((a, b) => isCaller(b) - isCaller(a));
}

export function instructionsIn(update: DayUpdate, { day, words }: DayInFleet): string[] {
  const { allocation } = update;
  return instructionsOf(callersFirst(update), loansMade(day.allocation?.loans, allocation?.loans), words);
}

/** What a dry run of some requests says would happen. */
export function previewSentence(update: DayUpdate, view: DayInFleet): string {
  const short = shortAfter(update, view);
  const instructions = instructionsIn(update, view);
  if (instructions.length === 0)
    return short ? `Nothing would be sent.${short}` : 'No more vehicles are needed.';
  const more = instructions.length - 2;
  const deeds = instructions.slice(0, 2).map((text) => text[0].toLowerCase() + text.slice(1));
  return `Would ${more > 0 ? `${deeds.join(', ')}, and make ${count(more, 'more move')}` : deeds.join(', and ')}.${short}`;
}

/** What was recorded, and what to do about it. Empty once the day has moved on. */
export function answerSentence(update: DayUpdate | undefined, view: DayInFleet): string {
  const { day, words } = view;
  if (!update || day.version > update.version) return '';
  const { requests, moves, allocation } = update;
  const totals = Object.entries(requests);
  const recorded =
    totals.length === 1
      ? `${words.consumer(totals[0][0])}: ${words.demand(totals[0][1])} in all.`
      : `${count(totals.length, 'request')} recorded.`;
  if (update.status === 'requested') return recorded;
  const lenders = [...new Set(allocation?.loans?.map(({ from }) => words.depot(from)))];
  const loan = lenders.length > 0 ? ` It takes a loan from ${listSome(lenders)}.` : '';
  const todo =
    moves.length > 0 ? inOneSentence(instructionsOf(callersFirst(update), [], words)) : 'Nothing to send.';
  return `${recorded} ${todo}${loan}${shortAfter(update, view)}`;
}

/** A sentence to append, if those that an update names are left short. */
function shortAfter({ requests, allocation }: DayUpdate, { day, words }: DayInFleet): string {
  const after = (part: 'unmet' | 'held', id: string): number =>
    entryOf(allocation?.[part], id) ?? figureOf(day.allocation?.[part], id);
  const named = Object.keys(requests);
  const unmet = sumBy(named, (id) => after('unmet', id));
  if (unmet === 0) return '';
  const depot = words.depotOf(named[0]);
  const cause =
    named.length === 1 && after('held', depot) > 0
      ? `, since ${words.depot(depot)} holds its vehicles for later callers`
      : '';
  return ` Still ${words.demand(unmet)} short${cause}.`;
}
