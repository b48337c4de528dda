import { Inject, Injectable, type OnModuleDestroy } from '@nestjs/common';
import type { Logger } from 'pino';
import { DataSource } from 'typeorm';
import { forgetOldRuns } from '#dispatch/runs/forget-old-runs.js';
import { MORNING_RANK } from '#dispatch/runs/run-leases.js';
import { Clock } from '#platform/clock.js';
import { JobQueues, type QueueName } from '#platform/job-queues.js';
import type { Lease, Leases } from '#platform/leases.js';
import { LOGGER } from '#platform/logger.js';
import { pause } from '#platform/pause.js';
import { SHUTDOWN } from '#platform/platform.module.js';
import { SETTINGS, type Settings } from '#platform/settings.js';
import { Transactions } from '#platform/transactions.js';
import { BacktestProcessor } from './backtest-processor.js';
import { ClockJob } from './clock-job.js';
import { MorningJob } from './morning-job.js';
import { ReleaseJob } from './release-job.js';
import { RunProcessor } from './run-processor.js';

interface Processor {
  leases: Leases;
  process(lease: Lease): Promise<void>;
}

/** Takes jobs from the queues, and keeps sweeping PostgreSQL for work that the queues have lost. */
@Injectable()
export class Worker implements OnModuleDestroy {
  private readonly processors: [QueueName, Processor][];
  private sweeping: Promise<void> | undefined;
  private spareSlot: Promise<void> | undefined;

  constructor(
    private readonly runs: RunProcessor,
    backtests: BacktestProcessor,
    private readonly mornings: MorningJob,
    private readonly releases: ReleaseJob,
    private readonly clockJob: ClockJob,
    private readonly queues: JobQueues,
    private readonly transactions: Transactions,
    private readonly database: DataSource,
    private readonly clock: Clock,
    @Inject(SETTINGS) private readonly settings: Settings,
    @Inject(SHUTDOWN) private readonly shutdown: AbortSignal,
    @Inject(LOGGER) private readonly logger: Logger,
  ) {
    this.processors = [
      ['runs', runs],
      ['backtests', backtests],
    ];
  }

  start(): void {
    for (const [name, processor] of this.processors) {
      this.queues.work(name, this.settings.HOLDBACK_CONCURRENCY, () =>
        processor.leases.attendNext(this.shutdown, (lease) => processor.process(lease)),
      );
    }
    this.queues.work('mornings', 1, () => this.keepAppointments());
    this.sweeping = this.keepSweeping();
  }

  async onModuleDestroy(): Promise<void> {
    await Promise.all([this.sweeping, this.spareSlot, this.queues.stopWork()]);
  }

  /** Does whatever has fallen due by the fleets' clocks. */
  private async keepAppointments(): Promise<void> {
    await this.clockJob.tick();
    await this.mornings.tick();
    this.spareSlot ??= this.runMornings().finally(() => (this.spareSlot = undefined));
    await this.releases.tick();
  }

  /** One run beyond HOLDBACK_CONCURRENCY, so that a morning need not wait for a long draft to end. */
  private async runMornings(): Promise<void> {
    try {
      while (
        await this.runs.leases.attendNext(this.shutdown, (lease) => this.runs.process(lease), MORNING_RANK)
      );
    } catch (error) {
      this.logger.warn({ err: error }, "A morning's run will be tried again");
    }
  }

  private async keepSweeping(): Promise<void> {
    const everyMs = Math.ceil(1000 * this.settings.HOLDBACK_SWEEP_SECONDS);
    const report = (error: unknown): void =>
      this.logger.warn({ err: error }, 'A sweep failed; another will follow');
    // A scheduler skips the ticks that it missed, so after downtime the mornings do not wait for it.
    await this.keepAppointments().catch(report);
    while (!this.shutdown.aborted) {
      await this.sweep(everyMs).catch(report);
      await pause(everyMs, this.shutdown);
    }
  }

  private async sweep(everyMs: number): Promise<void> {
    for (const [name, { leases }] of this.processors)
      await this.queues.ringAgain(name, await leases.unattended());
    await this.queues.keepTicking('mornings', everyMs);
    await this.transactions.forgetOldAnswers();
    const retentionDays = this.settings.HOLDBACK_RUN_RETENTION_DAYS;
    if (retentionDays) await forgetOldRuns(this.database, this.clock.now(), retentionDays);
  }
}
