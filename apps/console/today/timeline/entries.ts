import type { TimelineEntry } from '#client/schema.js';
import { entryOf, type Figures } from '../../text/figures.js';
import type { Named } from '../../text/names.js';
import { instructionsOf } from '../moves.js';
import type { DayInFleet } from '../use-day.js';

export function instructionsFor(entry: TimelineEntry, { words }: DayInFleet): string[] {
  if (entry.type !== 'DirectRecalled') return instructionsOf(entry.moves, entry.loans, words);
  const { vehicles, consumer, transfers = [] } = entry.data;
  const sources = [
    { from: words.depotOf(consumer), vehicles, names: transfers.flatMap(({ name }) => name ?? []) },
  ];
  return instructionsOf([{ consumer, depot: sources[0].from, vehicles: -vehicles, sources }], [], words);
}

/** Whether an entry bears on a consumer, which whatever happens to its depot's reserve does. */
export function concerns({ type, data, moves, loans }: TimelineEntry, id: string, depot: string): boolean {
  const { requests, sent, consumer, consumers, carriedOn, depot: at } = data as Partial<Parts>;
  return (
    ['PlanFixed', 'DayClosed', 'DayReopened'].includes(type) ||
    [requests, sent].some((figures) => entryOf(figures, id) !== undefined) ||
    [...moves, ...(carriedOn ?? []), { consumer }].some((one) => one.consumer === id) ||
    consumers?.some((one) => one.id === id) === true ||
    (consumer === undefined && at === depot) ||
    loans.some(({ from, to }) => from === depot || to === depot)
  );
}

/** The fields by which events name consumers and depots. */
interface Parts {
  requests: Figures;
  sent: Figures;
  consumer: string;
  consumers: Named[];
  carriedOn: { consumer: string }[];
  depot: string;
}

/** An entry without the requests and vehicles of other consumers. */
export function narrowed(entry: TimelineEntry, id: string): TimelineEntry {
  const moves = entry.moves.filter(({ consumer }) => consumer === id);
  const isCall = entry.type === 'RequestsReceived' || entry.type === 'RequestsCorrected';
  if (!isCall || entryOf(entry.data.requests, id) === undefined) return { ...entry, moves };
  return {
    ...entry,
    moves,
    data: { ...entry.data, requests: { [id]: entry.data.requests[id] } },
  } as TimelineEntry;
}
