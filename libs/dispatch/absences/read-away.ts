import type { EntityManager } from 'typeorm';
import type { Fleet } from '#documents/fleet.js';
import { daysAfter } from '#rules/calendar.js';
import { stillGoneOn } from '#rules/day/opening-stock.js';
import type { StockChange } from '#rules/plan/stock.js';
import { readPlannedDates } from '../days/day-dates.js';
import { readDay } from '../days/day-store.js';
import type { FleetVersions } from '../fleets/fleet-versions.js';
import { readAbsences } from './absence.entity.js';

/** Vehicles that are away on a date, why, and until when. */
export interface Away extends StockChange {
  reason: string;
  until?: string;
  absence?: number;
}

/** Those with an absence, and those still on a trip of several days. */
export async function readAway(
  manager: EntityManager,
  fleets: FleetVersions,
  { fleetId, fleet }: { fleetId: string; fleet: Fleet },
  date: string,
): Promise<Away[]> {
  const away: Away[] = (await readAbsences(manager, fleetId, date, date)).map(
    ({ id, vehicle, vehicles, kind, depot, to, reason }) => ({
      absence: id,
      name: vehicle,
      vehicles,
      kind,
      depot,
      until: to,
      reason,
    }),
  );
  const longest = fleet.consumers.reduce((most, { tripDays = 1 }) => Math.max(most, tripDays), 1);
  if (longest === 1) return away;
  for (const { date: left } of await readPlannedDates(
    manager,
    fleetId,
    daysAfter(date, 1 - longest),
    daysAfter(date, -1),
  )) {
    const { day } = await readDay(manager, fleetId, left);
    for (const { consumer, ...gone } of stillGoneOn(date, day, await fleets.ofDay(manager, day)))
      away.push({ ...gone, reason: `On a trip to ${consumer}.` });
  }
  return away;
}
