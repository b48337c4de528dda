import { Controller, Get, Post, Query } from '@nestjs/common';
import { QueryBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import type { z } from 'zod';
import { GetReport } from '#dispatch/reports/get-report.js';
import { PreviewHistory } from '#dispatch/reports/preview-history.js';
import { fleetFieldsSchema } from '#documents/fleet.js';
import {
  historyPreviewSchema,
  reportPeriodSchema,
  reportSchema,
  type HistoryPreview,
  type Report,
  type ReportPeriod,
} from '#documents/report.js';
import { datedOptionsSchema } from '#documents/table.js';
import { Operation } from '../http/operation.js';
import { Bytes, FleetId } from '../http/parameters.js';
import { TABLE_TYPES } from '../http/tables.js';

const previewQuerySchema = datedOptionsSchema
  .omit({
    layout: true,
    replace: true,
    unknownConsumers: true,
    defaultDirectRate: true,
    defaultReserveRate: true,
  })
  .extend({ timeZone: fleetFieldsSchema.shape.timeZone });

@ApiTags('Reports')
@Controller('v1')
export class ReportsController {
  constructor(private readonly queries: QueryBus) {}

  @Get('fleets/:fleet/report')
  @Operation({ summary: 'How the finished days of a period went', needs: 'read', returns: reportSchema })
  getReport(
    @FleetId() fleetId: string,
    @Query({ schema: reportPeriodSchema }) period: ReportPeriod,
  ): Promise<Report> {
    return this.queries.execute(new GetReport(fleetId, period));
  }

  @Post('history/preview')
  @Operation({
    summary: 'Read a table of past demand for a fleet that does not exist yet, and keep nothing',
    needs: 'dispatch',
    accepts: TABLE_TYPES,
    returns: historyPreviewSchema,
  })
  previewHistory(
    @Bytes() bytes: Buffer,
    @Query({ schema: previewQuerySchema }) { timeZone, ...options }: z.infer<typeof previewQuerySchema>,
  ): Promise<HistoryPreview> {
    return this.queries.execute(new PreviewHistory({ bytes, options }, timeZone));
  }
}
