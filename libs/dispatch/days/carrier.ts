import { Injectable } from '@nestjs/common';
import type { Carrying } from '#documents/order-book.js';
import { formatFigure } from '#documents/format-figure.js';
import { Clock } from '#platform/clock.js';
import type { Day } from '#rules/day/day.js';
import { carryingDue, type Stuck } from '#rules/day/decide-carrying.js';
import { rosterOf } from '#rules/day/roster.js';
import { discrepancy } from '#rules/discrepancy.js';
import { sumById, unlessEmpty } from '#rules/figures.js';
import { fleetDate } from '../fleets/fleet-clock.js';
import { FleetVersions } from '../fleets/fleet-versions.js';
import { idAfter, readRenames } from '../fleets/renames.js';
import type { FleetTurn } from '../log/fleet-log.js';
import { DayClerk } from './day-clerk.js';
import { readDueDays } from './day-dates.js';

/** Within a fleet's turn, keeps what each day carries in equal to what earlier days carry on. */
@Injectable()
export class Carrier {
  constructor(
    private readonly clerk: DayClerk,
    private readonly fleets: FleetVersions,
    private readonly clock: Clock,
  ) {}

  /** Does what the clock has made due, on every day or on those before a date: loses calls, and ends days. */
  async catchUp(turn: FleetTurn, before?: string): Promise<void> {
    for (const { date } of await readDueDays(turn.manager, this.clock.now(), turn.fleetId)) {
      if (before !== undefined && date >= before) return;
      await this.clerk.apply(turn, date, { type: 'KeepTime' });
      await this.passOn(turn, date);
    }
  }

  /** Follows a change to one day through the later ones. Returns warnings of what a closed day could not take. */
  async passOn(turn: FleetTurn, first: string, closing?: boolean): Promise<string[]> {
    const warnings: string[] = [];
    const dates = new Set([first]);
    while (dates.size > 0) {
      const [date] = [...dates].sort();
      const { day, fleet } = await this.clerk.load(turn, date);
      const isPassed = Boolean(day.endsAt) && date < fleetDate(fleet, this.clock.now());
      // A date that passed with no plan is passed over, so what came to it goes on from where it came from.
      const sources =
        isPassed && !day.plan && day.status !== 'closed' ? Object.keys(day.carriedFrom ?? {}) : [];
      const isOver = isPassed || (day.status === 'closed' && rosterOf(day, fleet).carries);
      const mayCarry = isOver || day.carriedOn || day.settlements?.some(({ as }) => as === 'carried');
      for (const source of [...sources, ...(mayCarry ? [date] : [])]) {
        const { targets, stuck } = await this.carryFrom(turn, source, closing && source === first);
        for (const target of targets) dates.add(target);
        if (source === date) warnings.push(...stuck.map(warningOf));
      }
      dates.delete(date);
    }
    return warnings;
  }

  private async carryFrom(
    turn: FleetTurn,
    date: string,
    closing?: boolean,
  ): Promise<{ targets: string[]; stuck: Stuck[] }> {
    const change = { type: 'CarryOn', closing } as const;
    const { before, after, fleet } = await this.clerk.apply(turn, date, change);
    const to = (target: string, { carriedOn = [] }: Day): Carrying[] =>
      carriedOn.filter((one) => one.to === target);
    const dates = new Set([before, after].flatMap(({ carriedOn = [] }) => carriedOn.map((one) => one.to)));
    const targets = [...dates].filter((target) => discrepancy(to(target, before), to(target, after)));
    for (const target of targets) await this.carryTo(turn, target, after, to(target, after));
    const context = await this.clerk.contextFor(turn.manager, change, after, fleet, turn.position);
    return { targets, stuck: carryingDue(after, context, closing).stuck };
  }

  private async carryTo(turn: FleetTurn, date: string, source: Day, carried: Carrying[]): Promise<void> {
    const { manager, fleetId } = turn;
    const renames = await readRenames(manager, fleetId);
    const known = new Set((await this.fleets.current(manager, fleetId)).fleet.consumers.map(({ id }) => id));
    const since = source.planOrigin?.fleetVersion ?? Infinity;
    const present = carried.map(
      ({ consumer, demand }) => [idAfter(renames, consumer, since), demand] as const,
    );
    await this.clerk.apply(turn, date, {
      type: 'CarryIn',
      source: source.date,
      carried: sumById(present.filter(([id]) => known.has(id))),
      dropped: unlessEmpty(sumById(present.filter(([id]) => !known.has(id)))),
    });
  }
}

function warningOf({ consumer, to, was, due }: Stuck): string {
  return `${to} is closed, so it keeps the ${formatFigure(was)} that this day carried to it for "${consumer}", which should now be ${formatFigure(due)}. Correct that day if it matters.`;
}
