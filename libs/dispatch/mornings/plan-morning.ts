import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { Run } from '#documents/run.js';
import { asJob } from '#platform/caller.js';
import { Clock } from '#platform/clock.js';
import { JobQueues } from '#platform/job-queues.js';
import { decideDay } from '#rules/day/decide-day.js';
import { Carrier } from '../days/carrier.js';
import { optionsForDay, readDayFacts } from '../days/day-options.js';
import { readDay, recordDay } from '../days/day-store.js';
import { FleetVersions } from '../fleets/fleet-versions.js';
import { FleetLog, type FleetTurn } from '../log/fleet-log.js';
import { RunEntity } from '../runs/run.entity.js';
import { insertRun } from '../runs/start-run.js';
import { decideMorning } from './decide-morning.js';
import { dueDate } from './schedule.js';

const MORNING_JOB = asJob('morning-job');

/** Takes a fleet's morning one step on. It decides under the fleet's lock, so any node may ask at any time. */
export class PlanMorning extends Command<void> {
  constructor(readonly fleetId: string) {
    super();
  }
}

@CommandHandler(PlanMorning)
export class PlanMorningHandler implements ICommandHandler<PlanMorning> {
  constructor(
    private readonly log: FleetLog,
    private readonly fleets: FleetVersions,
    private readonly carrier: Carrier,
    private readonly queues: JobQueues,
    private readonly clock: Clock,
  ) {}

  async execute({ fleetId }: PlanMorning): Promise<void> {
    const run = await this.log.write(fleetId, MORNING_JOB, (turn) => this.step(turn));
    if (run) void this.queues.ring('runs', [{ id: run.id, attempt: 0 }]);
  }

  private async step(turn: FleetTurn): Promise<Run | undefined> {
    const { manager, fleetId } = turn;
    const now = this.clock.now();
    const { version: fleetVersion, fleet } = await this.fleets.current(manager, fleetId);
    const date = dueDate(fleet, now);
    if (!fleet.morning || !date) return undefined;

    await this.carrier.catchUp(turn);
    const stored = await readDay(manager, fleetId, date);
    const { day } = stored;
    const runs = await manager.find(RunEntity, {
      where: { fleet: fleetId, date, fix: true },
      order: { number: 'ASC' },
    });
    const step = decideMorning(day, runs, turn.position, now);
    if (step.type === 'GiveUp') {
      const { reason, attempts } = step;
      await recordDay(turn, stored, [decideDay({ type: 'FailMorning', reason, attempts }, day, { fleet })!]);
    }
    if (step.type !== 'Run') return undefined;

    const { at, weekdays, skipDates, ...standing } = fleet.morning;
    const facts = await readDayFacts(manager, this.fleets, day, fleet);
    const options = {
      ...optionsForDay({}, day, facts, standing),
      ...(standing.pinned && { unattended: true as const }),
    };
    return insertRun(turn, { date, fleetVersion, options, fix: true, createdAt: now });
  }
}
