import { randomUUID } from 'node:crypto';
import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { DataSource, In, type EntityManager } from 'typeorm';
import { InputError } from '#documents/input-error.js';
import type { DayOptions } from '#documents/planning-options.js';
import { Refusal } from '#documents/refusal.js';
import type { Run, RunRequest } from '#documents/run.js';
import { checkOptions, checkProblem } from '#planning/check-problem.js';
import { requireVersion, type Caller } from '#platform/caller.js';
import { Clock } from '#platform/clock.js';
import { JobQueues } from '#platform/job-queues.js';
import { Transactions } from '#platform/transactions.js';
import { requireReplannable } from '#rules/day/guards.js';
import type { DayAddress } from '../days/change-day.js';
import { DayDesk } from '../days/day-desk.js';
import { optionsForDay, readDayFacts } from '../days/day-options.js';
import { readDay } from '../days/day-store.js';
import { FleetVersions } from '../fleets/fleet-versions.js';
import { withHistory, type DatedProblem, type FleetOrigin } from '../history/with-history.js';
import { fleetIsArchived, FleetLog, type FleetTurn } from '../log/fleet-log.js';
import { requireRun, RunEntity, toRun, type RunRow } from './run.entity.js';

const MOST_UNFINISHED_RUNS = 100;

export class StartRun extends Command<Run> {
  constructor(
    readonly caller: Caller,
    readonly address: DayAddress,
    readonly request: RunRequest,
  ) {
    super();
  }
}

@CommandHandler(StartRun)
export class StartRunHandler implements ICommandHandler<StartRun> {
  constructor(
    private readonly database: DataSource,
    private readonly transactions: Transactions,
    private readonly log: FleetLog,
    private readonly fleets: FleetVersions,
    private readonly desk: DayDesk,
    private readonly queues: JobQueues,
    private readonly clock: Clock,
  ) {}

  execute(command: StartRun): Promise<Run> {
    return this.transactions.unlessAnswered(command.caller, () => this.checkAndQueue(command));
  }

  private async checkAndQueue(command: StartRun): Promise<Run> {
    const {
      caller,
      address: { fleetId, date },
      request: { fix },
    } = command;
    await this.desk.catchUp(fleetId);
    // The check may have to read the history, so it comes before the fleet's turn, and holds nobody up.
    const tentative = await this.runFor(this.database.manager, command);
    await this.requirePlannable({ fleetId, fleetVersion: tentative.fleetVersion }, tentative.problem);

    const run = await this.log.write(fleetId, caller, async (turn) => {
      const { fleetVersion, options, problem } = await this.runFor(turn.manager, command);
      checkOptions(problem);
      await requireRoomInQueue(turn);
      return insertRun(turn, { date, fleetVersion, options, fix, createdAt: this.clock.now() });
    });
    // The row is the run. If the queue is down, a sweep queues it later, so the caller need not wait for this.
    void this.queues.ring('runs', [{ id: run.id, attempt: 0 }]);
    return run;
  }

  private async runFor(
    manager: EntityManager,
    { caller, address: { fleetId, date }, request: { fix, ...given } }: StartRun,
  ): Promise<{ fleetVersion: number; options: DayOptions; problem: DatedProblem }> {
    const { version: fleetVersion, fleet } = await this.fleets.current(manager, fleetId);
    if (fleet.archived) throw fleetIsArchived(fleetId);
    const { day } = await readDay(manager, fleetId, date);
    requireVersion(caller, 'the day', day.version);
    if (fix) requireReplannable(day);
    const options = optionsForDay(given, day, await readDayFacts(manager, this.fleets, day, fleet));
    return { fleetVersion, options, problem: { fleet, date, ...options } };
  }

  /** History is costly to read, so it is read only for a problem that is sound but cannot do without it. */
  private async requirePlannable(origin: FleetOrigin, problem: DatedProblem): Promise<void> {
    checkOptions(problem);
    try {
      checkProblem(problem);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      checkProblem((await withHistory(this.database.manager, origin, problem, this.clock.now())).problem);
    }
  }
}

export async function insertRun(
  { manager, fleetId, caller: { actor, keyId }, position }: FleetTurn,
  fields: Pick<RunRow, 'date' | 'fleetVersion' | 'options' | 'fix' | 'createdAt'>,
): Promise<Run> {
  const id = randomUUID();
  await manager.insert(RunEntity, {
    ...fields,
    id,
    fleet: fleetId,
    startPosition: position,
    actor,
    keyId,
    status: 'queued',
  });
  return toRun(await requireRun(manager, id));
}

async function requireRoomInQueue({ manager, fleetId }: FleetTurn): Promise<void> {
  const unfinished = await manager.countBy(RunEntity, { fleet: fleetId, status: In(['queued', 'running']) });
  if (unfinished < MOST_UNFINISHED_RUNS) return;
  const reason = `The fleet already has ${unfinished} unfinished runs.`;
  throw new Refusal('over-limit', reason, 'Wait for some to end, or cancel them.');
}
