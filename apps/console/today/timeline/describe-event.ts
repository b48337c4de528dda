import type { Event, TimelineEntry } from '#client/schema.js';
import { formatDate, formatDates, formatShortDate } from '../../text/dates.js';
import { count, entryOf, formatFigure, sumOf, type Figures } from '../../text/figures.js';
import { listSome, nameOf } from '../../text/names.js';
import { whichOf } from '../../text/vehicles.js';
import type { Words } from '../../text/words.js';

type DataOf<Type> = Extract<Event, { type: Type }>['data'];
/** `replaced` holds the totals that a call took the place of, where those are known. */
type Deed<Type> = (data: DataOf<Type>, words: Words, replaced?: Figures) => string;

const MOST_NAMED = 4;

/** Each kind's title, and what its actor did. */
export const EVENT_KINDS: { [Type in Event['type']]: [title: string, deed: Deed<Type>] } = {
  PlanFixed: [
    'Plan fixed',
    ({ plan }, words) =>
      `fixed ${plan.method === 'manual' ? 'a hand-made' : 'the'} plan for ${words.demand(plan.totalDemand)}: ` +
      `${count(sumOf(plan.direct), 'vehicle')} direct and ${formatFigure(sumOf(plan.reserve))} in reserve`,
  ],
  RequestsReceived: ['Request taken', (...call) => `took ${requestsIn(...call)}`],
  RequestsCorrected: ['Request corrected', (...call) => `corrected ${requestsIn(...call)}`],
  BookingsReceived: [
    'Booking taken',
    ({ bookings, orders }, words) =>
      `${orders ? 'imported' : 'took'} bookings, now ${each(bookings, words) || 'none'}`,
  ],
  BookingsRenamed: ['Bookings renamed', ({ from, to }) => `moved the bookings of ${from} to ${to}`],
  DemandSettled: [
    'Demand settled',
    ({ consumer, demand, as, to = '', cost = 0 }, words) => {
      const what = `${words.demand(demand)} of ${words.consumer(consumer)}`;
      if (as === 'subcontracted') return `subcontracted ${what}, for ${words.cost(cost)}`;
      return as === 'carried' ? `put ${what} off to ${formatDate(to)}` : `gave up ${what} as lost`;
    },
  ],
  DemandCarriedOn: [
    'Demand carried on',
    ({ carriedOn }, words) => {
      const parts = carriedOn.map(
        ({ consumer, demand, to }) =>
          `${words.consumer(consumer)} ${formatFigure(demand)} to ${formatShortDate(to)}`,
      );
      return `carried on ${listSome(parts, MOST_NAMED) || 'nothing'}`;
    },
  ],
  DemandCarriedIn: [
    'Demand carried in',
    ({ carried, from }, words) =>
      `carried in ${each(carried, words) || 'nothing'} from ${formatShortDate(from)}`,
  ],
  ZAllocated: [
    'Reserve sent',
    ({ released }) => (released ? 'released the held vehicles' : 'shared out the waiting vehicles'),
  ],
  ReserveRebalanced: ['Reserve rebalanced', () => 'shared out the reserve afresh'],
  AllocationOverridden: [
    'Override set',
    ({ sent }, words) =>
      `set ${listSome(
        Object.entries(sent).map(
          ([id, vehicles]) => `${words.consumer(id)} to ${count(vehicles, 'reserve vehicle')}`,
        ),
        MOST_NAMED,
      )}, by override`,
  ],
  OverrideLifted: [
    'Override lifted',
    ({ consumer }, words) => `lifted the override of ${words.consumer(consumer)}`,
  ],
  VehiclesReturned: [
    'Vehicle back',
    (data, words) =>
      `reported ${which(data)} back from ${words.consumer(data.consumer)}, with ${words.demand(data.served)} delivered`,
  ],
  VehicleRecalled: [
    'Reserve called back',
    (data, words) => `called back ${which(data, 'reserve')} from ${words.consumer(data.consumer)}`,
  ],
  DirectRecalled: [
    'Direct vehicle called back',
    (data, words) => `called back ${which(data, 'direct')} from ${words.consumer(data.consumer)}`,
  ],
  ReserveBrokeDown: [
    'Breakdown at a depot',
    (data, words) => `reported ${which(data)} broken down${placeOf(data, words)}${untilOf(data)}`,
  ],
  DirectBrokeDown: [
    'Direct vehicle broken down',
    (data, words) =>
      `reported ${which(data, 'direct')} of ${words.consumer(data.consumer)} broken down${untilOf(data)}`,
  ],
  VehiclesWithdrawn: ['Vehicle taken out', (data, words) => `took out ${which(data)}${placeOf(data, words)}`],
  VehiclesRestored: [
    'Vehicle given back',
    (data, words) => `gave ${which(data)} back to ${words.depot(data.depot)}`,
  ],
  VehiclesAdded: [
    'Vehicles added',
    (data, words) => `added ${which(data)} to the reserve at ${words.depot(data.depot)}`,
  ],
  VehiclesLent: [
    'Vehicles lent',
    (data, words) => `lent ${which(data)} from ${words.depot(data.from)} to ${words.depot(data.to)}`,
  ],
  VehiclesSwapped: ['Vehicles swapped', (data) => `swapped ${data.vehicle} with ${data.with}`],
  EntryUndone: ['Entry undone', ({ list }) => `undid an earlier ${list.slice(0, -1)}`],
  AbsenceRecorded: [
    'Absence entered',
    ({ from, to, ...data }) =>
      `marked ${which(data)} away ${to ? formatDates(from, to) : `from ${formatDate(from)} on`}`,
  ],
  AbsenceRemoved: ['Absence removed', ({ id }) => `removed the absence of event ${id}`],
  RosterExtended: [
    'Newcomer joined',
    ({ consumers, depots }) =>
      `brought ${listSome((consumers.length > 0 ? consumers : depots).map(nameOf), MOST_NAMED)} into the day`,
  ],
  DayClosed: ['Day closed', () => 'closed the day'],
  DayReopened: ['Day reopened', () => 'reopened the day'],
  ForecastSet: [
    'Forecast set',
    ({ forecast: { totalDemand, fleetSize, vehicles } }, words) => {
      const parts = [
        totalDemand !== undefined && words.demand(totalDemand),
        fleetSize !== undefined && count(fleetSize, 'vehicle'),
        vehicles && 'the opening stock',
      ];
      return parts.some(Boolean) ? `forecast ${parts.filter(Boolean).join(' and ')}` : 'cleared the forecast';
    },
  ],
  MorningFailed: [
    'Morning job failed',
    ({ attempts }) => `gave up planning after ${count(attempts, 'attempt')}`,
  ],
  HistoryImported: ['History imported', ({ days }) => `imported ${count(days.length, 'day')} of history`],
  HistoryImportUndone: ['Import undone', ({ position }) => `undid the import of event ${position}`],
  HistoryExcluded: ['Dates left out', ({ from, to }) => `left ${formatDates(from, to)} out of the history`],
  HistoryRestored: ['Dates put back', ({ from, to }) => `put ${formatDates(from, to)} back into the history`],
  FleetDefined: [
    'Fleet saved',
    ({ fleet: { size = 0, depots = [], consumers = [] } }) =>
      `saved the fleet, with ${count(size, 'vehicle')}, ${count(depots.length, 'depot')} and ${count(consumers.length, 'consumer')}`,
  ],
  FleetArchived: ['Fleet archived', () => 'archived the fleet'],
  FleetUnarchived: ['Fleet unarchived', () => 'took the fleet out of the archive'],
  DepotSaved: ['Depot saved', ({ depot }) => `saved the depot ${nameOf(depot)}`],
  DepotRemoved: ['Depot removed', ({ id }) => `removed the depot ${id}`],
  ConsumerSaved: [
    'Consumer saved',
    ({ consumer }, words) =>
      `saved ${nameOf(consumer)}, at ${words.depot(consumer.depot)}, with weight ${formatFigure(consumer.weight)} ` +
      `and rates ${formatFigure(consumer.directRate)} and ${formatFigure(consumer.reserveRate)}`,
  ],
  ConsumerRemoved: ['Consumer removed', ({ id }) => `removed the consumer ${id}`],
  ConsumerRenamed: [
    'Consumer renamed',
    ({ from, to, merged }) => (merged ? `merged ${from} into ${to}` : `renamed ${from} to ${to}`),
  ],
};

