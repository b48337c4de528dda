import { Controller, Delete, Get, Param, Post, Query, type StreamableFile } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { GetHistorySpan } from '#dispatch/history/history-span.js';
import { ImportHistory } from '#dispatch/history/import-history.js';
import { PastImports } from '#dispatch/history/past-imports.js';
import { GetHistorySheet } from '#dispatch/sheets/fleet-sheets.js';
import { historyChangeSchema, historyDatesSchema, type HistoryChange } from '#documents/fleet-commands.js';
import {
  historyImportSchema,
  historySpanSchema,
  pastImportSchema,
  type HistoryImport,
  type HistorySpan,
  type PastImport,
} from '#documents/imports.js';
import { limitSchema, pageSchema, positionSchema, type Page } from '#documents/page.js';
import { historyOptionsSchema } from '#documents/table.js';
import { dateSchema } from '#documents/values.js';
import type { Caller } from '#platform/caller.js';
import { Operation } from '../http/operation.js';
import { AsCaller, Bytes, dryRunShape, FleetId } from '../http/parameters.js';
import { Downloads, downloadQuerySchema, TABLE_TYPES } from '../http/tables.js';

const importQuerySchema = historyOptionsSchema.extend(dryRunShape);
const historyQuerySchema = downloadQuerySchema.extend({
  from: dateSchema.optional(),
  to: dateSchema.optional(),
});
const listQuerySchema = z.strictObject({ after: positionSchema.optional(), limit: limitSchema });
const undoQuerySchema = historyDatesSchema.pick({ reason: true }).partial().extend(dryRunShape);

@ApiTags('Tables')
@Controller('v1/fleets/:fleet')
export class HistoryController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
    private readonly downloads: Downloads,
    private readonly imports: PastImports,
  ) {}

  @Post('history')
  @Operation({
    needs: 'dispatch',
    accepts: TABLE_TYPES,
    summary: 'Add a table of past demand to the history',
    returns: historyImportSchema,
  })
  importHistory(
    @AsCaller() caller: Caller,
    @FleetId() fleetId: string,
    @Bytes() bytes: Buffer,
    @Query({ schema: importQuerySchema }) options: z.infer<typeof importQuerySchema>,
  ): Promise<HistoryImport> {
    return this.commands.execute(new ImportHistory(caller, fleetId, { bytes, options }));
  }

  @Get('history')
  @Operation({ needs: 'read', returns: TABLE_TYPES, summary: 'Download the history, recorded and imported' })
  async downloadHistory(
    @FleetId() fleetId: string,
    @Query({ schema: historyQuerySchema }) { format, ...range }: z.infer<typeof historyQuerySchema>,
  ): Promise<StreamableFile> {
    return this.downloads.ofHistory(
      await this.queries.execute(new GetHistorySheet(fleetId, range)),
      `${fleetId}-history`,
      format,
    );
  }

  @Get('history/span')
  @Operation({
    summary: 'How many days the history has, and from when to when',
    needs: 'read',
    returns: historySpanSchema,
  })
  getHistorySpan(@FleetId() fleetId: string): Promise<HistorySpan> {
    return this.queries.execute(new GetHistorySpan(fleetId));
  }

  @Get('history/imports')
  @Operation({
    summary: "List the history's imports, the latest first",
    needs: 'read',
    returns: pageSchema(pastImportSchema),
  })
  listHistoryImports(
    @FleetId() fleetId: string,
    @Query({ schema: listQuerySchema }) page: z.infer<typeof listQuerySchema>,
  ): Promise<Page<PastImport>> {
    return this.imports.list(fleetId, page);
  }

  @Delete('history/imports/:position')
  @Operation({ summary: 'Undo an import of history', needs: 'dispatch', returns: historyChangeSchema })
  undoHistoryImport(
    @AsCaller() caller: Caller,
    @FleetId() fleetId: string,
    @Param('position', { schema: positionSchema }) position: number,
    @Query({ schema: undoQuerySchema }) { reason }: z.infer<typeof undoQuerySchema>,
  ): Promise<HistoryChange> {
    return this.imports.undo(caller, fleetId, position, reason ?? null);
  }
}
