import { Inject, Injectable } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import type { Logger } from 'pino';
import { DataSource } from 'typeorm';
import { FleetVersions } from '#dispatch/fleets/fleet-versions.js';
import { withHistory } from '#dispatch/history/with-history.js';
import { FinishRun, type RunOutcome } from '#dispatch/runs/finish-run.js';
import { RunLeases } from '#dispatch/runs/run-leases.js';
import { requireRun, type RunRow } from '#dispatch/runs/run.entity.js';
import { Clock } from '#platform/clock.js';
import type { Lease } from '#platform/leases.js';
import { LOGGER } from '#platform/logger.js';
import { Metrics } from '#platform/metrics.js';
import { SolverThreads } from '#solver-threads/solver-threads.js';
import { outcomeOf } from './attempts.js';

@Injectable()
export class RunProcessor {
  constructor(
    readonly leases: RunLeases,
    private readonly database: DataSource,
    private readonly fleets: FleetVersions,
    private readonly threads: SolverThreads,
    private readonly commands: CommandBus,
    private readonly clock: Clock,
    private readonly metrics: Metrics,
    @Inject(LOGGER) private readonly logger: Logger,
  ) {}

  async process(lease: Lease): Promise<void> {
    const stopTimer = this.metrics.runs.startTimer();
    const run = await requireRun(this.database.manager, lease.id);
    if (lease.attempt > 1) await this.leases.forgetIterations(lease);
    const about = { run: run.id, fleet: run.fleet, date: run.date, attempt: lease.attempt };
    this.logger.info(about, 'A run began');
    const outcome = await outcomeOf(lease, () => this.solve(run, lease));
    const status = await this.commands.execute(new FinishRun(run, lease, outcome));
    if (!status) return;
    const seconds = stopTimer({ status });
    this.logger.info({ ...about, status, seconds }, 'A run ended');
  }

  private async solve(
    { fleet: fleetId, fleetVersion, date, options }: RunRow,
    lease: Lease,
  ): Promise<RunOutcome> {
    const { manager } = this.database;
    const fleet = await this.fleets.at(manager, fleetId, fleetVersion);
    const { problem, historyPosition } = await withHistory(
      manager,
      { fleetId, fleetVersion },
      { fleet, date, ...options },
      this.clock.now(),
    );
    const plan = await this.threads.plan(problem, {
      cancelled: lease.cancelled,
      abandoned: lease.lost,
      onIteration: (iteration) => this.leases.storeIteration(lease, iteration),
    });
    return { plan, historyPosition };
  }
}
