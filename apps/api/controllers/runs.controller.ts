import { Body, Controller, Get, Post, Query, Res, type StreamableFile } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import type { DayAddress } from '#dispatch/days/change-day.js';
import { CancelRun } from '#dispatch/runs/cancel-run.js';
import { GetRun, ListIterations, ListRuns } from '#dispatch/runs/read-runs.js';
import { StartRun } from '#dispatch/runs/start-run.js';
import { iterationSchema, type Iteration } from '#documents/iteration.js';
import { pageSchema, positionPageSchema, type Page, type PositionPage } from '#documents/page.js';
import { hasEnded, runRequestSchema, runSchema, type Run, type RunRequest } from '#documents/run.js';
import type { Caller } from '#platform/caller.js';
import { LongRequests, PreferWait, streamStartSchema, type StreamStart } from '../http/long-requests.js';
import { Operation } from '../http/operation.js';
import { Address, AsCaller, Guid } from '../http/parameters.js';

const READ_RUN = { needs: 'read', within: 'runs' } as const;

@ApiTags('Runs')
@Controller('v1')
export class RunsController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
    private readonly longRequests: LongRequests,
  ) {}

  @Post('fleets/:fleet/days/:date/runs')
  @PreferWait()
  @Operation({
    summary: 'Plan a day',
    needs: 'dispatch',
    returns: runSchema,
    versioned: true,
    status: 202,
    also: [200, 'It ended within the wait.'],
  })
  async startRun(
    @AsCaller() caller: Caller,
    @Address() address: DayAddress,
    @Body({ schema: runRequestSchema }) request: RunRequest,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Run> {
    const run = await this.commands.execute(new StartRun(caller, address, request));
    void reply.header('Location', `/v1/runs/${run.id}`);
    return this.awaited(run, reply);
  }

  @Get('fleets/:fleet/days/:date/runs')
  @Operation({
    summary: "List a day's runs and drafts, to compare them",
    needs: 'read',
    returns: pageSchema(runSchema),
  })
  listRuns(
    @Address() address: DayAddress,
    @Query({ schema: positionPageSchema }) page: PositionPage,
  ): Promise<Page<Run>> {
    return this.queries.execute(new ListRuns(address, page));
  }

  @Get('runs/:id')
  @PreferWait()
  @Operation({ ...READ_RUN, summary: 'Read a run', returns: runSchema })
  async getRun(@Guid() id: string, @Res({ passthrough: true }) reply: FastifyReply): Promise<Run> {
    return this.awaited(await this.queries.execute(new GetRun(id)), reply);
  }

  @Get('runs/:id/iterations')
  @Operation({ ...READ_RUN, summary: "List a run's stored iterations", returns: pageSchema(iterationSchema) })
  listIterations(
    @Guid() id: string,
    @Query({ schema: positionPageSchema }) page: PositionPage,
  ): Promise<Page<Iteration>> {
    return this.queries.execute(new ListIterations(id, page));
  }

  @Get('runs/:id/progress')
  @Operation({
    ...READ_RUN,
    summary: 'Follow a run: a message for each iteration, then an `end` event with the run',
    returns: ['text/event-stream'],
  })
  followRun(
    @Guid() id: string,
    @Query({ schema: streamStartSchema }) start: StreamStart,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): StreamableFile {
    return this.longRequests.stream(reply, start, async (after) => {
      // The run is read first: once it has ended, all its iterations are stored.
      const run = await this.queries.execute(new GetRun(id));
      const { items, next } = await this.queries.execute(
        new ListIterations(id, { after, limit: 100, order: 'asc' }),
      );
      return {
        items: items.map((iteration) => ({ id: iteration.number, data: iteration })),
        last: hasEnded(run.status) && next === null ? { event: 'end', data: run } : undefined,
      };
    });
  }

  @Post('runs/:id/cancel')
  @PreferWait()
  @Operation({
    summary: 'Stop a run. It fixes no plan',
    needs: 'dispatch',
    within: 'runs',
    returns: runSchema,
  })
  async cancelRun(
    @AsCaller() caller: Caller,
    @Guid() id: string,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Run> {
    return this.awaited(await this.commands.execute(new CancelRun(caller, id)), reply);
  }

  private awaited(run: Run, reply: FastifyReply): Promise<Run> {
    return this.longRequests.waitFor(reply, run, () => this.queries.execute(new GetRun(run.id)));
  }
}
