import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import type { EntityManager } from 'typeorm';
import type { Day } from '#documents/day.js';
import { unseal } from '#event-log/event.js';
import { findLastPosition, readEventBatches } from '#event-log/read-events.js';
import { NO_FLEET, evolveFleet } from '#rules/fleet/fleet-rules.js';
import type { Fleet } from '#documents/fleet.js';
import { FLEET_EVENT_TYPES, type FleetFact } from '../log/events.js';
import { noSuchFleet } from '../log/fleet-log.js';
import { fieldsOf, FleetEntity, type FleetRow } from './fleet.entity.js';

export interface FleetVersion {
  version: number;
  fleet: Fleet;
}

const MOST_CONSUMERS_CACHED = 300_000;

/** Reads a fleet as it is, or as it was. Ask only for versions that are committed: they are cached. */
@Injectable()
export class FleetVersions {
  private readonly cache = new LRUCache<string, Fleet>({
    maxSize: MOST_CONSUMERS_CACHED,
    sizeCalculation: ({ consumers, depots }) => 1 + consumers.length + depots.length,
  });

  async current(manager: EntityManager, fleetId: string): Promise<FleetVersion> {
    const row = await manager.findOneBy(FleetEntity, { id: fleetId });
    if (!row) throw noSuchFleet(fleetId);
    const cached = this.cache.get(`${fleetId}@${row.version}`);
    if (cached) return { version: row.version, fleet: cached };
    const { version, fleet } = await readTables(manager, fleetId);
    this.cache.set(`${fleetId}@${version}`, fleet);
    return { version, fleet };
  }

  async at(manager: EntityManager, fleetId: string, version: number): Promise<Fleet> {
    const fleet = this.cache.get(`${fleetId}@${version}`) ?? (await replay(manager, fleetId, version));
    this.cache.set(`${fleetId}@${version}`, fleet);
    return fleet;
  }

  /** A planned day keeps the fleet that it was planned for, whatever has changed since. */
  async ofDay(
    manager: EntityManager,
    { fleet: fleetId, planOrigin }: Pick<Day, 'fleet' | 'planOrigin'>,
  ): Promise<Fleet> {
    if (planOrigin) return this.at(manager, fleetId, planOrigin.fleetVersion);
    return (await this.current(manager, fleetId)).fleet;
  }
}

/** One statement, so that the three tables are seen at one moment. */
async function readTables(manager: EntityManager, fleetId: string): Promise<FleetVersion> {
  const [row] = await manager.query<(FleetRow & Pick<Fleet, 'depots' | 'consumers'>)[]>(
    `SELECT version, name, size, units, time_zone AS "timeZone", day_starts_at AS "dayStartsAt",
       demand_unit AS "demandUnit", sending, release_at AS "releaseAt", morning, archived,
       bookings_first AS "bookingsFirst", cost_unit AS "costUnit", vehicles, kinds, hire,
       (SELECT json_strip_nulls(coalesce(json_agg(json_build_object('id', id, 'name', name, 'capacity', capacity,
          'lendsTo', lends_to)
          ORDER BY ordinal), '[]')) FROM depots WHERE fleet = $1) AS depots,
       (SELECT json_strip_nulls(coalesce(json_agg(json_build_object('id', id, 'name', name, 'depot', depot,
          'weight', weight, 'directRate', direct_rate, 'reserveRate', reserve_rate,
          'usualDemand', usual_demand, 'closed', closed, 'unmet', unmet, 'kind', kind, 'tripDays', trip_days,
          'tripMinutes', trip_minutes, 'waitMinutes', wait_minutes, 'onCall', on_call)
          ORDER BY ordinal), '[]')) FROM consumers WHERE fleet = $1) AS consumers
     FROM fleets WHERE id = $1`,
    [fleetId],
  );
  const { depots, consumers, ...fields } = row;
  return { version: row.version, fleet: { ...fieldsOf(fields), depots, consumers } };
}

async function replay(manager: EntityManager, fleetId: string, version: number): Promise<Fleet> {
  const filter = { stream: fleetId, date: null, upTo: version };
  const definedAt = await findLastPosition(manager, { ...filter, types: ['FleetDefined'] });
  let fleet = NO_FLEET;
  for await (const batch of readEventBatches(manager, {
    ...filter,
    types: FLEET_EVENT_TYPES,
    after: definedAt - 1,
  })) {
    fleet = batch.map(unseal<FleetFact>).reduce(evolveFleet, fleet);
  }
  return fleet;
}
