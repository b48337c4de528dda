import type { Day } from '../../api/schema.js';
import { entryOf, figureOf } from '../../text/figures.js';
import type { IncidentName, Prefill } from '../incidents/use-incident-path.js';
import type { Entry } from './story.js';

export type Way = [label: string, incident: IncidentName | 'plan', prefill?: Prefill];

/** How to take back an entry, as the day now stands. */
export function wayToPutRight(entry: Entry, day: Day): Way | undefined {
  const way = wayFor(entry, day);
  if (day.status !== 'closed') return way;
  return way?.[1] === 'correction' || way?.[1] === 'reopen' ? way : undefined;
}

function wayFor({ type, data, moved }: Entry, day: Day): Way | undefined {
  const { consumer, depot, vehicles: figure, from, to } = data;
  // With several, the dialog asks which.
  const meant = (ids: string[]): string | undefined => (ids.length === 1 ? ids[0] : undefined);
  switch (type) {
    case 'RequestsReceived':
    case 'RequestsCorrected':
      return ['Correct', 'correction', { of: meant(Object.keys(data.requests)) }];
    case 'ZAllocated':
    case 'ReserveRebalanced': {
      const ids = Object.keys(moved);
      const of = meant(ids);
      if (of !== undefined && moved[of] > 0) return ['Call back', 'recall', { of, figure: moved[of] }];
      return ids.length > 0 ? ['Override', 'override', { of }] : undefined;
    }
    case 'AllocationOverridden': {
      const standing = Object.keys(data.sent).filter((id) => entryOf(day.overrides, id) !== undefined);
      return standing.length > 0 ? ['Lift', 'lift', { of: meant(standing) }] : undefined;
    }
    case 'OverrideLifted':
      return ['Override again', 'override', { of: consumer }];
    case 'VehicleRecalled':
    case 'DirectRecalled':
      return [
        'Send back',
        'override',
        { of: consumer, figure: figureOf(day.allocation?.sent, consumer) + figure },
      ];
    case 'ReserveBrokeDown':
    case 'DirectBrokeDown':
      return ['Running again', 'addition', { of: depot, figure }];
    case 'VehiclesAdded':
      return ['Take out', 'breakdown', { of: depot, figure }];
    case 'VehiclesLent':
      return ['Lend back', 'loan', { of: to, to: from, figure }];
    case 'DayClosed':
      return day.status === 'closed' ? ['Reopen', 'reopen'] : undefined;
    case 'DayReopened':
      return ['Close again', 'close'];
    case 'PlanFixed':
    case 'ForecastSet':
    case 'MorningFailed':
      return day.requests === null ? ['Plan again', 'plan'] : undefined;
    default:
      return undefined;
  }
}
