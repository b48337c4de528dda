import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import type { EntityManager } from 'typeorm';
import type { Fleet } from '#documents/fleet.js';
import { SERVER_LIMITS } from '#documents/limits.js';
import type { HistoryDay } from '#documents/problem.js';
import { HISTORY_DAYS } from '#planning/history-window.js';
import type { DaySoFar } from '#planning/look-ahead/day-so-far.js';
import { lookAheadFor, type LookAhead } from '#planning/look-ahead/look-ahead.js';
import { Clock } from '#platform/clock.js';
import type { Day } from '#rules/v2/day.js';
import { boardOf, type Pricing } from '#rules/v2/send.js';
import type { Standing } from '#rules/v2/standing.js';
import { fleetDate, fleetTime, instantOn, minutesIntoDay } from '../fleets/fleet-clock.js';
import { withHistory } from '../history/with-history.js';

/** What a plan's day learns from, and the prices built on it for each list of consumers that the day has had. */
interface Learned {
  history: HistoryDay[];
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

  /** Undefined if nothing is to be held. `at` is the time of the call, if it is not now. */
  async pricingFor(
    manager: EntityManager,
    day: Day,
    fleet: Fleet,
    at?: string,
  ): Promise<Pricing | undefined> {
    if (fleet.sending !== 'look-ahead' || !day.plan || day.released || day.status === 'closed')
      return undefined;
    const now = this.clock.now();
    const isToday = fleetDate(fleet, now) === day.date;
    if (isToday && fleet.releaseAt && instantOn(fleet, day.date, fleet.releaseAt) <= now) return undefined;

    const learned = await this.learn(manager, day, fleet);
    const time = at ?? (isToday ? fleetTime(fleet, now) : undefined);
    const minutes = time === undefined ? undefined : minutesIntoDay(fleet, time);
    return (board, standing, soFar) =>
      lookAheadOf(learned, soFar, standing).pricesFor(board, soFarOf(soFar, standing, minutes));
  }

  /** By depot: the consumers that its held vehicles are most likely to go to. */
  async heldFor(
    manager: EntityManager,
    day: Day,
    fleet: Fleet,
    standing: Standing,
  ): Promise<(depot: number) => number[]> {
    const lookAhead = lookAheadOf(await this.learn(manager, day, fleet), day, standing);
    const now = this.clock.now();
    const minutes =
      fleetDate(fleet, now) === day.date ? minutesIntoDay(fleet, fleetTime(fleet, now)) : undefined;
    const [board, soFar] = [boardOf(standing), soFarOf(day, standing, minutes)];
    return (depot) => lookAhead.heldFor(board, soFar, depot);
  }

  private learn(
    manager: EntityManager,
    { fleet: fleetId, date, planOrigin }: Day,
    fleet: Fleet,
  ): Promise<Learned> {
    const key = `${fleetId}@${planOrigin!.position}`;
    const known = this.learned.get(key);
    if (known) return known;
    const figures = SERVER_LIMITS.lookAheadFigures;
    const origin = { fleetId, fleetVersion: planOrigin!.fleetVersion };
    const learning = withHistory(manager, origin, { fleet, date }, this.clock.now(), figures).then(
      ({ problem }): Learned => ({ history: problem.history ?? [], byFleet: new WeakMap() }),
    );
    this.learned.set(key, learning, { size: Math.min(figures, 1 + fleet.consumers.length * HISTORY_DAYS) });
    learning.catch(() => this.learned.delete(key));
    return learning;
  }
}

function lookAheadOf(
  { history, byFleet }: Learned,
  { date, plan }: Day,
  { roster: { fleet } }: Standing,
): LookAhead {
  const lookAhead = byFleet.get(fleet) ?? lookAheadFor({ fleet, date, plan: plan!, history });
  byFleet.set(fleet, lookAhead);
  return lookAhead;
}

function soFarOf(
  day: Day,
  { roster, direct, sent, overridden }: Standing,
  minutes: number | undefined,
): DaySoFar {
  const { directRate, reserveRate } = roster.network;
  const asked = day.requests?.toVector(roster.consumers, -1);
  const [covered, heard] = [new Float64Array(sent.length), new Uint8Array(sent.length)];
  for (let at = 0; at < sent.length; at++) {
    covered[at] = directRate[at] * direct[at] + reserveRate[at] * sent[at];
    heard[at] = asked && asked[at] >= 0 ? 1 : 0;
  }
  for (const consumer of overridden) covered[consumer] = Infinity;
  return { covered, heard, minutes };
}
