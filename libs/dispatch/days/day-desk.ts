import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { DataSource, type EntityManager } from 'typeorm';
import type { Fleet } from '#documents/fleet.js';
import { requireVersion, type Caller } from '#platform/caller.js';
import type { Day } from '#rules/v2/day.js';
import { rosterFor } from '#rules/v2/standing.js';
import { FleetVersions } from '../fleets/fleet-versions.js';
import { readFormerIds } from '../fleets/renames.js';
import type { DayFact } from '../log/events.js';
import { FleetLog, type FleetTurn } from '../log/fleet-log.js';
import { dayIdFinder, strangersIn, withDayIds } from './day-ids.js';
import { readDay, recordDay, type KnownDay } from './day-store.js';
import { decideChange, looksAhead, type DayChange } from './decide-day.js';
import { LookAheads } from './look-aheads.js';

export interface DayAddress {
  fleetId: string;
  date: string;
}

/** What a change did. `fleet` is the version that the day's plan pins. */
export interface Changed {
  before: Day;
  after: Day;
  facts: DayFact[];
  fleet: Fleet;
}

/** A stretch of a fleet's log that this desk alone has written, up to the event with this hash. */
interface Streak {
  hash: string;
}

const MOST_CONSUMERS_CACHED = 300_000;
const MOST_DAYS_CACHED = 200;

/** Carries out a change to a day: takes the fleet's turn, loads the day, asks the rules, and records the events. */
@Injectable()
export class DayDesk {
  /** Each entry names its point in the log by hash, so one that was never committed is never believed. */
  private readonly known = new LRUCache<string, KnownDay & { consumers: number; streak: Streak }>({
    max: MOST_DAYS_CACHED,
    maxSize: MOST_CONSUMERS_CACHED,
    sizeCalculation: ({ consumers }) => 1 + consumers,
  });
  private readonly streaks = new LRUCache<string, Streak>({ max: MOST_DAYS_CACHED });

  constructor(
    private readonly database: DataSource,
    private readonly log: FleetLog,
    private readonly fleets: FleetVersions,
    private readonly lookAheads: LookAheads,
  ) {}

  /** `answerOf` runs within the turn, so that its answer is stored with the events, and its refusal undoes them. */
  async change<Answer>(
    caller: Caller,
    address: DayAddress,
    change: DayChange,
    answerOf: (changed: Changed, manager: EntityManager) => Answer | Promise<Answer>,
  ): Promise<Answer> {
    const key = `${address.fleetId}/${address.date}`;
    if (looksAhead(change)) await this.prepareLookAhead(address, this.known.get(key)?.day);

    return this.log.write(address.fleetId, caller, async (turn) => {
      const { manager, fleetId } = turn;
      const known = this.known.get(key);
      const streak = this.streakUpTo(turn);
      const before = known?.streak === streak ? known : await readDay(manager, fleetId, address.date, known);
      const fleet = await this.fleets.ofDay(manager, before.day);
      const consumers = fleet.consumers.length;
      this.known.set(key, { ...before, at: turn.head(), consumers, streak });

      requireVersion(caller, 'the day', before.day.version);
      const facts = await this.decide(turn, change, before.day, fleet);
      const after = await recordDay(turn, before, facts, fleet.sending === 'look-ahead' ? consumers : 0);
      const answer = await answerOf({ before: before.day, after: after.day, facts, fleet }, manager);
      if (caller.dryRun) return answer;
      this.known.set(key, { ...after, at: turn.head(), consumers, streak });
      streak.hash = turn.head().hash;
      return answer;
    });
  }

  /** A day that was cached within the streak has missed none of its events, and need not be read again. */
  private streakUpTo(turn: FleetTurn): Streak {
    const { hash } = turn.head();
    if (this.streaks.get(turn.fleetId)?.hash !== hash) this.streaks.set(turn.fleetId, { hash });
    return this.streaks.get(turn.fleetId)!;
  }

  private async decide(
    { manager, fleetId }: FleetTurn,
    change: DayChange,
    day: Day,
    fleet: Fleet,
  ): Promise<DayFact[]> {
    const at = 'at' in change ? change.at : undefined;
    const pricing = looksAhead(change)
      ? await this.lookAheads.pricingFor(manager, day, fleet, at)
      : undefined;
    const roster = day.plan && rosterFor(day, fleet);
    if (!roster || !strangersIn(change, roster)) return decideChange(change, day, { fleet, pricing });

    const { fleet: currentFleet } = await this.fleets.current(manager, fleetId);
    const named = withDayIds(
      change,
      dayIdFinder(roster, currentFleet, await readFormerIds(manager, fleetId)),
    );
    return decideChange(named, day, { fleet, currentFleet, pricing }, strangersIn(named, roster));
  }

  /** A day's first call reads the history. That is done before the turn, so that it holds nobody up. */
  private async prepareLookAhead({ fleetId, date }: DayAddress, known: Day | undefined): Promise<void> {
    const { manager } = this.database;
    const day = known?.plan ? known : (await readDay(manager, fleetId, date)).day;
    if (day.plan) await this.lookAheads.pricingFor(manager, day, await this.fleets.ofDay(manager, day));
  }
}
