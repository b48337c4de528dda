import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { Day, DayUpdate } from '#documents/day.js';
import type { Caller } from '#platform/caller.js';
import { documentOf } from '#rules/day/day.js';
import { DayDesk, type DayAddress, type Done } from './day-desk.js';
import { updateOf } from './day-update.js';
import type { DayChange } from './decide-day.js';

export type { DayAddress };

/** Who changes which day, and whether they want to hear only what changed. */
export interface DayCall {
  caller: Caller;
  address: DayAddress;
  minimal?: boolean;
}

export type DayAnswer = Day | DayUpdate;

export class ChangeDay extends Command<DayAnswer> {
  constructor(
    readonly call: DayCall,
    readonly change: DayChange,
  ) {
    super();
  }
}

@CommandHandler(ChangeDay)
export class ChangeDayHandler implements ICommandHandler<ChangeDay> {
  constructor(private readonly desk: DayDesk) {}

  execute({ call, change }: ChangeDay): Promise<DayAnswer> {
    return this.desk.change(call.caller, call.address, change, (changed) => answerTo(call, changed));
  }
}

export function answerTo({ minimal }: DayCall, done: Done): DayAnswer {
  const answer = minimal ? updateOf(done) : documentOf(done.after);
  return done.warnings.length > 0 ? { ...answer, warnings: done.warnings } : answer;
}
