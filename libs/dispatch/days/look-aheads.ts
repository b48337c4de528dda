import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import type { EntityManager } from 'typeorm';
import type { Fleet } from '#documents/fleet.js';
import { SERVER_LIMITS } from '#documents/limits.js';
import type { HistoryDay } from '#documents/problem.js';
import { HISTORY_DAYS } from '#planning/history-window.js';
import type { DaySoFar, DueBack } from '#planning/look-ahead/day-so-far.js';
import { lookAheadFor, lookAheadInSteps, type LookAhead } from '#planning/look-ahead/look-ahead.js';
import { Clock } from '#platform/clock.js';
import { readFrequent } from '#platform/frequent-statements.js';
import { inSlices } from '#platform/slices.js';
import type { Pricing } from '#rules/day/commands.js';
import { calledAt, type Day } from '#rules/day/day.js';
import { rosterOf } from '#rules/day/roster.js';
import { capacityAt, doneAt } from '#rules/ledgers/demand-ledger.js';
import type { Ledgers } from '#rules/ledgers/accounts.js';
import { boardOf } from '#rules/ledgers/send-waiting.js';
import { fleetDate, fleetTime, instantOn, minutesIntoDay } from '../fleets/fleet-clock.js';
import { withHistory } from '../history/with-history.js';
import { requireHead } from '../log/fleet-log.js';

/** What a day learns from, and the prices built on it for each list of consumers that the day has had. */
interface Learned {
  history: HistoryDay[];
  /** The fleet's date when it was read, since a day that passes becomes history. */
  today: string;
  /** No event up to this position has changed it. */
  trueUpTo: number;
  byFleet: WeakMap<Fleet, LookAhead>;
}

const MOST_PLANS_CACHED = 200;
const MOST_FIGURES_CACHED = 4 * SERVER_LIMITS.lookAheadFigures;

/** Works out look-ahead's prices for the days being dispatched. Events keep the prices, so audits never come here. */
@Injectable()
export class LookAheads {
  private readonly learned = new LRUCache<string, Promise<Learned>>({
    max: MOST_PLANS_CACHED,
    maxSize: MOST_FIGURES_CACHED,
  });

  constructor(private readonly clock: Clock) {}

  /** Reads the history and learns from it ahead of need, in steps between which other requests run. */
  async prepare(manager: EntityManager, day: Day, fleet: Fleet): Promise<void> {
    if (!mayHold(day, fleet) || this.learned.has(keyOf(day))) return;
    const { history, byFleet } = await this.learn(manager, day, fleet, Infinity);
    const present = rosterOf(day, fleet).fleet;
    for await (const built of inSlices(
      lookAheadInSteps({ fleet: present, date: day.date, plan: day.plan!, history }),
    ))
      if (built) byFleet.set(present, built);
  }

  /**
   * Undefined if nothing is to be held. The log has reached the `committed` position for good. `at` is the time of
   * the call, if it is not now.
   */
  async pricingFor(
    manager: EntityManager,
    day: Day,
    fleet: Fleet,
    committed: number,
    at?: string,
  ): Promise<Pricing | undefined> {
    if (!mayHold(day, fleet)) return undefined;
    const now = this.clock.now();
    const isToday = fleetDate(fleet, now) === day.date;
    if (isToday && fleet.releaseAt && instantOn(fleet, day.date, fleet.releaseAt) <= now) return undefined;

    const learned = await this.current(manager, day, fleet, committed);
    const time = at ?? (isToday ? fleetTime(fleet, now) : undefined);
    const minutes = time === undefined ? undefined : minutesIntoDay(fleet, time);
    return (board, ledgers, soFar) =>
      lookAheadOf(learned, soFar, ledgers).pricesFor(board, soFarOf(soFar, ledgers, minutes));
  }

  /** By depot: the consumers that its held vehicles are most likely to go to. */
  async heldFor(
    manager: EntityManager,
    day: Day,
    fleet: Fleet,
    ledgers: Ledgers,
  ): Promise<(depot: number) => number[]> {
    const lookAhead = lookAheadOf(
      await this.current(manager, day, fleet, (await requireHead(manager, day.fleet)).position),
      day,
      ledgers,
    );
    const now = this.clock.now();
    const minutes =
      fleetDate(fleet, now) === day.date ? minutesIntoDay(fleet, fleetTime(fleet, now)) : undefined;
    const [board, soFar] = [boardOf(ledgers), soFarOf(day, { ...ledgers, time: now.toISOString() }, minutes)];
    const { list } = ledgers.roster.pools;
    const poolsAt = (depot: number): number[] =>
      [...list.keys()].filter((pool) => list[pool].depot === depot);
    return (depot) => [...new Set(poolsAt(depot).flatMap((pool) => lookAhead.heldFor(board, soFar, pool)))];
  }

