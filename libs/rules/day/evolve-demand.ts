import type { DayFact } from '#documents/event-data.js';
import { figureOf, type Figures } from '#documents/values.js';
import { defined, sumById, unlessEmpty } from '../figures.js';
import { minus, plus } from '../tolerances.js';
import { isUnderWay, type Day } from './day.js';
import { Tally } from './tally.js';

type DemandFact = Extract<DayFact, { type: `${'Requests' | 'Bookings' | 'Demand'}${string}` }>;

/** What an event of the demand ledger changes in its day. */
export function demandChangeBy(
  { type, data, position }: DemandFact & { position: number },
  day: Day,
): Partial<Day> {
  const noted = (note: string | undefined, named: Figures): Partial<Day> =>
    note === undefined
      ? {}
      : { notes: [...(day.notes ?? []), { position, consumers: Object.keys(named), note }] };
  switch (type) {
    case 'RequestsReceived':
      return { status: 'requested', ...withCalls(day, data.requests), ...noted(data.note, data.requests) };
    case 'RequestsCorrected':
      return {
        status: day.status === 'planned' ? 'requested' : day.status,
        ...withCalls(day, data.requests),
      };
    case 'BookingsReceived':
      return {
        ...withBooked(day, data.requests),
        bookings: { ...day.bookings, ...data.bookings },
        bookedLate: isUnderWay(day) ? bookedLate(day, data.bookings) : undefined,
        orders: data.orders ? unlessEmpty(data.orders) : day.orders,
        ...noted(data.note, data.bookings),
      };
    case 'BookingsRenamed':
      return renamed(day, (id) => (id === data.from ? data.to : id));
    case 'DemandSettled': {
      const { consumer, demand, as, to, cost, reason, expired } = data;
      const settlement = defined({ position, consumer, demand, as, to, cost, reason, expired });
      return { settlements: [...(day.settlements ?? []), settlement] };
    }
    case 'DemandCarriedOn':
      return { carriedOn: unlessEmpty(data.carriedOn), ended: data.today > day.date ? true : day.ended };
    case 'DemandCarriedIn':
      return {
        ...withBooked(day, data.requests),
        ...withCarried({ ...day.carriedFrom, [data.from]: data.carried }),
      };
  }
}

export function withRequests({ requests }: Day, totals: Figures): Tally {
  return requests?.with(totals) ?? new Tally(totals);
}

/** A lower total takes from calls first, and then from bookings. */
function withCalls(day: Day, totals: Figures): Partial<Day> {
  const requests = withRequests(day, totals);
  if (!day.bookings) return { requests };
  const mostBooked = Object.keys(totals).map(
    (id) => [id, minus(totals[id], figureOf(day.carried, id))] as const,
  );
  const cut = Object.fromEntries(mostBooked.filter(([id, most]) => most < figureOf(day.bookings, id)));
  if (Object.keys(cut).length === 0) return { requests };
  return { requests, bookings: { ...day.bookings, ...cut }, bookedLate: bookedLate(day, cut) };
}

/** Once the day is under way, more demand waits for an allocation as a call does. */
function withBooked(day: Day, totals: Figures): Partial<Day> {
  if (Object.keys(totals).length === 0) return {};
  const hasRisen = Object.keys(totals).some((id) => totals[id] > (day.requests?.get(id) ?? 0));
  return {
    requests: withRequests(day, totals),
    status: hasRisen && isUnderWay(day) ? 'requested' : day.status,
  };
}

function bookedLate(day: Day, bookings: Figures): Figures | undefined {
  const late = { ...day.bookedLate };
  for (const [id, booked] of Object.entries(bookings))
    late[id] = minus(plus(figureOf(day.bookedLate, id), booked), figureOf(day.bookings, id));
  return unlessEmpty(Object.fromEntries(Object.entries(late).filter(([, demand]) => demand > 0)));
}

function withCarried(bySource: Record<string, Figures>): Partial<Day> {
  const sources = Object.entries(bySource).filter(([, carried]) => unlessEmpty(carried));
  return {
    carriedFrom: Object.fromEntries(sources),
    carried: unlessEmpty(sumById(sources.flatMap(([, carried]) => Object.entries(carried)))),
  };
}

function renamed(day: Day, idOf: (id: string) => string): Partial<Day> {
  const figures = (byId: Figures): Figures =>
    sumById(Object.entries(byId).map(([id, figure]) => [idOf(id), figure]));
  const entries = <Entry extends { consumer: string }>(list: Entry[] | undefined): Entry[] | undefined =>
    list?.map((entry) => ({ ...entry, consumer: idOf(entry.consumer) }));
  const sources = Object.entries(day.carriedFrom ?? {}).map(
    ([date, carried]) => [date, figures(carried)] as const,
  );
  return {
    requests: new Tally(figures(day.requests!.toFigures())),
    bookings: day.bookings && figures(day.bookings),
    ...(day.carriedFrom && withCarried(Object.fromEntries(sources))),
    orders: entries(day.orders),
    settlements: entries(day.settlements),
    carriedOn: entries(day.carriedOn),
    notes: day.notes?.map((note) => ({ ...note, consumers: note.consumers.map(idOf) })),
  };
}
