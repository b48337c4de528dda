import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import type { HistoryChange } from '#documents/fleet-commands.js';
import type { PastImport } from '#documents/imports.js';
import type { Page } from '#documents/page.js';
import { Refusal } from '#documents/refusal.js';
import type { Caller } from '#platform/caller.js';
import { Clock } from '#platform/clock.js';
import type { HistoryFact } from '../log/events.js';
import { FleetLog, requireHead } from '../log/fleet-log.js';
import { HistoryImportEntity } from './history-import.entity.js';
import { readHistorySpan } from './history-store.js';
import { projectHistory } from './project-history.js';

/** The imports that a fleet's history has had, any of which can be undone. */
@Injectable()
export class PastImports {
  constructor(
    private readonly database: DataSource,
    private readonly log: FleetLog,
    private readonly clock: Clock,
  ) {}

  /** The latest first. */
  async list(
    fleetId: string,
    { after, limit }: { after?: number | undefined; limit: number },
  ): Promise<Page<PastImport>> {
    await requireHead(this.database.manager, fleetId);
    const rows = await this.database.query<(PastImport & { occurredAt: Date })[]>(
      `SELECT imports.position, occurred_at AS "occurredAt", actor, first_date AS "from", last_date AS "to", days, replace, undone
       FROM history_imports imports JOIN events ON stream = fleet AND events.position = imports.position
       WHERE fleet = $1 AND imports.position < $2::bigint ORDER BY 1 DESC LIMIT $3`,
      [fleetId, after ?? Number.MAX_SAFE_INTEGER, limit + 1],
    );
    const items = rows.slice(0, limit).map((row) => ({ ...row, occurredAt: row.occurredAt.toISOString() }));
    return { items, next: rows.length > limit ? String(items[limit - 1].position) : null };
  }

  /** The consumers that it added stay, since days may have used them since. */
  undo(caller: Caller, fleet: string, position: number, reason: string | null): Promise<HistoryChange> {
    return this.log.write(fleet, caller, async (turn) => {
      const row = await turn.manager.findOneBy(HistoryImportEntity, { fleet, position });
      const remedy = 'List them with GET /v1/fleets/{fleet}/history/imports.';
      if (!row) throw new Refusal('not-found', `No import of history has the position ${position}.`, remedy);
      if (row.undone)
        throw new Refusal(
          'conflict',
          'That import has been undone already.',
          'Send its file again to bring it back.',
        );

      const [event] = await turn.append<HistoryFact>([
        { type: 'HistoryImportUndone', date: null, data: { position, reason } },
      ]);
      await projectHistory(turn.manager, event);
      return { days: row.days, history: await readHistorySpan(turn.manager, fleet, this.clock.now()) };
    });
  }
}
