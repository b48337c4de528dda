import { isDeepStrictEqual } from 'node:util';
import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { EntityManager } from 'typeorm';
import type { DraftChoice } from '#documents/day-commands.js';
import type { Day } from '#documents/day.js';
import type { Fleet } from '#documents/fleet.js';
import { InputError } from '#documents/input-error.js';
import type { Caller } from '#platform/caller.js';
import { Refusal } from '#documents/refusal.js';
import { FleetVersions } from '../fleets/fleet-versions.js';
import { FleetLog } from '../log/fleet-log.js';
import { planRecordOf, RunEntity, type RunRow } from '../runs/run.entity.js';
import type { DayAddress } from './change-day.js';
import { loadDayFor, recordDay } from './day-store.js';
import { decidePlan } from './decide-plan.js';

export class FixDraft extends Command<Day> {
  constructor(
    readonly caller: Caller,
    readonly address: DayAddress,
    readonly choice: DraftChoice,
  ) {
    super();
  }
}

@CommandHandler(FixDraft)
export class FixDraftHandler implements ICommandHandler<FixDraft> {
  constructor(
    private readonly log: FleetLog,
    private readonly fleets: FleetVersions,
  ) {}

  execute({ caller, address: { fleetId, date }, choice: { run: id, reason } }: FixDraft): Promise<Day> {
    return this.log.write(fleetId, caller, async (turn) => {
      const day = await loadDayFor(turn, date);
      const run = await turn.manager.findOneBy(RunEntity, { id, fleet: fleetId, date });
      if (!run) {
        const remedy = "Take an id from the day's /runs.";
        throw new InputError({ field: 'run', value: id, message: 'This day has no such run.', remedy });
      }
      const record = planRecordOf(run, reason ?? null);
      if (!record) {
        throw new Refusal(
          'conflict',
          `The run has no plan: its status is ${run.status}.`,
          'Fix one that has.',
        );
      }
      const facts = decidePlan(record, { startPosition: run.startPosition, picked: true }, day);
      await this.requireSameFleet(turn.manager, run);
      await turn.manager.update(RunEntity, { id }, { fixed: true, notFixedReason: null });
      return recordDay(turn, day, facts);
    });
  }

  private async requireSameFleet(manager: EntityManager, run: RunRow): Promise<void> {
    const plannedFor = ({ size, units, depots, consumers }: Fleet): unknown => [
      size,
      units,
      depots,
      consumers,
    ];
    const then = await this.fleets.at(manager, run.fleet, run.fleetVersion);
    const { fleet: now } = await this.fleets.current(manager, run.fleet);
    if (isDeepStrictEqual(plannedFor(then), plannedFor(now))) return;
    throw new Refusal('conflict', 'The fleet has changed since this draft was begun.', 'Plan the day again.');
  }
}
