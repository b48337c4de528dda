import type { Allocation, Consumer, Depot, Event, FleetInput, Forecast, Plan } from '../../api/schema.js';
import { formatDates } from '../../text/dates.js';
import { count, entryOf, formatFigure, sumOf, type Figures } from '../../text/figures.js';
import { listSome, nameOf } from '../../text/names.js';
import type { Words } from '../../text/words.js';

/** OpenAPI leaves an event's `data` open. These are the fields that the console reads, each in its own types. */
export interface EventData {
  fleet: FleetInput;
  depot: Depot & string;
  consumer: Consumer & string;
  consumers: Consumer[];
  depots: Depot[];
  id: string;
  from: string;
  to: string;
  merged: boolean;
  days: unknown[];
  forecast: Forecast;
  plan: Plan;
  attempts: number;
  requests: Figures;
  sent: Figures;
  vehicles: number;
  released?: boolean;
  allocation?: Allocation | null;
  changes?: Allocation;
  reason?: string | null;
  /** Not stored. The timeline adds the totals that `requests` replaced. */
  replaced?: Figures;
}

const MOST_NAMED = 4;

/** Each kind's title, and what its actor did. */
export const EVENT_KINDS: Record<string, [title: string, deed: (data: EventData, words: Words) => string]> = {
  PlanFixed: [
    'Plan fixed',
    ({ plan }, words) =>
      `fixed ${plan.method === 'manual' ? 'a hand-made' : 'the'} plan for ${words.demand(plan.totalDemand)}: ` +
      `${count(sumOf(plan.direct), 'vehicle')} direct and ${formatFigure(sumOf(plan.reserve))} in reserve`,
  ],
  RequestsReceived: ['Request taken', (data, words) => `took ${requestsIn(data, words)}`],
  RequestsCorrected: ['Request corrected', (data, words) => `corrected ${requestsIn(data, words)}`],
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
  VehicleRecalled: [
    'Reserve called back',
    ({ vehicles, consumer }, words) =>
      `called back ${count(vehicles, 'reserve vehicle')} from ${words.consumer(consumer)}`,
  ],
  DirectRecalled: [
    'Direct vehicle called back',
    ({ vehicles, consumer }, words) =>
      `called back ${count(vehicles, 'direct vehicle')} from ${words.consumer(consumer)}`,
  ],
  ReserveBrokeDown: [
    'Breakdown at a depot',
    ({ vehicles, depot }, words) =>
      `reported ${count(vehicles, 'vehicle')} broken down at ${words.depot(depot)}`,
  ],
  DirectBrokeDown: [
    'Direct vehicle broken down',
    ({ vehicles, consumer }, words) =>
      `reported ${count(vehicles, 'direct vehicle')} of ${words.consumer(consumer)} broken down`,
  ],
  VehiclesAdded: [
    'Vehicles added',
    ({ vehicles, depot }, words) =>
      `added ${count(vehicles, 'vehicle')} to the reserve at ${words.depot(depot)}`,
  ],
  VehiclesLent: [
    'Vehicles lent',
    ({ vehicles, from, to }, words) =>
      `lent ${count(vehicles, 'vehicle')} from ${words.depot(from)} to ${words.depot(to)}`,
  ],
  RosterExtended: [
    'Newcomer joined',
    ({ consumers, depots }) =>
      `brought ${listSome((consumers.length > 0 ? consumers : depots).map(nameOf), MOST_NAMED)} into the day`,
  ],
  DayClosed: ['Day closed', () => 'closed the day'],
  DayReopened: ['Day reopened', () => 'reopened the day'],
  ForecastSet: [
    'Forecast set',
    ({ forecast: { totalDemand, fleetSize } }, words) => {
      const parts = [
        totalDemand !== undefined && words.demand(totalDemand),
        fleetSize !== undefined && count(fleetSize, 'vehicle'),
      ];
      return parts.some(Boolean) ? `forecast ${parts.filter(Boolean).join(' and ')}` : 'cleared the forecast';
    },
  ],
  MorningFailed: [
    'Morning job failed',
    ({ attempts }) => `gave up planning after ${count(attempts, 'attempt')}`,
  ],
  HistoryImported: ['History imported', ({ days }) => `imported ${count(days.length, 'day')} of history`],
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

export function dataOf(event: Pick<Event, 'data'>): EventData {
  return event.data as unknown as EventData;
}

export function deedOf(type: string, data: EventData, words: Words): string {
  // A newer server may know more kinds.
  return Object.hasOwn(EVENT_KINDS, type) ? EVENT_KINDS[type][1](data, words) : `recorded ${type}`;
}

function requestsIn({ requests, replaced }: EventData, words: Words): string {
  const totals = Object.entries(requests).sort(([, a], [, b]) => b - a);
  if (totals.length !== 1) {
    const named = totals.map(([id, total]) => `${words.consumer(id)} ${formatFigure(total)}`);
    return `${count(totals.length, 'request')}: ${listSome(named, MOST_NAMED)}`;
  }
  const [[id, total]] = totals;
  const was = entryOf(replaced, id);
  return `the request of ${words.consumer(id)}: ${words.demand(total)}${was === undefined ? '' : ` in all (was ${formatFigure(was)})`}`;
}
