import { LessThanOrEqual, MoreThanOrEqual, type EntityManager } from 'typeorm';
import { unseal, type Recorded, type SealedEvent } from '#event-log/event.js';
import type { FleetFact, HistoryFact } from '../log/events.js';
import { HistoryImportEntity, type HistoryImportRow } from './history-import.entity.js';
import { applyImport, leaveOut, renameInImports, type Dates } from './imported-days.js';

/** Brings the history up to date with one event. */
export async function projectHistory(manager: EntityManager, event: Recorded<HistoryFact>): Promise<void> {
  const { stream: fleet, position } = event;
  switch (event.type) {
    case 'HistoryImported': {
      const dates = event.data.days.map(({ date }) => date).sort();
      const { from = dates[0], to = dates[dates.length - 1], replace = 'figures' } = event.data;
      return projectImport(manager, { fleet, position, from, to, days: dates.length, replace });
    }
    case 'HistoryImportUndone':
      return projectUndoing(manager, fleet, event.data.position, position);
    default: {
      const isLeftOut = event.type === 'HistoryExcluded';
      await leaveOut(manager, fleet, event.data, isLeftOut);
      await manager.query(
        'UPDATE days SET left_out = $4 WHERE fleet = $1 AND date BETWEEN $2 AND $3 AND demand IS NOT NULL',
        [fleet, event.data.from, event.data.to, isLeftOut],
      );
    }
  }
}

export async function projectImport(
  manager: EntityManager,
  row: Omit<HistoryImportRow, 'undone'>,
): Promise<void> {
  await manager.insert(HistoryImportEntity, { ...row, undone: false });
  await applyImport(manager, row.fleet, row);
}

/** Works the import's dates out again from all else that has touched them, so that it is as if it had never been. */
async function projectUndoing(
  manager: EntityManager,
  fleet: string,
  position: number,
  now: number,
): Promise<void> {
  const undone = await manager.findOneBy(HistoryImportEntity, { fleet, position });
  if (!undone) return;
  const { from, to } = undone;
  await manager.update(HistoryImportEntity, { fleet, position }, { undone: true });
  await manager.query('DELETE FROM imported_days WHERE fleet = $1 AND date BETWEEN $2 AND $3', [
    fleet,
    from,
    to,
  ]);

  const imports = await manager.findBy(HistoryImportEntity, {
    fleet,
    undone: false,
    from: LessThanOrEqual(to),
    to: MoreThanOrEqual(from),
  });
  const others = await manager.query<SealedEvent[]>(
    'SELECT body, hash FROM events WHERE stream = $1 AND position < $2 AND type = ANY ($3)',
    [fleet, now, ['HistoryExcluded', 'HistoryRestored', 'ConsumerRenamed']],
  );
  const within = (dates: Dates): Dates => ({
    from: dates.from > from ? dates.from : from,
    to: dates.to < to ? dates.to : to,
  });
  const steps = [...imports, ...others.map(unseal<HistoryFact | FleetFact>)];
  for (const step of steps.sort((first, second) => first.position - second.position)) {
    if (!('type' in step)) await applyImport(manager, fleet, { ...step, ...within(step) });
    else if (step.type === 'ConsumerRenamed') await renameInImports(manager, fleet, step.data, undone);
    else if (step.type === 'HistoryExcluded' || step.type === 'HistoryRestored')
      await leaveOut(manager, fleet, within(step.data), step.type === 'HistoryExcluded');
  }
}
