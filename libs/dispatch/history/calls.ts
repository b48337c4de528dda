import type { EntityManager } from 'typeorm';
import type { Fleet } from '#documents/fleet.js';
import type { Call } from '#documents/problem.js';
import { figureOf, type Figures } from '#documents/values.js';
import { differs } from '#rules/tolerances.js';
import { fleetDate, fleetTime, minutesIntoDay } from '../fleets/fleet-clock.js';

type Timed = Pick<Fleet, 'timeZone' | 'dayStartsAt'>;

interface Batch {
  type: string;
  date: string;
  occurredAt: Date;
  data: { requests: Figures; at?: string };
}

/** Reading a call means reading its event, so only the latest days' are read. */
const MOST_BATCHES = 50_000;

/** How the requests of these dispatched days came. A day that came in one batch, or was typed in later, has no calls. */
export async function readDispatchedCalls(
  manager: EntityManager,
  fleetId: string,
  fleet: Timed,
  dates: string[],
): Promise<Map<string, Call[]>> {
  if (dates.length === 0) return new Map();
  const received = "FROM events WHERE stream = $1 AND type = 'RequestsReceived'";
  const batches = await manager.query<Batch[]>(
    `WITH counted AS (SELECT date, sum(count(*)) OVER (ORDER BY date DESC) AS so_far
                      ${received} AND date = ANY ($2) GROUP BY date HAVING count(*) > 1)
     SELECT type, date, occurred_at AS "occurredAt", body::json -> 'data' AS data FROM events
     WHERE stream = $1 AND type IN ('RequestsReceived', 'BookingsReceived', 'DemandCarriedIn') AND date IN (SELECT date FROM counted WHERE so_far <= $3) ORDER BY position`,
    [fleetId, dates, MOST_BATCHES],
  );

  const timeOf = timer(fleet);
  const days = new Map<string, { totals: Map<string, number>; calls: Call[] }>();
  const untimed = new Set<string>();
  for (const batch of batches) {
    const { totals, calls } = days.get(batch.date) ?? { totals: new Map<string, number>(), calls: [] };
    // A booking that comes once the calls have begun is one of them.
    const isCall =
      batch.type === 'RequestsReceived' || (batch.type === 'BookingsReceived' && calls.length > 0);
    const at = isCall ? (batch.data.at ?? timeOf(batch)) : undefined;
    if (isCall && at === undefined) untimed.add(batch.date);
    days.set(batch.date, { totals, calls });
    for (const [consumer, total] of Object.entries(batch.data.requests)) {
      const demand = total - (totals.get(consumer) ?? 0);
      totals.set(consumer, total);
      if (at !== undefined && demand > 0) calls.push({ at, consumer, demand });
    }
  }
  return new Map([...days].filter(([date]) => !untimed.has(date)).map(([date, { calls }]) => [date, calls]));
}

/** A dispatched day's bookings have no time of their own, and were there from its start. */
export function withBookedCalls(
  calls: Call[] | undefined,
  booked: Figures | undefined,
  fleet: Timed,
): Call[] | undefined {
  const at = fleet.dayStartsAt ?? '00:00';
  const first = Object.entries(booked ?? {}).map(([consumer, demand]): Call => ({
    at,
    consumer,
    demand,
    booked: true,
  }));
  return calls && [...first, ...calls];
}

/**
 * The calls in the order of their times, scaled to the day's totals, which may have been corrected since.
 * Undefined if some demand came with no time.
 */
export function callsAddingUpTo(requests: Figures, calls: Call[], fleet: Timed): Call[] | undefined {
  const called = new Map<string, number>();
  for (const { consumer, demand } of calls) called.set(consumer, (called.get(consumer) ?? 0) + demand);
  if (Object.entries(requests).some(([id, total]) => total > 0 && !called.get(id))) return undefined;
  const scaled = (call: Call): Call => {
    const [total, sum] = [figureOf(requests, call.consumer), called.get(call.consumer)!];
    return differs(total, sum) ? { ...call, demand: (call.demand * total) / sum } : call;
  };
  return calls
    .map(scaled)
    .sort((first, second) => minutesIntoDay(fleet, first.at) - minutesIntoDay(fleet, second.at));
}

/** A request that came before its day began counts as there from the start. Zone arithmetic is slow, so each minute's is kept. */
function timer(fleet: Timed): (batch: Batch) => string | undefined {
  const minutes = new Map<number, { date: string; time: string }>();
  return ({ date, occurredAt }) => {
    const minute = Math.floor(occurredAt.getTime() / 60_000);
    const local = minutes.get(minute) ?? {
      date: fleetDate(fleet, occurredAt),
      time: fleetTime(fleet, occurredAt),
    };
    minutes.set(minute, local);
    if (local.date === date) return local.time;
    return local.date < date ? (fleet.dayStartsAt ?? '00:00') : undefined;
  };
}
