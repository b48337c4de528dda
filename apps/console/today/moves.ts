import type { Allocation, DayUpdate, Move, Plan } from '#client/schema.js';
import { count, entryOf, figureOf, formatFigure, sumBy } from '../text/figures.js';
import { inWords, whichOf } from '../text/vehicles.js';
import type { Words } from '../text/words.js';
import type { DayInFleet } from './use-day.js';

export type Loan = NonNullable<Allocation['loans']>[number];

const MOST_IN_A_SENTENCE = 3;

/** What the drivers must be told, in the order in which it can be done. */
export function instructionsOf(moves: Move[], loans: Loan[], words: Words): string[] {
  return [
    ...moves.filter(({ vehicles }) => vehicles < 0).map((move) => instructionFor(move, words)),
    ...loans.map(
      ({ from, to, vehicles }) =>
        `Move ${formatFigure(vehicles)} from ${words.depot(from)} to ${words.depot(to)}`,
    ),
    ...moves.filter(({ vehicles }) => vehicles > 0).map((move) => instructionFor(move, words)),
  ];
}

function instructionFor({ consumer, depot, vehicles, sources }: Move, words: Words): string {
  const whom = words.consumer(consumer);
  const parts = (sources ?? [{ from: depot, vehicles: Math.abs(vehicles) }]).map(
    (source) =>
      `${whichOf(source)} ${vehicles > 0 ? 'from' : `back from ${whom} to`} ${words.depot(source.from)}`,
  );
  return vehicles > 0 ? `Send ${inWords(parts)} to ${whom}` : `Bring ${inWords(parts)}`;
}

/** What a plan that says which vehicles go where has the morning do. Those that stay where they stand are left out. */
export function morningInstructions({ placements = [] }: Pick<Plan, 'placements'>, words: Words): string[] {
  return placements.flatMap(({ consumer, depot = '', from, hirer, ...which }) => {
    if (consumer !== undefined) {
      const source = words.depot(hirer ?? from ?? words.depotOf(consumer));
      return `Send ${whichOf(which)} from ${source} to ${words.consumer(consumer)}`;
    }
    if (hirer !== undefined) return `Hire ${whichOf(which)} from ${hirer}, to wait at ${words.depot(depot)}`;
    return from === undefined
      ? []
      : `Move ${whichOf(which)} from ${words.depot(from)} to ${words.depot(depot)}`;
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

export function instructionsIn(update: DayUpdate, { words }: DayInFleet): string[] {
  return instructionsOf(callersFirst(update), [], words);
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
  const { requests, moves } = update;
  const totals = Object.entries(requests);
  const recorded =
    totals.length === 1
      ? `${words.consumer(totals[0][0])}: ${words.demand(totals[0][1])} in all.`
      : `${count(totals.length, 'request')} recorded.`;
  if (update.status === 'requested') return recorded;
  const todo = moves.length > 0 ? inOneSentence(instructionsIn(update, view)) : 'Nothing to send.';
  return `${recorded} ${todo}${shortAfter(update, view)}`;
}

/** A sentence to append, if those that an update names are left short. */
function shortAfter({ requests, allocation }: DayUpdate, { day, words }: DayInFleet): string {
  const after = (part: 'unmet' | 'held' | 'waiting', id: string): number =>
    entryOf(allocation?.[part], id) ?? figureOf(day.allocation?.[part], id);
  const named = Object.keys(requests);
  const part = (allocation?.waiting ?? day.allocation?.waiting) ? 'waiting' : 'unmet';
  const unmet = sumBy(named, (id) => after(part, id));
  if (unmet === 0) return '';
  const depot = words.depotOf(named[0]);
  const cause =
    named.length === 1 && after('held', depot) > 0
      ? `, since ${words.depot(depot)} holds its vehicles for later callers`
      : '';
  return ` Still ${words.demand(unmet)} short${cause}.`;
}
