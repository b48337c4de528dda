import type { Placed } from '../v1/events.js';
import { entryOf, type Figures } from '../v1/figures.js';
import { stateOf, type AllocationState, type Day } from './day.js';
import type { DayFact, Outcome } from './events.js';
import { withPairs } from './loans.js';
import type { Allocation, Joined } from './schemas.js';
import { Tally } from './tally.js';

export function evolveDay(day: Day, event: DayFact & Placed): Day {
  const allocation = allocationAfter(event.data as Outcome, day);
  const changed: Day = { ...day, allocation, version: day.version + 1 };
  const entries = Object.entries({ ...changed, ...changeBy(event, changed) });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as unknown as Day;
}

/** The allocation of a planned day on which nothing has happened yet. */
export function blankAllocation({ plan, joined }: Day): AllocationState {
  const zeros = zerosFor(Object.keys(plan!.direct));
  const blank = {
    sent: zeros,
    unmet: zeros,
    unusedReserve: plan!.reserve,
    shortfall: 0,
    withinGuarantee: true,
  };
  return joined ? withJoined(stateOf(blank), joined) : stateOf(blank);
}

export function withChanges(before: AllocationState, changes: Allocation): AllocationState {
  const { sent, unmet, unusedReserve, held, loans, surplus, ...totals } = changes;
  const { surplus: earlier, ...kept } = before;
  const idle = Object.entries({ ...earlier, ...surplus }).filter(([, vehicles]) => vehicles > 0);
  const noneHeld = (): Tally => new Tally(zerosFor(Object.keys(before.unusedReserve.toFigures())));
  return {
    ...kept,
    ...totals,
    sent: before.sent.with(sent),
    unmet: before.unmet.with(unmet),
    unusedReserve: before.unusedReserve.with(unusedReserve),
    ...(held && { held: (before.held ?? noneHeld()).with(held) }),
    ...(loans && { loans: loans.length > 0 ? withPairs(before.loans ?? [], loans) : (before.loans ?? []) }),
    ...(idle.length > 0 && { surplus: Object.fromEntries(idle) }),
  };
}

function allocationAfter({ allocation, changes }: Outcome, day: Day): AllocationState | null {
  if (changes) return withChanges(day.allocation ?? blankAllocation(day), changes);
  return allocation ? stateOf(allocation) : day.allocation;
}

/** `day` already has the event's allocation. A field that is set to undefined is removed. */
function changeBy({ type, data, position, actor }: DayFact & Placed, day: Day): Partial<Day> {
  const noted = <Entry>(list: Entry[] | undefined, entry: Omit<Entry, 'position'>): Entry[] => [
    ...(list ?? []),
    { position, ...entry } as Entry,
  ];
  switch (type) {
    case 'ForecastSet':
      return { forecast: data.forecast };
    case 'PlanFixed': {
      const { plan, fleetVersion, run, reason } = data;
      const planOrigin = { position, fleetVersion, actor, run, reason };
      const afresh = { requests: null, allocation: null, joined: undefined, morningFailure: null };
      return { status: 'planned', plan, planOrigin, ...afresh };
    }
    case 'MorningFailed':
      return { morningFailure: { position, reason: data.reason, attempts: data.attempts } };
    case 'RosterExtended':
      return {
        joined: together(day.joined, data),
        allocation: day.allocation && withJoined(day.allocation, data),
      };
    case 'RequestsReceived':
      return { status: 'requested', requests: withRequests(day, data.requests) };
    case 'RequestsCorrected':
      return {
        status: day.status === 'planned' ? 'requested' : day.status,
        requests: withRequests(day, data.requests),
      };
    case 'ZAllocated':
      return { status: 'allocated', released: day.released ?? data.released };
    case 'ReserveRebalanced':
      return { status: 'allocated' };
    case 'AllocationOverridden':
      return { status: 'allocated', overrides: { ...day.overrides, ...data.sent } };
    case 'OverrideLifted': {
      const { [data.consumer]: lifted, ...overrides } = day.overrides ?? {};
      return { overrides: Object.keys(overrides).length > 0 ? overrides : undefined };
    }
    case 'VehicleRecalled': {
      const { consumer } = data;
      if (entryOf(day.overrides, consumer) === undefined) return {};
      return { overrides: { ...day.overrides, [consumer]: day.allocation!.sent.get(consumer)! } };
    }
    case 'DirectRecalled': {
      const { consumer, vehicles, reason } = data;
      return { directRecalls: noted(day.directRecalls, { consumer, vehicles, reason }) };
    }
    case 'ReserveBrokeDown':
    case 'DirectBrokeDown': {
      const { depot, vehicles, reason } = data;
      const where = 'consumer' in data ? { depot, consumer: data.consumer } : { depot };
      return { breakdowns: noted(day.breakdowns, { ...where, vehicles, reason }) };
    }
    case 'VehiclesAdded': {
      const { depot, vehicles, reason } = data;
      return { additions: noted(day.additions, { depot, vehicles, reason }) };
    }
    case 'VehiclesLent': {
      const { from, to, vehicles, reason } = data;
      return { loans: noted(day.loans, { from, to, vehicles, reason }) };
    }
    case 'DayClosed':
      return { status: 'closed', statusBeforeClose: day.status };
    case 'DayReopened':
      return { status: statusOnReopening(day), statusBeforeClose: undefined };
  }
}

function statusOnReopening({ plan, requests, statusBeforeClose }: Day): Day['status'] {
  if (!requests) return plan ? 'planned' : 'unplanned';
  // Version 1 did not note it, and a correction may have brought a day its first requests.
  return statusBeforeClose === undefined || statusBeforeClose === 'allocated' ? 'allocated' : 'requested';
}

export function withRequests({ requests }: Day, totals: Figures): Tally {
  return requests?.with(totals) ?? new Tally(totals);
}

function together(earlier: Joined | undefined, more: Joined): Joined {
  if (!earlier) return more;
  const links = [...(earlier.links ?? []), ...(more.links ?? [])];
  return {
    depots: [...earlier.depots, ...more.depots],
    consumers: [...earlier.consumers, ...more.consumers],
    ...(links.length > 0 && { links }),
  };
}

function withJoined(allocation: AllocationState, joined: Joined): AllocationState {
  const [consumers, depots] = [joined.consumers, joined.depots].map((items) =>
    zerosFor(items.map(({ id }) => id)),
  );
  const { sent, unmet, unusedReserve, held } = allocation;
  return {
    ...allocation,
    sent: sent.with(consumers),
    unmet: unmet.with(consumers),
    unusedReserve: unusedReserve.with(depots),
    ...(held && { held: held.with(depots) }),
  };
}

function zerosFor(ids: string[]): Figures {
  return Object.fromEntries(ids.map((id) => [id, 0]));
}
