import { Body, Controller, Get, Post, Query, Res, type StreamableFile } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { CancelBacktest } from '#dispatch/backtests/cancel-backtest.js';
import { GetBacktest, ListBacktests } from '#dispatch/backtests/read-backtests.js';
import { StartBacktest } from '#dispatch/backtests/start-backtest.js';
import { backtestSheet } from '#dispatch/sheets/backtest-sheet.js';
import { backtestSchema, type Backtest } from '#documents/backtest-job.js';
import { backtestRequestSchema, type BacktestRequest } from '#documents/backtest.js';
import { pageSchema, positionPageSchema, type Page, type PositionPage } from '#documents/page.js';
import type { Caller } from '#platform/caller.js';
import { LongRequests, PreferWait } from '../http/long-requests.js';
import { Operation } from '../http/operation.js';
import { AsCaller, FleetId, Guid } from '../http/parameters.js';
import { Downloads, downloadQuerySchema, TABLE_TYPES, type DownloadQuery } from '../http/tables.js';

@ApiTags('Insight')
@Controller('v1')
export class BacktestsController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
    private readonly downloads: Downloads,
    private readonly longRequests: LongRequests,
  ) {}

  @Post('fleets/:fleet/backtests')
  @PreferWait()
  @Operation({
    summary: 'Compare methods over past days, as a job',
    needs: 'dispatch',
    returns: backtestSchema,
    status: 202,
    also: [200, 'It ended within the wait.'],
  })
  async startBacktest(
    @AsCaller() caller: Caller,
    @FleetId() fleetId: string,
    @Body({ schema: backtestRequestSchema }) request: BacktestRequest,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Backtest> {
    const backtest = await this.commands.execute(new StartBacktest(caller, fleetId, request));
    void reply.header('Location', `/v1/backtests/${backtest.id}`);
    return this.longRequests.waitFor(reply, backtest, () =>
      this.queries.execute(new GetBacktest(backtest.id)),
    );
  }

  @Get('fleets/:fleet/backtests')
  @Operation({ summary: "List a fleet's backtests", needs: 'read', returns: pageSchema(backtestSchema) })
  listBacktests(
    @FleetId() fleetId: string,
    @Query({ schema: positionPageSchema }) page: PositionPage,
  ): Promise<Page<Backtest>> {
    return this.queries.execute(new ListBacktests(fleetId, page));
  }

  @Get('backtests/:id')
  @PreferWait()
  @Operation({ summary: 'Read a backtest', needs: 'read', within: 'backtests', returns: backtestSchema })
  async getBacktest(@Guid() id: string, @Res({ passthrough: true }) reply: FastifyReply): Promise<Backtest> {
    const read = (): Promise<Backtest> => this.queries.execute(new GetBacktest(id));
    return this.longRequests.waitFor(reply, await read(), read);
  }

  @Get('backtests/:id/sheet')
  @Operation({
    summary: "Download a backtest's days",
    needs: 'read',
    within: 'backtests',
    returns: TABLE_TYPES,
  })
  async downloadBacktest(
    @Guid() id: string,
    @Query({ schema: downloadQuerySchema }) { format }: DownloadQuery,
  ): Promise<StreamableFile> {
    const backtest = await this.queries.execute(new GetBacktest(id));
    return this.downloads.of(
      backtestSheet(backtest),
      `${backtest.fleet}-backtest-${backtest.request.to}`,
      format,
    );
  }

  @Post('backtests/:id/cancel')
  @Operation({ summary: 'Stop a backtest', needs: 'dispatch', within: 'backtests', returns: backtestSchema })
  cancelBacktest(@AsCaller() caller: Caller, @Guid() id: string): Promise<Backtest> {
    return this.commands.execute(new CancelBacktest(caller, id));
  }
}
