import type { Day } from '#documents/day.js';
import type { Fleet } from '#documents/fleet.js';
import type { PlanningOptions } from '#documents/planning-options.js';
import { Refusal } from '#documents/refusal.js';
import { requireVersion } from '#platform/caller.js';
import { documentOf, type Day as DayState } from '#rules/v2/day.js';
import { minus, plus } from '#rules/v2/decimals.js';
import { decideDay } from '#rules/v2/decide-day.js';
import { requireReplannable } from '#rules/v2/guards.js';
import type { PlanRecord } from '#rules/v2/schemas.js';
import type { FleetTurn } from '../log/fleet-log.js';
import { readDay, recordDay } from './day-store.js';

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

export async function fixPlan(turn: FleetTurn, offer: PlanOffer): Promise<Day> {
  const { date, record, fleet } = offer;
  const before = await readDay(turn.manager, turn.fleetId, date);
  requireVersion(turn.caller, 'the day', before.day.version);
  requireReplannable(before.day);
  requireFresh(offer, before.day);
  const fact = decideDay({ type: 'FixPlan', record }, before.day, { fleet })!;
  return documentOf((await recordDay(turn, before, [fact])).day);
}

/** Fills in what `given` leaves open: first from the day's forecast, then from `standing` options. */
export function optionsForDay(
  given: PlanningOptions,
  { forecast, breakdowns, additions = [] }: Pick<Day, 'forecast' | 'breakdowns' | 'additions'>,
  fleet: Fleet,
  standing: PlanningOptions = {},
): PlanningOptions {
  const options = { ...standing, ...forecast, ...given };
  if (given.fleetSize !== undefined || breakdowns.length + additions.length === 0) return options;
  const [lost, gained] = [breakdowns, additions].map((list) =>
    list.reduce((sum, { vehicles }) => plus(sum, vehicles), 0),
  );
  return { ...options, fleetSize: minus(plus(options.fleetSize ?? fleet.size, gained), lost) };
}

function requireFresh({ startPosition, picked }: PlanOffer, day: DayState): void {
  const isNewer = ({ position }: { position: number }): boolean => position > startPosition;
  if (day.breakdowns.some(isNewer))
    throw new Refusal('conflict', 'A vehicle broke down after this plan was begun.', 'Plan the day again.');
  if ([day.additions, day.loans, day.directRecalls].some((incidents) => incidents?.some(isNewer)))
    throw new Refusal(
      'conflict',
      'Vehicles were added or moved after this plan was begun.',
      'Plan the day again.',
    );
  if (!picked && day.planOrigin && isNewer(day.planOrigin)) {
    const remedy = "To replace it with this one, post the id of the run to the day's /plan.";
    throw new Refusal('conflict', 'Another plan was fixed after this run began.', remedy);
  }
}
