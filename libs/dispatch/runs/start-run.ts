import { randomUUID } from 'node:crypto';
import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { In, type EntityManager } from 'typeorm';
import { InputError } from '#documents/input-error.js';
import type { Run, RunRequest } from '#documents/run.js';
import { checkProblem } from '#planning/check-problem.js';
import type { Caller } from '#platform/caller.js';
import { Clock } from '#platform/clock.js';
import { JobQueues } from '#platform/job-queues.js';
import { Refusal } from '#documents/refusal.js';
import type { DayAddress } from '../days/change-day.js';
import { requireReplannable } from '../days/day-guards.js';
import { loadDayFor } from '../days/day-store.js';
import { optionsForDay } from '../days/decide-plan.js';
import { FleetVersions } from '../fleets/fleet-versions.js';
import { withHistory, type DatedProblem } from '../history/with-history.js';
import { FleetLog, type FleetTurn } from '../log/fleet-log.js';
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
    private readonly log: FleetLog,
    private readonly fleets: FleetVersions,
    private readonly queues: JobQueues,
    private readonly clock: Clock,
  ) {}

  async execute({ caller, address: { fleetId, date }, request: { fix, ...given } }: StartRun): Promise<Run> {
    const run = await this.log.write(fleetId, caller, async (turn) => {
      const day = await loadDayFor(turn, date);
      if (fix) requireReplannable(day);
      const { version: fleetVersion, fleet } = await this.fleets.current(turn.manager, fleetId);
      const options = optionsForDay(given, day, fleet);
      await requirePlannable(turn.manager, fleetId, { fleet, date, ...options });
      await requireRoomInQueue(turn);
      return insertRun(turn, { date, fleetVersion, options, fix, createdAt: this.clock.now() });
    });
    // The row is the run. If the queue is down, a sweep rings again, so the caller need not wait for this.
    void this.queues.ring('runs', [{ id: run.id, attempt: 0 }]);
    return run;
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

/** History is costly to read, so it is read here only for a problem that cannot do without it. */
async function requirePlannable(
  manager: EntityManager,
  fleetId: string,
  problem: DatedProblem,
): Promise<void> {
  try {
    checkProblem(problem);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    checkProblem((await withHistory(manager, fleetId, problem)).problem);
  }
}

async function requireRoomInQueue({ manager, fleetId }: FleetTurn): Promise<void> {
  const unfinished = await manager.countBy(RunEntity, { fleet: fleetId, status: In(['queued', 'running']) });
  if (unfinished < MOST_UNFINISHED_RUNS) return;
  const reason = `The fleet already has ${unfinished} unfinished runs.`;
  throw new Refusal('over-limit', reason, 'Wait for some to end, or cancel them.');
}
