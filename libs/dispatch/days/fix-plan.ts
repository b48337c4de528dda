import type { Day } from '#documents/day.js';
import type { Fleet } from '#documents/fleet.js';
import type { PlanRecord } from '#documents/plan.js';
import { Refusal } from '#documents/refusal.js';
import { requireVersion } from '#platform/caller.js';
import { documentOf, type Day as DayState } from '#rules/day/day.js';
import { decideDay } from '#rules/day/decide-day.js';
import { requireReplannable } from '#rules/day/guards.js';
import { readAbsences } from '../absences/absence.entity.js';
import { endOf } from '../fleets/fleet-clock.js';
import { readRenames } from '../fleets/renames.js';
import type { DayFact } from '../log/events.js';
import type { FleetTurn } from '../log/fleet-log.js';
import { readDay, recordDay } from './day-store.js';
import { foldFacts } from './decide-day.js';

export interface PlanOffer {
  date: string;
  record: PlanRecord;
  /** The version that the plan pins. */
  fleet: Fleet;
  /** The end of the log when work on the plan began. */
  startPosition: number;
  /** A dispatcher who picks a plan may replace a newer one; a run that merely finished late may not. */
  picked: boolean;
}

const PLAN_AGAIN = 'Plan the day again.';

export async function fixPlan(turn: FleetTurn, offer: PlanOffer): Promise<Day> {
  const { date, record, fleet } = offer;
  const before = await readDay(turn.manager, turn.fleetId, date);
  requireVersion(turn.caller, 'the day', before.day.version);
  requireReplannable(before.day);
  await requireFresh(turn, offer, before.day);
  const renamings = await renamingsFor(turn, offer, before.day);
  const context = { fleet, endsAt: (): string => endOf(fleet, date).toISOString() };
  const fact = decideDay({ type: 'FixPlan', record }, foldFacts(before.day, renamings), context)!;
  return documentOf((await recordDay(turn, before, [...renamings, fact])).day);
}

/** A planned day's order book has the ids of its plan, and the new plan may know its consumers by others. */
async function renamingsFor(
  { manager, fleetId }: FleetTurn,
  { record, fleet }: PlanOffer,
  day: DayState,
): Promise<DayFact[]> {
  if (!day.requests) return [];
  const renames = await readRenames(manager, fleetId);
  const since = day.planOrigin?.fleetVersion ?? Infinity;
  if (renames.some(({ position }) => position > record.fleetVersion && position <= since))
    throw new Refusal('conflict', 'A consumer was renamed after this plan was begun.', PLAN_AGAIN);
  const facts: DayFact[] = [];
  for (const { from, to } of renames.filter(
    ({ position }) => position > since && position <= record.fleetVersion,
  )) {
    const fact = decideDay({ type: 'RenameBookings', from, to }, foldFacts(day, facts), { fleet });
    if (fact) facts.push(fact);
  }
  return facts;
}

async function requireFresh(
  { manager }: FleetTurn,
  { startPosition, picked }: PlanOffer,
  day: DayState,
): Promise<void> {
  const isNewer = ({ position }: { position: number }): boolean => position > startPosition;
  if (day.breakdowns.some(isNewer))
    throw new Refusal('conflict', 'A vehicle broke down after this plan was begun.', PLAN_AGAIN);
  if (
    [day.additions, day.loans, day.directRecalls, day.adjustments].some((entries) => entries?.some(isNewer))
  )
    throw new Refusal('conflict', 'Vehicles were added or moved after this plan was begun.', PLAN_AGAIN);
  if ((await readAbsences(manager, day.fleet, day.date, day.date)).some(({ id }) => id > startPosition))
    throw new Refusal('conflict', 'An absence was entered after this plan was begun.', PLAN_AGAIN);
  if (!picked && day.planOrigin && isNewer(day.planOrigin)) {
    const remedy = "To replace it with this one, post the id of the run to the day's /plan.";
    throw new Refusal('conflict', 'Another plan was fixed after this run began.', remedy);
  }
}