  /** What was read earlier is used only if reading it now would give the same, so no cache changes a decision. */
  private async current(manager: EntityManager, day: Day, fleet: Fleet, committed: number): Promise<Learned> {
    const known = await this.learned.get(keyOf(day));
    if (known?.today !== fleetDate(fleet, this.clock.now()))
      return this.learn(manager, day, fleet, committed);
    const changes = await readFrequent(
      manager,
      'SELECT FROM events WHERE stream = $1 AND position > $2 AND (date IS NULL OR date < $3) LIMIT 1',
      [day.fleet, known.trueUpTo, day.date],
    );
    if (changes.length > 0) return this.learn(manager, day, fleet, committed);
    known.trueUpTo = Math.max(known.trueUpTo, committed);
    return known;
  }

  private learn(manager: EntityManager, day: Day, fleet: Fleet, committed: number): Promise<Learned> {
    const [key, now, figures] = [keyOf(day), this.clock.now(), SERVER_LIMITS.lookAheadFigures];
    const origin = { fleetId: day.fleet, fleetVersion: day.planOrigin!.fleetVersion };
    const learning = withHistory(manager, origin, { fleet, date: day.date }, now, figures).then(
      ({ problem: { history = [] }, historyPosition }): Learned => ({
        history,
        // What was read past that position may yet be rolled back, and so is used only once.
        today: historyPosition > committed ? '' : fleetDate(fleet, now),
        trueUpTo: historyPosition,
        byFleet: new WeakMap(),
      }),
    );
    this.learned.set(key, learning, { size: Math.min(figures, 1 + fleet.consumers.length * HISTORY_DAYS) });
    learning.catch(() => this.learned.delete(key));
    return learning;
  }
}

function mayHold({ plan, released, status }: Day, { sending }: Fleet): boolean {
  return sending === 'look-ahead' && plan !== null && !released && status !== 'closed';
}

function keyOf({ fleet, planOrigin }: Day): string {
  return `${fleet}@${planOrigin!.position}`;
}

function lookAheadOf(
  { history, byFleet }: Learned,
  { date, plan }: Day,
  { roster: { fleet } }: Ledgers,
): LookAhead {
  const lookAhead = byFleet.get(fleet) ?? lookAheadFor({ fleet, date, plan: plan!, history });
  byFleet.set(fleet, lookAhead);
  return lookAhead;
}

function soFarOf(day: Day, ledgers: Ledgers, minutes: number | undefined): DaySoFar {
  const { consumers } = ledgers.roster;
  const asked = day.requests?.toVector(consumers, -1);
  const [covered, heard] = [new Float64Array(consumers.ids.length), new Uint8Array(consumers.ids.length)];
  for (let at = 0; at < covered.length; at++) {
    covered[at] = capacityAt(ledgers, at) + doneAt(ledgers, at);
    heard[at] = asked && asked[at] >= 0 ? 1 : 0;
  }
  // A booking is no call.
  for (const id of Object.keys({ ...day.bookings, ...day.carried }))
    if (consumers.index.has(id) && calledAt(day, id, day.requests!.get(id)!) === 0)
      heard[consumers.index.get(id)!] = 0;
  for (const consumer of ledgers.overridden) covered[consumer] = Infinity;
  return { covered, heard, minutes, dueBack: () => dueBackIn(ledgers) };
}

function dueBackIn({ roster, lots, time }: Ledgers): DueBack[] {
  return [...lots.opening.values()].flatMap(({ vehicles, kind, at }) => {
    if (at.since === undefined) return [];
    const { depot, tripMinutes } = roster.fleet.consumers[roster.consumers.index.get(at.consumer!)!];
    const pool = roster.pools.poolOf(roster.depots.index.get(at.depot ?? depot)!, kind);
    return { pool, vehicles, inMinutes: tripMinutes! - (Date.parse(time!) - Date.parse(at.since)) / 60_000 };
  });
}
