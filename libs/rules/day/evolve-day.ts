import type { DayFact, Outcome } from '#documents/event-data.js';
import type { Joined } from '#documents/day.js';
import { entryOf } from '#documents/values.js';
import type { Transfer } from '#documents/vehicles.js';
import { defined, unlessEmpty } from '../figures.js';
import { withCallsOf } from '../ledgers/call-clocks.js';
import { isPlainTransfer, openingLots, withTransfers } from '../ledgers/lots.js';
import { differencesOf, type Versioned } from '../versions.js';
import { blankAllocation, withChanges, withJoined } from './allocation-state.js';
import { calledAt, stateOf, type Day } from './day.js';
import { demandChangeBy } from './evolve-demand.js';

/** What the log adds to a fact, so far as the rules read it. */
export interface Placed extends Versioned {
  position: number;
  actor: string;
}

/** Folds an event of any version into its day. It needs no fleet, and decides nothing. */
export function evolveDay(day: Day, event: DayFact & Placed): Day {
  const { foldsAlso } = differencesOf(event);
  const posted = withOutcome(day, event.data as Outcome);
  const ending = 'endsAt' in event.data && { endsAt: event.data.endsAt };
  return defined({ ...posted, ...ending, ...changeBy(event, posted), ...foldsAlso?.(event, day) });
}

function withOutcome(day: Day, { allocation, changes, transfers, clocks, trimmed }: Outcome): Day {
  const after = { ...day, version: day.version + 1 };
  if (changes) after.allocation = withChanges(day.allocation ?? blankAllocation(day), changes);
  else if (allocation) after.allocation = stateOf(allocation);
  if (transfers && !transfers.every(isPlainTransfer)) after.lots = withTransfers(day.lots, transfers);
  if (clocks) after.waitingCalls = unlessEmpty(withCallsOf(day.waitingCalls ?? [], clocks.of, clocks.calls));
  if (trimmed) {
    const left = new Map(trimmed.map(({ position, demand }) => [position, demand]));
    const settlements = day.settlements!.map((one) => ({
      ...one,
      demand: left.get(one.position) ?? one.demand,
    }));
    after.settlements = unlessEmpty(settlements.filter(({ demand }) => demand > 0));
  }
  return after;
}

/** `day` already has the event's outcome. A field that is set to undefined is removed. */
function changeBy(event: DayFact & Placed, day: Day): Partial<Day> {
  const { type, data, position, actor } = event;
  const noted = <Entry>(list: Entry[] | undefined, entry: Omit<Entry, 'position'>): Entry[] => [
    ...(list ?? []),
    defined({ position, ...entry, transfers: worthKeeping((data as Outcome).transfers) }) as Entry,
  ];
  switch (type) {
    case 'ForecastSet':
      return { forecast: data.forecast };
    case 'PlanFixed': {
      const { plan, fleetVersion, run, reason } = data;
      const planOrigin = { position, fleetVersion, actor, run, reason };
      const requests = day.requests?.isEmpty() ? null : day.requests;
      const afresh = {
        requests,
        allocation: null,
        joined: undefined,
        morningFailure: null,
        ended: undefined,
      };
      return { status: 'planned', plan, planOrigin, lots: openingLots(plan), ...afresh };
    }
    case 'MorningFailed':
      return { morningFailure: { position, reason: data.reason, attempts: data.attempts } };
    case 'RosterExtended':
      return {
        joined: together(day.joined, data),
        allocation: day.allocation && withJoined(day.allocation, data),
      };
    case 'ZAllocated':
      return { status: data.pending ? 'requested' : 'allocated', released: day.released ?? data.released };
    case 'ReserveRebalanced':
      return { status: 'allocated' };
    case 'AllocationOverridden':
      return {
        status: data.pending ? 'requested' : 'allocated',
        overrides: { ...day.overrides, ...data.sent },
      };
    case 'OverrideLifted': {
      const { [data.consumer]: lifted, ...overrides } = day.overrides ?? {};
      return { overrides: unlessEmpty(overrides) };
    }
    case 'VehiclesReturned': {
      const { consumer, direct, vehicles, served, time } = data;
      return {
        returns: noted(day.returns, { consumer, direct, vehicles, served, time }),
        ...overrideAt(day, consumer),
      };
    }
    case 'VehicleRecalled':
      return overrideAt(day, data.consumer);
    case 'DirectRecalled': {
      const { consumer, vehicles, reason } = data;
      return { directRecalls: noted(day.directRecalls, { consumer, vehicles, reason }) };
    }
    case 'ReserveBrokeDown':
    case 'DirectBrokeDown':
    case 'VehiclesWithdrawn': {
      const { depot, consumer, direct, vehicles, served, until, reason } = data;
      const entry = { depot, consumer, direct, vehicles, served, until, reason };
      if (type === 'VehiclesWithdrawn')
        return { absences: noted(day.absences, { ...entry, absence: data.absence }) };
      return { breakdowns: noted(day.breakdowns, entry), ...overrideAt(day, consumer) };
    }
    case 'VehiclesAdded': {
      const { depot, vehicles, reason } = data;
      return { additions: noted(day.additions, { depot, vehicles, reason }) };
    }
    case 'VehiclesRestored':
      return { adjustments: noted(day.adjustments, { depot: data.depot, vehicles: data.vehicles }) };
    case 'VehiclesLent': {
      const { from, to, vehicles, reason } = data;
      return { loans: noted(day.loans, { from, to, vehicles, reason }) };
    }
    case 'VehiclesSwapped':
      return {};
    case 'EntryUndone': {
      const left = day[data.list]!.filter((entry) => entry.position !== data.position);
      return {
        [data.list]: data.list === 'breakdowns' ? left : unlessEmpty(left),
        ...(data.adjustment && { adjustments: noted(day.adjustments, data.adjustment) }),
        ...overrideAt(day, data.consumer),
      };
    }
    case 'DayClosed':
      return { status: 'closed', statusBeforeClose: day.status };
    case 'DayReopened':
      return { status: statusOnReopening(day), statusBeforeClose: undefined };
    default:
      return demandChangeBy(event, day);
  }
}

function worthKeeping(transfers: Transfer[] | undefined): Transfer[] | undefined {
  return transfers?.every(isPlainTransfer) ? undefined : transfers;
}

/** An override follows the vehicles that leave its consumer, or are put back. */
function overrideAt({ overrides, allocation }: Day, consumer: string | undefined): Partial<Day> {
  if (consumer === undefined || entryOf(overrides, consumer) === undefined) return {};
  return { overrides: { ...overrides, [consumer]: allocation!.sent.get(consumer)! } };
}

function statusOnReopening(day: Day): Day['status'] {
  const { plan, requests, statusBeforeClose, bookings, carriedFrom } = day;
  if (!plan || !requests) return plan ? 'planned' : 'unplanned';
  // Release 0.1.0 did not note it.
  if (statusBeforeClose === undefined || statusBeforeClose === 'allocated') return 'allocated';
  // A correction may have brought the day its first calls.
  const hasCalls = Object.entries(requests.toFigures()).some(([id, total]) => calledAt(day, id, total) > 0);
  return statusBeforeClose === 'planned' && (bookings ?? carriedFrom) && !hasCalls ? 'planned' : 'requested';
}

function together(earlier: Joined | undefined, { depots, consumers, links = [] }: Joined): Joined {
  return defined({
    depots: [...(earlier?.depots ?? []), ...depots],
    consumers: [...(earlier?.consumers ?? []), ...consumers],
    links: unlessEmpty([...(earlier?.links ?? []), ...links]),
  });
}
