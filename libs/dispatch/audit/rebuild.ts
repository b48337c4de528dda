import type { DataSource, EntityManager } from 'typeorm';
import type { Fleet } from '#documents/fleet.js';
import { unseal, type Recorded } from '#event-log/event.js';
import { readEventBatches } from '#event-log/read-events.js';
import { StreamWriter } from '#event-log/stream-writer.js';
import type { Day } from '#rules/day/day.js';
import { evolveDay } from '#rules/day/evolve-day.js';
import { NO_FLEET, evolveFleet } from '#rules/fleet/fleet-rules.js';
import { projectAbsence } from '../absences/absence.entity.js';
import { readDay, saveDay } from '../days/day-store.js';
import { projectFleet } from '../fleets/project-fleet.js';
import { projectHistory } from '../history/project-history.js';
import { isAbsenceFact, isDayFact, isHistoryFact, type DispatchFact } from '../log/events.js';

/** Every table that follows from the log alone, with the column that names the fleet. */
export const READ_MODELS = {
  fleets: 'id',
  depots: 'fleet',
  consumers: 'fleet',
  days: 'fleet',
  absences: 'fleet',
  imported_days: 'fleet',
  history_imports: 'fleet',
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
  let [events, fleet] = [0, NO_FLEET];
  for await (const batch of readEventBatches(manager, { stream: fleetId })) {
    fleet = await project(manager, fleet, batch.map(unseal<DispatchFact>));
    events += batch.length;
  }
  return events;
}

/** Returns the fleet as the events leave it. */
async function project(
  manager: EntityManager,
  fleet: Fleet,
  events: Recorded<DispatchFact>[],
): Promise<Fleet> {
  const days = new Map<string, { day: Day; changedAt: string }>();
  const saveDays = async (): Promise<void> => {
    for (const { day, changedAt } of days.values()) await saveDay(manager, day, changedAt);
    days.clear();
  };
  for (const event of events) {
    if (isDayFact(event)) {
      const day = days.get(event.date)?.day ?? (await readDay(manager, event.stream, event.date)).day;
      days.set(event.date, { day: evolveDay(day, event), changedAt: event.occurredAt });
    } else if (isAbsenceFact(event)) await projectAbsence(manager, event);
    else if (isHistoryFact(event)) {
      // Leaving dates out marks the days that are on record by then.
      await saveDays();
      await projectHistory(manager, event);
    } else {
      fleet = evolveFleet(fleet, event);
      await projectFleet(manager, event, fleet);
    }
  }
  await saveDays();
  return fleet;
}
