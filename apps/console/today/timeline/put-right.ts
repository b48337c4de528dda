import type { Day, TimelineEntry } from '#client/schema.js';
import { entryOf, figureOf } from '../../text/figures.js';
import { UNDOABLE, type IncidentName, type Prefill } from '../incidents/use-incident-path.js';
import { isUnderWayOrOver } from '../stage.js';

export type Way = [label: string, incident: IncidentName | 'plan', prefill?: Prefill];

/** How to take back an entry, as the day now stands. */
export function waysToPutRight(entry: TimelineEntry, day: Day): Way[] {
  const ways = [undoOf(entry, day), wayFor(entry, day)].filter((way) => way !== undefined);
  return ways.filter(([, name]) => day.status !== 'closed' || name === 'correction' || name === 'reopen');
}

function undoOf({ position }: TimelineEntry, day: Day): Way | undefined {
  const list = UNDOABLE.find((name) => day[name]?.some((one) => one.position === position));
  return list && ['Undo', 'undo', { of: list, figure: position }];
}

function wayFor(entry: TimelineEntry, day: Day): Way | undefined {
  const { type, data, moves } = entry;
  // With several, the dialog asks which.
  const meant = (ids: string[]): string | undefined => (ids.length === 1 ? ids[0] : undefined);
  const stands = (list: { position: number }[] = []): boolean =>
    list.some(({ position }) => position === entry.position);
  switch (type) {
    case 'RequestsReceived':
    case 'RequestsCorrected':
      return ['Correct', 'correction', { of: meant(Object.keys(data.requests)) }];
    case 'BookingsReceived':
      return ['Change', 'booking', { of: meant(Object.keys(data.bookings)) }];
    case 'ZAllocated':
    case 'ReserveRebalanced': {
      const of = meant(moves.map(({ consumer }) => consumer));
      if (of !== undefined && moves[0].vehicles > 0)
        return ['Call back', 'recall', { of, figure: moves[0].vehicles }];
      return moves.length > 0 ? ['Override', 'override', { of }] : undefined;
    }
    case 'AllocationOverridden': {
      const standing = Object.keys(data.sent).filter((id) => entryOf(day.overrides, id) !== undefined);
      return standing.length > 0 ? ['Lift', 'lift', { of: meant(standing) }] : undefined;
    }
    case 'OverrideLifted':
      return ['Override again', 'override', { of: data.consumer }];
    case 'VehicleRecalled':
    case 'DirectRecalled': {
      const figure = figureOf(day.allocation?.sent, data.consumer) + data.vehicles;
      return ['Send back', 'override', { of: data.consumer, figure }];
    }
    case 'ReserveBrokeDown':
    case 'DirectBrokeDown':
      return stands(day.breakdowns) ? ['Running again', 'addition', vehiclesIn(data)] : undefined;
    case 'VehiclesAdded':
      return stands(day.additions) ? ['Take out', 'take-out', vehiclesIn(data)] : undefined;
    case 'VehiclesLent':
      return ['Lend back', 'loan', { ...vehiclesIn({ ...data, depot: data.to }), to: data.from }];
    case 'DayClosed':
      return day.status === 'closed' ? ['Reopen', 'reopen'] : undefined;
    case 'DayReopened':
      return ['Close again', 'close'];
    case 'PlanFixed':
    case 'ForecastSet':
    case 'MorningFailed':
      return isUnderWayOrOver(day) ? undefined : ['Plan again', 'plan'];
    default:
      return undefined;
  }
}

function vehiclesIn(data: { depot: string; vehicles: number; vehicle?: string; kind?: string }): Prefill {
  const { depot, vehicles, vehicle, kind } = data;
  return { of: depot || undefined, figure: vehicles, vehicle, kind };
}
