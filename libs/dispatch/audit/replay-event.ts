import type { Recorded } from '#event-log/event.js';
import { findRulebook, type Rulebook } from '#rules/versions.js';
import { isDayFact, isHistoryFact, type DayFact, type DispatchFact } from '../log/events.js';
import type { ReplayMemory } from './replay-memory.js';

/**
 * Takes a well-formed event through the rules that decided it, and on into `memory`. Returns why it cannot have
 * followed from the events before it, if it cannot. The rules throw a `Rejection` where the server would have refused.
 */
export function replayEvent(event: Recorded<DispatchFact>, memory: ReplayMemory): string | undefined {
  const { type, position, rulesVersion = 1 } = event;
  if (position === 1 && type !== 'FleetDefined') return 'A log begins with FleetDefined.';
  if (rulesVersion < memory.rulesVersion) return 'It names earlier rules than the event before it.';
  if (memory.currentFleet.archived && type !== 'FleetUnarchived')
    return 'The fleet was archived, and so read-only.';
  memory.rulesVersion = rulesVersion;

  const rules = findRulebook(event)!;
  if (isDayFact(event)) return replayOnDay(event, rules, memory);
  if (isHistoryFact(event)) rules.checkHistoryChange(event);
  else {
    rules.checkFleetChange(event, memory.currentFleet);
    memory.changeFleet(event);
  }
  return undefined;
}

function replayOnDay(event: Recorded<DayFact>, rules: Rulebook, memory: ReplayMemory): string | undefined {
  const day = memory.day(event.stream, event.date);
  const plan = event.type === 'PlanFixed' ? event.data : undefined;
  if (plan && plan.historyPosition >= event.position)
    return 'Its plan learned from events that came after it.';
  const version = (plan ?? day.planOrigin)?.fleetVersion;
  const fleet = version === undefined ? memory.currentFleet : memory.fleet(version);
  if (!fleet) return `It pins fleet version ${version}, which the log does not hold.`;

  const fault = rules.auditDay(event, day, { fleet, currentFleet: memory.currentFleet });
  if (!fault) memory.keepDay(rules.evolveDay(day, event));
  return fault;
}
