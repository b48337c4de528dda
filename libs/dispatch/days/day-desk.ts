import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { asJob, requireVersion, type Caller } from '#platform/caller.js';
import { Clock } from '#platform/clock.js';
import { rosterOf } from '#rules/day/roster.js';
import { AbsenceBook } from '../absences/absence-book.js';
import { FleetVersions } from '../fleets/fleet-versions.js';
import { FleetLog, type FleetTurn } from '../log/fleet-log.js';
import { Carrier } from './carrier.js';
import { DayClerk, type Changed } from './day-clerk.js';
import { readDueDays } from './day-dates.js';
import { readDay } from './day-store.js';
import { looksAhead, type DayChange } from './decide-day.js';
import { LookAheads } from './look-aheads.js';

export interface DayAddress {
  fleetId: string;
  date: string;
}

/** A change, and what it could not do to other days. */
export interface Done extends Changed {
  warnings: string[];
}

const CLOCK_JOB = asJob('clock-job');

/** Carries out a change to a day in the fleet's turn, with all that follows from it on other days. */
@Injectable()
export class DayDesk {
  constructor(
    private readonly database: DataSource,
    private readonly log: FleetLog,
    private readonly fleets: FleetVersions,
    private readonly lookAheads: LookAheads,
    private readonly clerk: DayClerk,
    private readonly carrier: Carrier,
    private readonly absences: AbsenceBook,
    private readonly clock: Clock,
  ) {}

  /** `answerOf` runs within the turn, so that its answer is stored with the events, and its refusal undoes them. */
  async change<Answer>(
    caller: Caller,
    address: DayAddress,
    change: DayChange,
    answerOf: (done: Done, manager: EntityManager) => Answer | Promise<Answer>,
  ): Promise<Answer> {
    if (looksAhead(change)) await this.prepareLookAhead(address);
    return this.log.write(address.fleetId, caller, async (turn) => {
      const { day } = await this.clerk.load(turn, address.date);
      requireVersion(caller, 'the day', day.version);
      return answerOf(await this.changeInTurn(turn, address.date, change), turn.manager);
    });
  }

  /** For a command that already has the fleet's turn, such as one that changes many days. */
  async changeInTurn(turn: FleetTurn, date: string, change: DayChange): Promise<Done> {
    const { day, fleet } = await this.clerk.load(turn, date);
    if (rosterOf(day, fleet).carries) await this.carrier.catchUp(turn, date);
    const changed = await this.clerk.apply(turn, date, change);
    if (changed.facts.length === 0) return { ...changed, warnings: [] };
    const warnings = [
      ...(await this.absences.followUp(turn, changed)),
      ...(await this.carrier.passOn(turn, date, change.type === 'Close')),
    ];
    return { ...changed, after: (await this.clerk.load(turn, date)).day, warnings };
  }

  /** Does what the clock has made due. A worker does so within seconds; whoever reads or plans a day need not wait. */
  async catchUp(fleetId: string): Promise<void> {
    if ((await readDueDays(this.database.manager, this.clock.now(), fleetId)).length === 0) return;
    await this.log.write(fleetId, CLOCK_JOB, (turn) => this.carrier.catchUp(turn));
  }

  /** A day's first call reads the history. That is done before the turn, so that it holds nobody up. */
  private async prepareLookAhead({ fleetId, date }: DayAddress): Promise<void> {
    const { manager } = this.database;
    const seen = this.clerk.lastSeen(fleetId, date);
    const day = seen?.plan ? seen : (await readDay(manager, fleetId, date)).day;
    if (day.plan) await this.lookAheads.prepare(manager, day, await this.fleets.ofDay(manager, day));
  }
}
