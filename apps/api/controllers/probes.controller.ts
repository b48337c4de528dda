import { Controller, Get, Header, Inject } from '@nestjs/common';
import { QueryBus } from '@nestjs/cqrs';
import { ApiOperation, ApiResponse, ApiTags } from '@nestjs/swagger';
import { Gauge, Counter, Registry } from 'prom-client';
import { DataSource } from 'typeorm';
import { z } from 'zod';
import { GetBacklog } from '#dispatch/backlog.js';
import { ListDueMornings } from '#dispatch/mornings/due-mornings.js';
import { isDatabaseOutage } from '#platform/database-outage.js';
import { JobQueues } from '#platform/job-queues.js';
import { Metrics } from '#platform/metrics.js';
import { SHUTDOWN } from '#platform/platform.module.js';
import { requireWritable } from '#platform/unwritable.js';
import { Refusal } from '#documents/refusal.js';
import { countFailing } from '#webhooks/webhook-store.js';
import { ProblemResponse } from '../http/operation.js';

const LATE_AFTER_SECONDS = 300;

const liveSchema = z.object({ status: z.literal('ok') });
const readySchema = liveSchema.extend({ queue: z.enum(['up', 'down']) });

@ApiTags('Operations')
@ProblemResponse()
@Controller()
export class ProbesController {
  constructor(
    private readonly database: DataSource,
    private readonly queues: JobQueues,
    private readonly queries: QueryBus,
    private readonly metrics: Metrics,
    @Inject(SHUTDOWN) private readonly shutdown: AbortSignal,
  ) {}

  @Get('health/live')
  @ApiOperation({ summary: 'Whether the process answers' })
  @ApiResponse({ status: 200, description: 'It does.', standardSchema: liveSchema })
  live(): z.infer<typeof liveSchema> {
    return { status: 'ok' };
  }

  /** A node without its queue still reads and allocates, so it stays ready. */
  @Get('health/ready')
  @ApiOperation({ summary: 'Whether PostgreSQL takes writes; 503 if not' })
  @ApiResponse({ status: 200, description: 'It does.', standardSchema: readySchema })
  async ready(): Promise<z.infer<typeof readySchema>> {
    if (this.shutdown.aborted) throw new Refusal('unavailable', 'This node is stopping.', 'Use another.');
    await requireWritable(this.database);
    return { status: 'ok', queue: (await this.queues.isReachable()) ? 'up' : 'down' };
  }

  @Get('metrics')
  @Header('Content-Type', Registry.PROMETHEUS_CONTENT_TYPE)
  @ApiOperation({ summary: 'Metrics for Prometheus' })
  @ApiResponse({
    status: 200,
    description: 'In its text format.',
    content: { 'text/plain': { schema: { type: 'string' } } },
  })
  async getMetrics(): Promise<string> {
    const shared = await this.sharedMetrics().catch((error: unknown) => {
      if (isDatabaseOutage(error)) return new Registry();
      throw error;
    });
    return Registry.merge([this.metrics.registry, shared]).metrics();
  }

  /** Read from PostgreSQL, so they are the same on every node. */
  private async sharedMetrics(): Promise<Registry> {
    const { queuedRuns, runningRuns, queuedBacktestDays, failedMornings } = await this.queries.execute(
      new GetBacklog(),
    );
    const late = await this.queries.execute(new ListDueMornings(LATE_AFTER_SECONDS));
    const registers = [new Registry()];
    const gauge = (name: string, help: string, value: number): void =>
      new Gauge({ name, help, registers }).set(value);
    gauge('holdback_runs_queued', 'Runs that wait for a worker.', queuedRuns);
    gauge('holdback_runs_running', 'Runs that a worker has claimed.', runningRuns);
    gauge('holdback_backtest_days_queued', 'Days of backtests that wait for a worker.', queuedBacktestDays);
    gauge('holdback_mornings_late', 'Fleets with no plan five minutes after their time.', late.length);
    gauge(
      'holdback_webhooks_failing',
      'Webhooks that are failing or disabled.',
      await countFailing(this.database.manager),
    );
    const help = 'Times that the morning job has given up.';
    new Counter({ name: 'holdback_mornings_failed_total', help, registers }).inc(failedMornings);
    return registers[0];
  }
}
