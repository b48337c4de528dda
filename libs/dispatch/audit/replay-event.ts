import { sumOf } from '#documents/values.js';
import type { Recorded } from '#event-log/event.js';
import { auditDay } from '#rules/day/audit-day.js';
import type { Calendar } from '#rules/day/commands.js';
import { evolveDay } from '#rules/day/evolve-day.js';
import { checkAbsence, isAwayOn } from '#rules/fleet/absence-rules.js';
import { checkFleetChange, checkHistoryChange } from '#rules/fleet/fleet-rules.js';
import { differs } from '#rules/tolerances.js';
import {
  isAbsenceFact,
  isDayFact,
  isHistoryFact,
  type AbsenceFact,
  type DayFact,
  type DispatchFact,
} from '../log/events.js';
import type { ReplayMemory } from './replay-memory.js';

/**
 * Takes a well-formed event through the rules, and on into `memory`. Returns why it cannot have followed from the
 * events before it, if it cannot. The rules throw a `Rejection` where the server would have refused.
 */
export function replayEvent(event: Recorded<DispatchFact>, memory: ReplayMemory): string | undefined {
  const { type, position, rulesVersion = 1 } = event;
  if (position === 1 && type !== 'FleetDefined') return 'A log begins with FleetDefined.';
  if (rulesVersion < memory.rulesVersion) return 'It names earlier rules than the event before it.';
  if (memory.currentFleet.archived && type !== 'FleetUnarchived')
    return 'The fleet was archived, and so read-only.';
  memory.rulesVersion = rulesVersion;

  if (isDayFact(event)) return faultWithOthers(event, memory) ?? replayOnDay(event, memory);
  if (isAbsenceFact(event)) return replayAbsence(event, memory);
  if (isHistoryFact(event)) checkHistoryChange(event);
  else {
    checkFleetChange(event, memory.currentFleet);
    memory.changeFleet(event);
  }
  return undefined;
}

function replayOnDay(event: Recorded<DayFact>, memory: ReplayMemory): string | undefined {
  const day = memory.day(event.stream, event.date);
  const plan = event.type === 'PlanFixed' ? event.data : undefined;
  if (plan && plan.historyPosition >= event.position)
    return 'Its plan learned from events that came after it.';
  const version = (plan ?? day.planOrigin)?.fleetVersion;
  const fleet = version === undefined ? memory.currentFleet : memory.fleet(version);
  if (!fleet) return `It pins fleet version ${version}, which the log does not hold.`;

  const calendar: Calendar = (date) => {
    const other = memory.day(event.stream, date);
    return { isClosed: other.status === 'closed', isPlanned: other.plan !== null };
  };
  const fault = auditDay(event, day, { fleet, currentFleet: memory.currentFleet, calendar });
  if (!fault) memory.keepDay(evolveDay(day, event));
  return fault;
}

/** What a day's event says of other days and of the fleet must be so. */
function faultWithOthers(
  { stream, date, type, data }: Recorded<DayFact>,
  memory: ReplayMemory,
): string | undefined {
  if (type === 'DemandCarriedIn') {
    const { carriedOn = [] } = memory.day(stream, data.from);
    const due = carriedOn.reduce((sum, { to, demand }) => sum + (to === date ? demand : 0), 0);
    const stated = sumOf(data.carried) + sumOf(data.dropped ?? {});
    return differs(stated, due) ? `It takes in ${stated}, but ${data.from} carries ${due} to it.` : undefined;
  }
  if (type === 'BookingsRenamed' && !memory.wasRenamed(data))
    return `"${data.from}" was never renamed to "${data.to}".`;
  if (type !== 'VehiclesWithdrawn') return undefined;
  const absence = memory.absences.get(data.absence);
  return absence && isAwayOn(absence, date) ? undefined : `There is no absence ${data.absence} on that date.`;
}

function replayAbsence(
  { position, type, data }: Recorded<AbsenceFact>,
  memory: ReplayMemory,
): string | undefined {
  if (type === 'AbsenceRemoved')
    return memory.absences.delete(data.id) ? undefined : `There is no absence ${data.id}.`;
  // A vehicle that broke down may have been the day's alone.
  if (data.breakdown === undefined) checkAbsence(data, memory.currentFleet);
  memory.absences.set(position, { from: data.from, to: data.to });
  return undefined;
}
