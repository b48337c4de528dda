import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import type { EntityManager } from 'typeorm';
import type { Fleet } from '#documents/fleet.js';
import { Clock } from '#platform/clock.js';
import { pacer } from '#platform/slices.js';
import type { Context } from '#rules/day/commands.js';
import type { Day } from '#rules/day/day.js';
import { rosterOf } from '#rules/day/roster.js';
import { endOf, fleetDate, instantOn } from '../fleets/fleet-clock.js';
import { FleetVersions } from '../fleets/fleet-versions.js';
import { readFormerIds } from '../fleets/renames.js';
import type { DayFact } from '../log/events.js';
import type { FleetTurn } from '../log/fleet-log.js';
import { readCalendar } from './day-dates.js';
import { dayIdFinder, strangersIn, withDayIds } from './day-ids.js';
import { readDay, recordDay, type KnownDay } from './day-store.js';
import { decideChange, looksAhead, type DayChange } from './decide-day.js';
import { LookAheads } from './look-aheads.js';

/** What a change did. `fleet` is the version that the day's plan pins. */
export interface Changed {
  before: Day;
  after: Day;
  facts: DayFact[];
  fleet: Fleet;
  /** The end of the log before the change. */
  position: number;
}

const MOST_CONSUMERS_CACHED = 300_000;
const MOST_DAYS_CACHED = 200;

/** These look at later days, or at the fleet as it is now. */
const LOOKING_AROUND: DayChange['type'][] = ['Settle', 'CarryOn', 'Close', 'Add', 'SetForecast'];

/** Within a fleet's turn, loads one day, asks the rules, and records the events. It touches no other day. */
@Injectable()
export class DayClerk {
  /** Each entry names its point in the log by hash, so one that was never committed is never believed. */
  private readonly known = new LRUCache<string, KnownDay & { fleet: Fleet }>({
    max: MOST_DAYS_CACHED,
    maxSize: MOST_CONSUMERS_CACHED,
    sizeCalculation: ({ fleet }) => 1 + fleet.consumers.length,
  });

  constructor(
    private readonly fleets: FleetVersions,
    private readonly lookAheads: LookAheads,
    private readonly clock: Clock,
  ) {}

  async load(turn: FleetTurn, date: string): Promise<KnownDay & { fleet: Fleet }> {
    const { manager, fleetId } = turn;
    const [known, at] = [this.known.get(`${fleetId}/${date}`), turn.head()];
    if (known?.at.hash === at.hash) return known;
    const stored = await readDay(manager, fleetId, date, known);
    return this.keep(turn, { ...stored, at, fleet: await this.fleets.ofDay(manager, stored.day) });
  }

  async apply(turn: FleetTurn, date: string, change: DayChange): Promise<Changed> {
    const before = await this.load(turn, date);
    const { day, fleet } = before;
    const { position } = before.at;
    const pace = pacer();
    const facts = await this.decide(turn, change, day, fleet);
    await pace();
    const after = await recordDay(
      turn,
      before,
      facts,
      fleet.sending === 'look-ahead' ? fleet.consumers.length : 0,
    );
    this.keep(turn, { ...after, at: turn.head(), fleet });
    return { before: day, after: after.day, facts, fleet, position };
  }

  /** All that the rules may go by. `committed` is a position that the log is known to have reached for good. */
  async contextFor(
    manager: EntityManager,
    change: DayChange,
    day: Day,
    fleet: Fleet,
    committed: number,
  ): Promise<Context> {
    const now = this.clock.now();
    const at = 'at' in change ? change.at : undefined;
    const isTimed = change.type === 'Return' || rosterOf(day, fleet).isTimed;
    const context: Context = {
      fleet,
      time: isTimed ? (at === undefined ? now : instantOn(fleet, day.date, at)).toISOString() : undefined,
      endsAt: () => endOf(fleet, day.date).toISOString(),
      pricing: looksAhead(change)
        ? await this.lookAheads.pricingFor(manager, day, fleet, committed, at)
        : undefined,
    };
    if (!LOOKING_AROUND.includes(change.type)) return context;
    const { fleet: currentFleet } = await this.fleets.current(manager, day.fleet);
    const calendar = await readCalendar(manager, day.fleet, day.date);
    return { ...context, currentFleet, calendar, today: fleetDate(currentFleet, now) };
  }

  /** The day as this node last saw it, if it has. It may be out of date. */
  lastSeen(fleetId: string, date: string): Day | undefined {
    return this.known.get(`${fleetId}/${date}`)?.day;
  }

  private keep(turn: FleetTurn, known: KnownDay & { fleet: Fleet }): typeof known {
    // A preview's events will not be kept, so it must not push out the day as it really is.
    if (!turn.caller.dryRun || known.at.position === turn.position)
      this.known.set(`${turn.fleetId}/${known.day.date}`, known);
    return known;
  }

  private async decide(turn: FleetTurn, change: DayChange, day: Day, fleet: Fleet): Promise<DayFact[]> {
    const { manager, fleetId } = turn;
    const context = {
      ...(await this.contextFor(manager, change, day, fleet, turn.position)),
      ...turn.head(),
    };
    const roster = rosterOf(day, fleet);
    if (!strangersIn(change, roster)) return decideChange(change, day, context);

    const { fleet: currentFleet } = await this.fleets.current(manager, fleetId);
    const named = withDayIds(
      change,
      dayIdFinder(roster, currentFleet, await readFormerIds(manager, fleetId)),
    );
    return decideChange(
      named,
      day,
      { ...context, currentFleet },
      day.plan ? strangersIn(named, roster) : undefined,
    );
  }
}
