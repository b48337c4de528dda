import { randomUUID } from 'node:crypto';
import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { DataSource, type EntityManager } from 'typeorm';
import type { Backtest } from '#documents/backtest-job.js';
import type { BacktestRequest } from '#documents/backtest.js';
import type { Consumer } from '#documents/fleet.js';
import { InputError } from '#documents/input-error.js';
import { backtestDates, requireBookings } from '#planning/backtest/backtest-dates.js';
import { checkProblem } from '#planning/check-problem.js';
import type { Caller } from '#platform/caller.js';
import { Clock } from '#platform/clock.js';
import { JobQueues } from '#platform/job-queues.js';
import { Refusal } from '#documents/refusal.js';
import { Transactions } from '#platform/transactions.js';
import { FleetVersions } from '../fleets/fleet-versions.js';
import { readDailyTotals } from '../history/history-store.js';
import { FleetLog } from '../log/fleet-log.js';
import { BacktestEntity, readBacktest } from './backtest-store.js';

const MOST_DAYS = 3_660;
const MOST_UNFINISHED_BACKTESTS = 10;

interface Started {
  backtest: Backtest;
  jobs: { id: string; attempt: number }[];
}

export class StartBacktest extends Command<Backtest> {
  constructor(
    readonly caller: Caller,
    readonly fleetId: string,
    readonly request: BacktestRequest,
  ) {
    super();
  }
}

@CommandHandler(StartBacktest)
export class StartBacktestHandler implements ICommandHandler<StartBacktest> {
  constructor(
    private readonly database: DataSource,
    private readonly transactions: Transactions,
    private readonly log: FleetLog,
    private readonly fleets: FleetVersions,
    private readonly queues: JobQueues,
    private readonly clock: Clock,
  ) {}

  async execute(command: StartBacktest): Promise<Backtest> {
    return (await this.transactions.unlessAnswered(command.caller, () => this.checkAndQueue(command)))
      .backtest;
  }

  private async checkAndQueue({ caller, fleetId, request }: StartBacktest): Promise<Started> {
    // This reads the whole history, so it comes before the fleet's turn, and holds nobody up.
    const { consumers } = (await this.fleets.current(this.database.manager, fleetId)).fleet;
    const dates = await datesToScore(this.database.manager, fleetId, request, this.clock.now(), consumers);

    const started = await this.log.write(fleetId, caller, async ({ manager }): Promise<Started> => {
      const { version: fleetVersion, fleet } = await this.fleets.current(manager, fleetId);
      checkProblem({ fleet, totalDemand: 0, fleetSize: request.fleetSize, pinned: request.pinned });
      await requireRoomInQueue(manager, fleetId);

      const id = randomUUID();
      const { actor } = caller;
      await manager.insert(BacktestEntity, {
        id,
        fleet: fleetId,
        fleetVersion,
        request,
        actor,
        createdAt: this.clock.now(),
      });
      const jobs = await manager.query<Started['jobs']>(
        'INSERT INTO backtest_days (backtest, date) SELECT $1, unnest($2::date[]) RETURNING id, attempt',
        [id, dates],
      );
      return { backtest: await readBacktest(manager, id), jobs };
    });
    void this.queues.ring('backtests', started.jobs);
    return started;
  }
}

async function datesToScore(
  manager: EntityManager,
  fleetId: string,
  request: BacktestRequest,
  now: Date,
  consumers: Consumer[],
): Promise<string[]> {
  const totals = await readDailyTotals(manager, fleetId, now);
  const dates = backtestDates(
    totals.map(({ date, total }) => ({ date, requests: { total } })),
    request,
    consumers,
  );
  if (request.bookings)
    requireBookings(
      totals.some(({ date, isSplit }) => isSplit && date >= request.from && date <= request.to),
    );
  if (dates.length <= MOST_DAYS) return dates;
  const remedy = `Score at most ${MOST_DAYS} days at a time.`;
  throw new InputError({ field: 'from', value: request.from, message: 'Too long a period.', remedy });
}

async function requireRoomInQueue(manager: EntityManager, fleetId: string): Promise<void> {
  const [{ unfinished }] = await manager.query<{ unfinished: number }[]>(
    `SELECT count(DISTINCT backtest) AS unfinished FROM backtest_days JOIN backtests ON backtests.id = backtest
     WHERE fleet = $1 AND status IN ('queued', 'running')`,
    [fleetId],
  );
  if (unfinished < MOST_UNFINISHED_BACKTESTS) return;
  const reason = `The fleet already has ${unfinished} unfinished backtests.`;
  throw new Refusal('over-limit', reason, 'Wait for some to end, or cancel them.');
}
