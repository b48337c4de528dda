import type { Allocation, Consumer, Depot, Event, FleetInput, Forecast, Plan } from '../api/schema.js';
import { count, formatCeiling, formatFigure, formatOptional, sumOf, type Figures } from '../text/figures.js';
import { listSome, METHOD_NAMES, nameOf } from '../text/names.js';

/** OpenAPI leaves an event's `data` open. These are the fields that the timeline reads, each in its own types. */
interface Data {
  fleet: FleetInput;
  depot: Depot & string;
  consumer: Consumer & string;
  id: string;
  days: unknown[];
  forecast: Forecast;
  plan: Plan;
  attempts: number;
  requests: Figures;
  sent: Figures;
  vehicles: number;
  allocation: Allocation | null;
  reason?: string | null;
}

export const EVENT_KINDS: Record<string, [title: string, detail: (data: Data) => string]> = {
  PlanFixed: [
    'Plan fixed',
    ({ plan }) =>
      `${METHOD_NAMES[plan.method]}, for a total of ${formatFigure(plan.totalDemand)}: ${formatFigure(sumOf(plan.direct))} direct and ` +
      `${formatFigure(sumOf(plan.reserve))} in reserve. Worst case ${formatCeiling(plan.worstCase)}.`,
  ],
  RequestsReceived: ['Requests received', ({ requests }) => listFigures(requests)],
  ZAllocated: ['Reserve allocated', standing],
  AllocationOverridden: ['Allocation overridden', (data) => `${listFigures(data.sent)} ${standing(data)}`],
  VehicleRecalled: [
    'Vehicles recalled',
    (data) => `${formatFigure(data.vehicles)} from ${data.consumer}. ${standing(data)}`,
  ],
  ReserveBrokeDown: [
    'Breakdown',
    (data) => `${count(data.vehicles, 'vehicle')} at ${data.depot}. ${standing(data)}`,
  ],
  DayClosed: ['Day closed', standing],
  ForecastSet: [
    'Forecast set',
    ({ forecast }) =>
      `Total demand ${formatOptional(forecast.totalDemand)}, vehicles ${formatOptional(forecast.fleetSize)}.`,
  ],
  MorningFailed: ['Morning job failed', ({ attempts }) => `After ${count(attempts, 'attempt')}.`],
  HistoryImported: ['History imported', ({ days }) => `${count(days.length, 'day')}.`],
  FleetDefined: [
    'Fleet saved',
    ({ fleet: { size, depots = [], consumers = [] } }) =>
      `${count(size, 'vehicle')}, ${count(depots.length, 'depot')}, ${count(consumers.length, 'consumer')}.`,
  ],
  DepotSaved: ['Depot saved', ({ depot }) => `${nameOf(depot)}: capacity ${depot.capacity ?? 'unlimited'}.`],
  DepotRemoved: ['Depot removed', ({ id }) => id],
  ConsumerSaved: [
    'Consumer saved',
    ({ consumer }) =>
      `${nameOf(consumer)}: depot ${consumer.depot}, weight ${consumer.weight}, rates ${consumer.directRate} and ${consumer.reserveRate}.`,
  ],
  ConsumerRemoved: ['Consumer removed', ({ id }) => id],
};

export function describeEvent(event: Event): { title: string; detail?: string; reason?: string | null } {
  const data = event.data as unknown as Data;
  // A newer server may know more kinds.
  const [title, detail] = EVENT_KINDS[event.type] ?? [event.type];
  return { title, detail: detail?.(data), reason: data.reason };
}

function standing({ allocation }: Data): string {
  if (!allocation) return '';
  return `${count(sumOf(allocation.sent), 'reserve vehicle')} out in all. Shortfall ${formatFigure(allocation.shortfall)}.`;
}

function listFigures(figures: Figures): string {
  const largestFirst = Object.entries(figures).sort(([, a], [, b]) => b - a);
  return `${listSome(largestFirst.map(([id, figure]) => `${id}: ${formatFigure(figure)}`))}.`;
}
