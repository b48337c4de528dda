import { Injectable } from '@nestjs/common';
import type { Absence, AbsenceChange } from '#documents/absence.js';
import type { DataOf } from '#documents/event-data.js';
import { sizeOf } from '#documents/vehicles.js';
import { daysAfter } from '#rules/calendar.js';
import { sincePlan, type Day } from '#rules/day/day.js';
import { openingStockOf } from '#rules/day/opening-stock.js';
import { defined } from '#rules/figures.js';
import { countOf } from '#rules/ledgers/lot-book.js';
import { minus } from '#rules/tolerances.js';
import { Carrier } from '../days/carrier.js';
import { DayClerk, type Changed } from '../days/day-clerk.js';
import { readPlannedDates } from '../days/day-dates.js';
import type { DayChange } from '../days/decide-day.js';
import { FleetVersions } from '../fleets/fleet-versions.js';
import type { AbsenceFact } from '../log/events.js';
import type { FleetTurn } from '../log/fleet-log.js';
import { projectAbsence, readAbsences } from './absence.entity.js';
import { readAway } from './read-away.js';

/** Within a fleet's turn, enters and removes absences, and keeps the days that are already planned true to them. */
@Injectable()
export class AbsenceBook {
  constructor(
    private readonly clerk: DayClerk,
    private readonly carrier: Carrier,
    private readonly fleets: FleetVersions,
  ) {}

  async enter(turn: FleetTurn, data: DataOf<'AbsenceRecorded'>): Promise<AbsenceChange> {
    const absence = { ...data, id: await this.append(turn, { type: 'AbsenceRecorded', date: null, data }) };
    return this.changeDays(turn, absence, () => Promise.resolve([{ type: 'Withdraw', absence }]));
  }

  async remove(turn: FleetTurn, absence: Absence, reason?: string): Promise<AbsenceChange> {
    await this.append(turn, {
      type: 'AbsenceRemoved',
      date: null,
      data: { id: absence.id, reason: reason ?? null },
    });
    return this.changeDays(turn, absence, async (day) => {
      const entries = (day.absences ?? []).filter((entry) => entry.absence === absence.id);
      const others = await readAbsences(turn.manager, turn.fleetId, day.date, day.date);
      if (others.some(({ vehicle }) => vehicle !== undefined && vehicle === absence.vehicle)) return [];
      if (entries.length === 0) return this.restoring(turn, absence, day, reason);
      return entries.map(({ position }) => ({ type: 'Undo', list: 'absences', position, reason }));
    });
  }

  /** A breakdown that lasts is an absence on the later dates. It ends when that is undone, or the vehicle is added. */
  async followUp(turn: FleetTurn, { facts, after, fleet, position }: Changed): Promise<string[]> {
    const warnings: string[] = [];
    const from = daysAfter(after.date, 1);
    for (const [at, { type, data }] of facts.entries()) {
      if ((type === 'ReserveBrokeDown' || type === 'DirectBrokeDown') && data.until && data.until >= from) {
        const { transfers = [{ vehicles: data.vehicles }], until: to, reason } = data;
        const isPlaced = fleet.vehicles?.some(({ depot }) => depot !== undefined);
        for (const { vehicles, name: vehicle, kind, from: was } of transfers.filter(
          ({ hirer }) => hirer === undefined,
        )) {
          const depot =
            isPlaced && vehicle === undefined
              ? (was?.home ?? was?.depot ?? (data.depot || undefined))
              : undefined;
          await this.enter(
            turn,
            defined({ vehicle, vehicles, kind, depot, from, to, reason, breakdown: position + at + 1 }),
          );
        }
      } else if (type === 'EntryUndone' && data.list === 'breakdowns') {
        for (const absence of await readAbsences(turn.manager, turn.fleetId, from))
          if (absence.breakdown === data.position) await this.remove(turn, absence, data.reason ?? undefined);
      } else if (type === 'VehiclesAdded' && data.vehicle !== undefined) {
        const lasting = await readAbsences(turn.manager, turn.fleetId, from, from);
        for (const absence of lasting.filter(({ vehicle }) => vehicle === data.vehicle)) {
          if (absence.breakdown) await this.remove(turn, absence, data.reason);
          else
            warnings.push(
              `"${data.vehicle}" is still down as away from ${from}. Remove absence ${absence.id} if it is back for good.`,
            );
        }
      }
    }
    return warnings;
  }

  private async append(turn: FleetTurn, fact: AbsenceFact): Promise<number> {
    const [event] = await turn.append([fact]);
    await projectAbsence(turn.manager, event);
    return event.position;
  }

  private async changeDays(
    turn: FleetTurn,
    absence: Absence,
    changesOf: (day: Day) => Promise<DayChange[]>,
  ): Promise<AbsenceChange> {
    const days = new Set<string>();
    for (const { date, status } of await readPlannedDates(
      turn.manager,
      turn.fleetId,
      absence.from,
      absence.to,
    )) {
      if (status === 'closed') continue;
      for (const change of await changesOf((await this.clerk.load(turn, date)).day))
        if ((await this.clerk.apply(turn, date, change)).facts.length > 0) days.add(date);
      if (days.has(date)) await this.carrier.passOn(turn, date);
    }
    return { ...absence, days: [...days] };
  }

  /** For a day that was planned without the absence's vehicles: gives it those that it now lacks. */
  private async restoring(
    turn: FleetTurn,
    absence: Absence,
    day: Day,
    reason?: string,
  ): Promise<DayChange[]> {
    const { manager, fleetId } = turn;
    const { fleet } = await this.clerk.load(turn, day.date);
    const stock = openingStockOf(
      day,
      fleet,
      await readAway(manager, this.fleets, { fleetId, fleet }, day.date),
    );
    const has = day.plan!.fleetSize + countOf(sincePlan(day, day.additions, day.adjustments));
    const lacking = minus(sizeOf(stock) + countOf(sincePlan(day, day.breakdowns, day.absences)), has);
    const { id, vehicle } = absence;
    const listed = stock.find((entry) =>
      vehicle === undefined ? (absence.kind ?? entry.kind) === entry.kind : entry.id === vehicle,
    );
    const isInDay = [...day.lots.values()].some(
      ({ name, at }) => name !== undefined && name === vehicle && !at.away,
    );
    if (lacking === 0 || !listed || isInDay) return [];
    const depot = fleet.depots.find((one) => one.id === (absence.depot ?? listed.depot)) ?? fleet.depots[0];
    const which = {
      vehicle,
      vehicles: Math.min(lacking, absence.vehicles),
      kind: listed.kind,
      depot: depot.id,
    };
    return [{ type: 'Add', absence: id, ...which, reason: reason ?? 'Its absence was removed.' }];
  }
}
