import type { EntityManager } from 'typeorm';
import type { Consumer, Depot, Fleet } from '#documents/fleet.js';
import type { Recorded } from '#event-log/event.js';
import type { FleetFact } from '../log/events.js';
import { FleetEntity } from './fleet.entity.js';

/** Brings the fleets, depots and consumers tables up to date with one event. */
export async function projectFleet(manager: EntityManager, event: Recorded<FleetFact>): Promise<void> {
  const { stream: fleetId, position: version } = event;
  if (event.type === 'FleetDefined') return replaceFleet(manager, fleetId, version, event.data.fleet);

  await manager.update(FleetEntity, { id: fleetId }, { version });
  if (event.type === 'DepotSaved') return saveDepots(manager, fleetId, [event.data.depot]);
  if (event.type === 'ConsumerSaved') return saveConsumers(manager, fleetId, [event.data.consumer]);
  const table = event.type === 'DepotRemoved' ? 'depots' : 'consumers';
  await manager.query(`DELETE FROM ${table} WHERE fleet = $1 AND id = $2`, [fleetId, event.data.id]);
}

async function replaceFleet(
  manager: EntityManager,
  id: string,
  version: number,
  fleet: Fleet,
): Promise<void> {
  const { name = null, size, units, timeZone, morning = null } = fleet;
  await manager.upsert(FleetEntity, { id, version, name, size, units, timeZone, morning }, ['id']);
  await manager.query('DELETE FROM consumers WHERE fleet = $1', [id]);
  await manager.query('DELETE FROM depots WHERE fleet = $1', [id]);
  await saveDepots(manager, id, fleet.depots);
  await saveConsumers(manager, id, fleet.consumers);
}

// Rows travel as one JSON parameter, since a statement takes at most 65,535. New ones go to the end of the list.
async function saveDepots(manager: EntityManager, fleetId: string, depots: Depot[]): Promise<void> {
  await manager.query(
    `INSERT INTO depots (fleet, ordinal, id, name, capacity)
     SELECT $1::text, (SELECT coalesce(max(ordinal), 0) FROM depots WHERE fleet = $1) + ordinality, id, name, capacity
     FROM ROWS FROM (json_to_recordset($2) AS (id text, name text, capacity float8)) WITH ORDINALITY
     ON CONFLICT (fleet, id) DO UPDATE SET name = excluded.name, capacity = excluded.capacity`,
    [fleetId, JSON.stringify(depots)],
  );
}

async function saveConsumers(manager: EntityManager, fleetId: string, consumers: Consumer[]): Promise<void> {
  await manager.query(
    `INSERT INTO consumers (fleet, ordinal, id, name, depot, weight, direct_rate, reserve_rate)
     SELECT $1::text, (SELECT coalesce(max(ordinal), 0) FROM consumers WHERE fleet = $1) + ordinality,
            id, name, depot, weight, "directRate", "reserveRate"
     FROM ROWS FROM (json_to_recordset($2)
       AS (id text, name text, depot text, weight float8, "directRate" float8, "reserveRate" float8)) WITH ORDINALITY
     ON CONFLICT (fleet, id) DO UPDATE SET name = excluded.name, depot = excluded.depot, weight = excluded.weight,
       direct_rate = excluded.direct_rate, reserve_rate = excluded.reserve_rate`,
    [fleetId, JSON.stringify(consumers)],
  );
}
