import type { Outcome } from '#documents/event-data.js';
import { formatCeiling, formatFigure as figure } from '#documents/format-figure.js';
import { sumOf, type Figures } from '#documents/values.js';
import type { Which } from '#documents/vehicle-commands.js';
import { vehiclesOf } from '#documents/vehicle-words.js';
import type { Recorded } from '#event-log/event.js';
import type { DispatchFact } from './events.js';

const MOST_NAMED = 5;
const LIST = new Intl.ListFormat('en');

/** One plain sentence that says who did what, and why. It holds users' text as they typed it. */
export function sentenceOf(event: Recorded<DispatchFact>): string {
  const { stream, date, actor, data } = event;
  const reason = 'reason' in data && data.reason ? ` (${data.reason.replace(/\s+/g, ' ').trim()})` : '';
  return `${stream}${date ? `, ${date}` : ''}: ${actor} ${deedOf(event)}${reason}.`;
}

function deedOf({ type, data }: DispatchFact): string {
  switch (type) {
    case 'FleetDefined':
      return `set up a fleet of ${count(data.fleet.size, 'vehicle')} for ${count(data.fleet.consumers.length, 'consumer')}`;
    case 'DepotSaved':
      return `saved depot ${data.depot.id}`;
    case 'DepotRemoved':
      return `removed depot ${data.id}`;
    case 'ConsumerSaved':
      return `saved consumer ${data.consumer.id}`;
    case 'ConsumerRemoved':
      return `removed consumer ${data.id}`;
    case 'ConsumerRenamed':
      return data.merged ? `merged ${data.from} into ${data.to}` : `renamed ${data.from} to ${data.to}`;
    case 'FleetArchived':
      return 'archived the fleet';
    case 'FleetUnarchived':
      return 'brought the fleet back from the archive';
    case 'HistoryImported':
      return `imported ${count(data.days.length, 'day')} of history${
        data.replace === 'dates'
          ? `, in place of all from ${data.from} to ${data.to}`
          : data.replace === 'nothing'
            ? ', on top of what was stored'
            : ''
      }`;
    case 'HistoryExcluded':
      return `left ${data.from} to ${data.to} out of the history`;
    case 'HistoryRestored':
      return `brought ${data.from} to ${data.to} back into the history`;
    case 'ForecastSet':
      return 'set the forecast';
    case 'PlanFixed': {
      const { direct, reserve, worstCase } = data.plan;
      return `fixed a plan that sends ${count(sumOf(direct), 'vehicle')} straight out and holds ${figure(sumOf(reserve))} back, with a worst case of ${formatCeiling(worstCase)}`;
    }
    case 'MorningFailed':
      return 'could not plan the day';
    case 'RosterExtended':
      return `brought ${listed([...data.consumers.map(({ id }) => id), ...data.depots.map(({ id }) => `depot ${id}`)])} into the day`;
    case 'RequestsReceived':
      return `recorded requests of ${each(data.requests, 'from')}`;
    case 'RequestsCorrected':
      return `corrected the requests to ${each(data.requests, 'from')}`;
    case 'ZAllocated':
      return `${data.released ? 'released the held vehicles' : 'allocated the reserve'}${resultOf(data)}`;
    case 'ReserveRebalanced':
      return `recalled ${count(sumOf(data.recalled), 'spare vehicle')} and allocated again${resultOf(data)}`;
    case 'AllocationOverridden':
      return `set the reserve vehicles by hand, to ${each(data.sent, 'at')}`;
    case 'OverrideLifted':
      return `lifted the override on ${data.consumer}`;
    case 'BookingsReceived':
      return `${data.orders ? 'imported' : 'recorded'} bookings of ${each(data.bookings, 'from')}`;
    case 'BookingsRenamed':
      return `moved the bookings of ${data.from} to ${data.to}`;
    case 'DemandSettled': {
      const what = `${figure(data.demand)} of ${data.consumer}'s demand`;
      if (data.as === 'subcontracted') return `subcontracted ${what}, for ${figure(data.cost ?? 0)}`;
      return data.as === 'carried' ? `put ${what} off to ${data.to}` : `gave up ${what} as lost`;
    }
    case 'DemandCarriedOn':
      return `carried on ${listed(data.carriedOn.map(({ consumer, demand, to }) => `${figure(demand)} of ${consumer} to ${to}`)) || 'nothing'}`;
    case 'DemandCarriedIn':
      return `carried in ${each(data.carried, 'of')} from ${data.from}`;
    case 'VehiclesReturned':
      return `reported ${which(data)} back from ${data.consumer}, having delivered ${figure(data.served)}`;
    case 'VehicleRecalled':
      return `recalled ${which(data, 'reserve')} from ${data.consumer}`;
    case 'DirectRecalled':
      return `recalled ${which(data, 'direct')} from ${data.consumer}`;
    case 'ReserveBrokeDown': {
      const where =
        data.consumer === undefined ? data.depot && ` at depot ${data.depot}` : ` at ${data.consumer}`;
      return `reported ${which(data)} broken down${where}${data.until ? `, until ${data.until}` : ''}`;
    }
    case 'DirectBrokeDown':
      return `reported ${which(data, 'direct')} of ${data.consumer} broken down${data.until ? `, until ${data.until}` : ''}`;
    case 'VehiclesWithdrawn':
      return `took ${which(data)} out of the day, from ${data.consumer ?? `depot ${data.depot}`}`;
    case 'VehiclesAdded':
      return `added ${which(data)} to depot ${data.depot}`;
    case 'VehiclesRestored':
      return `gave ${which(data)} back to depot ${data.depot}`;
    case 'VehiclesLent':
      return `lent ${which(data)} from depot ${data.from} to depot ${data.to}`;
    case 'VehiclesSwapped':
      return `swapped ${data.vehicle} with ${data.with}`;
    case 'EntryUndone':
      return `undid the ${data.list.slice(0, -1)} at position ${data.position}`;
    case 'AbsenceRecorded':
      return `marked ${which(data)} away from ${data.from} ${data.to ? `to ${data.to}` : 'until further notice'}`;
    case 'AbsenceRemoved':
      return `removed absence ${data.id}`;
    case 'HistoryImportUndone':
      return `undid the import at position ${data.position}`;
    case 'DayClosed':
      return `closed the day${shortfallOf(data)}`;
    case 'DayReopened':
      return 'reopened the day';
  }
}

