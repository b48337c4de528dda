import type { EntityManager } from 'typeorm';
import type { Recorded } from '#event-log/event.js';
import type { Consumer, Depot, Fleet } from '#documents/fleet.js';
import { renameInImports } from '../history/imported-days.js';
import type { FleetFact } from '../log/events.js';
import { FleetEntity, rowOf } from './fleet.entity.js';

/** Brings the fleets, depots and consumers tables up to date with one event. `fleet` is as the event left it. */
export async function projectFleet(
  manager: EntityManager,
  event: Recorded<FleetFact>,
  fleet: Fleet,
): Promise<void> {
  const { stream: fleetId, position: version } = event;
  await manager.upsert(FleetEntity, rowOf(fleetId, version, fleet), ['id']);
  switch (event.type) {
    case 'DepotSaved':
      return saveDepots(manager, fleetId, [event.data.depot]);
    case 'ConsumerSaved':
      return saveConsumers(manager, fleetId, [event.data.consumer]);
    case 'DepotRemoved':
      await manager.query('DELETE FROM depots WHERE fleet = $1 AND id = $2', [fleetId, event.data.id]);
      return saveDepots(
        manager,
        fleetId,
        fleet.depots.filter(({ lendsTo }) => lendsTo),
      );
    case 'ConsumerRemoved':
      return manager.query('DELETE FROM consumers WHERE fleet = $1 AND id = $2', [fleetId, event.data.id]);
    case 'ConsumerRenamed':
      await renameInImports(manager, fleetId, event.data);
      return replaceLists(manager, fleetId, fleet);
    case 'FleetDefined':
      return replaceLists(manager, fleetId, fleet);
    case 'FleetArchived':
    case 'FleetUnarchived':
  }
}

async function replaceLists(manager: EntityManager, id: string, fleet: Fleet): Promise<void> {
  await manager.query('DELETE FROM consumers WHERE fleet = $1', [id]);
  await manager.query('DELETE FROM depots WHERE fleet = $1', [id]);
  await saveDepots(manager, id, fleet.depots);
  await saveConsumers(manager, id, fleet.consumers);
}

// Rows travel as one JSON parameter, since a statement takes at most 65,535. New ones go to the end of the list.
async function saveDepots(manager: EntityManager, fleetId: string, depots: Depot[]): Promise<void> {
  await manager.query(
    `INSERT INTO depots (fleet, ordinal, id, name, capacity, lends_to)
     SELECT $1::text, (SELECT coalesce(max(ordinal), 0) FROM depots WHERE fleet = $1) + ordinality,
            id, name, capacity, "lendsTo"
     FROM ROWS FROM (json_to_recordset($2) AS (id text, name text, capacity float8, "lendsTo" json)) WITH ORDINALITY
     ON CONFLICT (fleet, id) DO UPDATE SET name = excluded.name, capacity = excluded.capacity,
       lends_to = excluded.lends_to`,
    [fleetId, JSON.stringify(depots)],
  );
}

async function saveConsumers(manager: EntityManager, fleetId: string, consumers: Consumer[]): Promise<void> {
  await manager.query(
    `INSERT INTO consumers (fleet, ordinal, id, name, depot, weight, direct_rate, reserve_rate, usual_demand, closed,
       unmet, kind, trip_days, trip_minutes, wait_minutes, on_call)
     SELECT $1::text, (SELECT coalesce(max(ordinal), 0) FROM consumers WHERE fleet = $1) + ordinality,
            id, name, depot, weight, "directRate", "reserveRate", "usualDemand", closed,
            unmet, kind, "tripDays", "tripMinutes", "waitMinutes", "onCall"
     FROM ROWS FROM (json_to_recordset($2)
       AS (id text, name text, depot text, weight float8, "directRate" float8, "reserveRate" float8,
           "usualDemand" float8, closed json, unmet text, kind text, "tripDays" integer, "tripMinutes" float8,
           "waitMinutes" float8, "onCall" boolean)) WITH ORDINALITY
     ON CONFLICT (fleet, id) DO UPDATE SET name = excluded.name, depot = excluded.depot, weight = excluded.weight,
       direct_rate = excluded.direct_rate, reserve_rate = excluded.reserve_rate,
       usual_demand = excluded.usual_demand, closed = excluded.closed, unmet = excluded.unmet, kind = excluded.kind,
       trip_days = excluded.trip_days, trip_minutes = excluded.trip_minutes, wait_minutes = excluded.wait_minutes,
       on_call = excluded.on_call`,
    [fleetId, JSON.stringify(consumers)],
  );
}
