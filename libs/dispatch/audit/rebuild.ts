import type { DataSource, EntityManager } from 'typeorm';
import type { Day } from '#documents/day.js';
import { unseal, type Recorded } from '#event-log/event.js';
import { readEventBatches } from '#event-log/read-events.js';
import { StreamWriter } from '#event-log/stream-writer.js';
import { loadDay, saveDay } from '../days/day-store.js';
import { evolveDay } from '../days/evolve-day.js';
import { projectFleet } from '../fleets/project-fleet.js';
import { projectHistory } from '../history/history-store.js';
import { isDayFact, type DispatchFact } from '../log/events.js';

/** Every table that follows from the log alone, with the column that names the fleet. */
export const READ_MODELS = {
  fleets: 'id',
  depots: 'fleet',
  consumers: 'fleet',
  days: 'fleet',
  imported_days: 'fleet',
};

/**
 * Recreates the read models from the log, a fleet at a time. It is safe while serving: that fleet's commands
 * wait, and readers see the old rows until the new ones are whole.
 */
export async function* rebuildReadModels(
  database: DataSource,
): AsyncGenerator<{ fleet: string; events: number }> {
  for (const { id } of await database.query<{ id: string }[]>('SELECT id FROM streams ORDER BY id')) {
    yield { fleet: id, events: await database.transaction((manager) => rebuildFleet(manager, id)) };
  }
}

async function rebuildFleet(manager: EntityManager, fleetId: string): Promise<number> {
  await StreamWriter.lock(manager, fleetId);
  for (const [table, column] of Object.entries(READ_MODELS)) {
    await manager.query(`DELETE FROM ${table} WHERE ${column} = $1`, [fleetId]);
  }
  let events = 0;
  for await (const batch of readEventBatches(manager, { stream: fleetId })) {
    await project(manager, batch.map(unseal<DispatchFact>));
    events += batch.length;
  }
  return events;
}

async function project(manager: EntityManager, events: Recorded<DispatchFact>[]): Promise<void> {
  const days = new Map<string, Day>();
  for (const event of events) {
    if (isDayFact(event)) {
      const day = days.get(event.date) ?? (await loadDay(manager, event.stream, event.date));
      days.set(event.date, evolveDay(day, event));
    } else if (event.type === 'HistoryImported') await projectHistory(manager, event);
    else await projectFleet(manager, event);
  }
  for (const day of days.values()) await saveDay(manager, day);
}