export function deedOf({ type, data, replaced }: Told, words: Words): string {
  // A newer server may know more kinds.
  if (!Object.hasOwn(EVENT_KINDS, type)) return `recorded ${type}`;
  return EVENT_KINDS[type][1](data as never, words, replaced);
}

/** An event of the log, or an entry of a timeline. */
export type Told = (Event | TimelineEntry) & { replaced?: Figures };

function which(
  data: Pick<DataOf<'VehiclesAdded'>, 'vehicles' | 'vehicle' | 'kind' | 'transfers'>,
  role?: string,
): string {
  const { vehicles, vehicle, kind = role, transfers = [] } = data;
  const names = vehicle === undefined ? transfers.flatMap(({ name }) => name ?? []) : [vehicle];
  return names.length > 0
    ? whichOf({ vehicles, names })
    : count(vehicles, kind ? `${kind} vehicle` : 'vehicle');
}

function placeOf({ consumer, depot }: { consumer?: string; depot: string }, words: Words): string {
  return consumer === undefined ? depot && ` at ${words.depot(depot)}` : ` at ${words.consumer(consumer)}`;
}

function untilOf({ until }: { until?: string }): string {
  return until ? `, until ${formatShortDate(until)}` : '';
}

function each(figures: Figures, words: Words): string {
  const largestFirst = Object.entries(figures).sort(([, a], [, b]) => b - a);
  return listSome(
    largestFirst.map(([id, figure]) => `${words.consumer(id)} ${formatFigure(figure)}`),
    MOST_NAMED,
  );
}

function requestsIn({ requests }: { requests: Figures }, words: Words, replaced?: Figures): string {
  const totals = Object.entries(requests);
  if (totals.length !== 1) return `${count(totals.length, 'request')}: ${each(requests, words)}`;
  const [[id, total]] = totals;
  const was = entryOf(replaced, id);
  return `the request of ${words.consumer(id)}: ${words.demand(total)}${was === undefined ? '' : ` in all (was ${formatFigure(was)})`}`;
}