/** By name, where the vehicles have names. */
function which(data: Which & Pick<Outcome, 'transfers'>, adjective?: string): string {
  const { vehicles, vehicle, kind = adjective } = data;
  return vehiclesOf({ vehicles, kind, names: vehicle === undefined ? namesIn(data) : [vehicle] });
}

function namesIn({ transfers = [] }: Pick<Outcome, 'transfers'>): string[] {
  return transfers.flatMap(({ name }) => name ?? []);
}

function resultOf(outcome: Outcome): string {
  const going = (outcome.transfers ?? []).flatMap(({ name, to }) =>
    name && to?.consumer ? `${name} to ${to.consumer}` : [],
  );
  if (going.length > 0) return `, sending ${listed(going)}${shortfallOf(outcome)}`;
  const sent = Object.entries((outcome.allocation ?? outcome.changes)?.sent ?? {}).filter(
    ([, count]) => count > 0,
  );
  return `${sent.length > 0 ? `, with ${each(Object.fromEntries(sent), 'at')} in all` : ''}${shortfallOf(outcome)}`;
}

function shortfallOf({ allocation, changes }: Outcome): string {
  const result = allocation ?? changes;
  return result ? `, leaving a shortfall of ${figure(result.shortfall)}` : '';
}

function each(figures: Figures, preposition: string): string {
  return (
    listed(Object.entries(figures).map(([id, value]) => `${figure(value)} ${preposition} ${id}`)) || 'nothing'
  );
}

function listed(items: string[]): string {
  const more = items.length - MOST_NAMED;
  return LIST.format(more > 0 ? [...items.slice(0, MOST_NAMED), `${figure(more)} more`] : items);
}

function count(number: number, noun: string): string {
  return `${figure(number)} ${noun}${number === 1 ? '' : 's'}`;
}
