import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { DataSource } from 'typeorm';
import type { Checkpoint } from '#documents/event.js';
import { toLine } from '#event-log/event.js';
import { readEventBatches } from '#event-log/read-events.js';
import { requireHead } from '../log/fleet-log.js';

export interface LogExport {
  checkpoint: Checkpoint;
  /** JSON Lines, an event a line, up to the checkpoint. Nothing is read until it is asked for. */
  lines: AsyncGenerator<string>;
}

export class ExportLog extends Query<LogExport> {
  constructor(readonly fleetId: string) {
    super();
  }
}

@QueryHandler(ExportLog)
export class ExportLogHandler implements IQueryHandler<ExportLog> {
  constructor(private readonly database: DataSource) {}

  async execute({ fleetId }: ExportLog): Promise<LogExport> {
    const checkpoint = await requireHead(this.database.manager, fleetId);
    return { checkpoint, lines: this.linesOf(fleetId, checkpoint.position) };
  }

  private async *linesOf(stream: string, upTo: number): AsyncGenerator<string> {
    for await (const batch of readEventBatches(this.database.manager, { stream, upTo })) {
      yield* batch.map(toLine);
    }
  }
}
