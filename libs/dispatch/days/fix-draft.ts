import { isDeepStrictEqual } from 'node:util';
import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { DraftChoice } from '#documents/day-commands.js';
import type { Day } from '#documents/day.js';
import type { Fleet } from '#documents/fleet.js';
import { InputError } from '#documents/input-error.js';
import type { Caller } from '#platform/caller.js';
import { Refusal } from '#documents/refusal.js';
import { FleetVersions } from '../fleets/fleet-versions.js';
import { FleetLog } from '../log/fleet-log.js';
import { planRecordOf, RunEntity } from '../runs/run.entity.js';
import type { DayAddress } from './change-day.js';
import { fixPlan } from './fix-plan.js';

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
      const fleet = await this.fleets.at(turn.manager, fleetId, run.fleetVersion);
      const day = await fixPlan(turn, {
        date,
        record,
        fleet,
        startPosition: run.startPosition,
        picked: true,
      });
      requireSameFleet(fleet, (await this.fleets.current(turn.manager, fleetId)).fleet);
      await turn.manager.update(RunEntity, { id }, { fixed: true, notFixedReason: null });
      return day;
    });
  }
}

function requireSameFleet(then: Fleet, now: Fleet): void {
  const plannedFor = (fleet: Fleet): unknown =>
    (['size', 'units', 'depots', 'consumers', 'vehicles', 'kinds', 'hire'] as const).map(
      (field) => fleet[field],
    );
  if (isDeepStrictEqual(plannedFor(then), plannedFor(now))) return;
  throw new Refusal('conflict', 'The fleet has changed since this draft was begun.', 'Plan the day again.');
}
