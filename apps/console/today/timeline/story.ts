import type { Event } from '../../api/schema.js';
import { entryOf, figureOf, type Figures } from '../../text/figures.js';
import { loansMade, type Loan } from '../moves.js';
import { dataOf, type EventData } from './describe-event.js';

/** One thing that someone did, and the vehicles that it moved. */
export interface Entry extends Pick<Event, 'position' | 'type' | 'occurredAt' | 'actor'> {
  data: EventData;
  /** Reserve vehicles by consumer: those sent or, below 0, brought back. */
  moved: Figures;
  loans: Loan[];
}

/** A day's events as entries, with the running totals that the next event is compared with. */
export interface Story {
  entries: Entry[];
  position: number;
  requests: Figures;
  sent: Figures;
  loans: Loan[];
}

export const NO_STORY: Story = { entries: [], position: 0, requests: {}, sent: {}, loans: [] };

export function continued(story: Story, events: Event[]): Story {
  const [entries, requests, sent] = [[...story.entries], { ...story.requests }, { ...story.sent }];
  let { position, loans } = story;
  for (const event of events) {
    const { type, occurredAt, actor } = event;
    // A whole allocation for each call would fill the memory, and only what it changed is of use.
    const { allocation, changes, ...data } = dataOf(event);
    const after = allocation ?? changes;
    const moved: Figures = {};
    for (const [id, vehicles] of Object.entries(after?.sent ?? {})) {
      if (vehicles !== figureOf(sent, id)) moved[id] = vehicles - figureOf(sent, id);
      sent[id] = vehicles;
    }
    // A whole allocation leaves out the loans that have ended.
    const pairs = allocation
      ? withPairs(
          loans.map((loan) => ({ ...loan, vehicles: 0 })),
          allocation.loans,
        )
      : changes?.loans;
    const lent = loansMade(loans, pairs);
    loans = withPairs(loans, pairs);
    if (type === 'RequestsReceived' || type === 'RequestsCorrected') {
      const known = Object.keys(data.requests).filter((id) => entryOf(requests, id) !== undefined);
      data.replaced = Object.fromEntries(known.map((id) => [id, requests[id]]));
      Object.assign(requests, data.requests);
    }

    const last = entries.at(-1);
    const answersCall =
      type === 'ZAllocated' &&
      last?.type === 'RequestsReceived' &&
      last.position + 1 === event.position &&
      last.occurredAt === occurredAt &&
      last.actor === actor;
    position = event.position;
    if (answersCall) entries[entries.length - 1] = { ...last, moved, loans: lent };
    else entries.push({ position, type, occurredAt, actor, data, moved, loans: lent });
  }
  return { entries, position, requests, sent, loans };
}

/** Whether an entry bears on a consumer, which whatever happens to its depot's reserve does. */
export function concerns(
  { type, data, moved, loans }: Entry,
  id: string,
  depot: string | undefined,
): boolean {
  const { requests, sent, consumer, consumers, depot: at } = data as Partial<EventData>;
  return (
    ['PlanFixed', 'DayClosed', 'DayReopened'].includes(type) ||
    [requests, sent, moved].some((figures) => entryOf(figures, id) !== undefined) ||
    consumer === id ||
    consumers?.some((one) => one.id === id) === true ||
    (consumer === undefined && at !== undefined && at === depot) ||
    loans.some(({ from, to }) => from === depot || to === depot)
  );
}

/** An entry without the requests and vehicles of other consumers. */
export function narrowed(entry: Entry, id: string): Entry {
  const only = (figures: Figures): Figures =>
    entryOf(figures, id) === undefined ? {} : { [id]: figures[id] };
  const { data, moved } = entry;
  const isNamed = entryOf(data.requests, id) !== undefined;
  return { ...entry, moved: only(moved), data: isNamed ? { ...data, requests: only(data.requests) } : data };
}

function withPairs(loans: Loan[], pairs: Loan[] = []): Loan[] {
  return [
    ...loans.filter(({ from, to }) => !pairs.some((pair) => pair.from === from && pair.to === to)),
    ...pairs,
  ];
}
