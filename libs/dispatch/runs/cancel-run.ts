import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { Run } from '#documents/run.js';
import type { Caller } from '#platform/caller.js';
import { Clock } from '#platform/clock.js';
import { Refusal } from '#documents/refusal.js';
import { Transactions } from '#platform/transactions.js';
import { requireRun, toRun } from './run.entity.js';

export class CancelRun extends Command<Run> {
  constructor(
    readonly caller: Caller,
    readonly id: string,
  ) {
    super();
  }
}

@CommandHandler(CancelRun)
export class CancelRunHandler implements ICommandHandler<CancelRun> {
  constructor(
    private readonly transactions: Transactions,
    private readonly clock: Clock,
  ) {}

  execute({ caller, id }: CancelRun): Promise<Run> {
    return this.transactions.run(caller, async (manager) => {
      // A running run is ended by its worker, which hears of this within a moment and keeps its best plan.
      await manager.query(
        `UPDATE runs SET cancel_requested = true,
           status = CASE status WHEN 'queued' THEN 'cancelled' ELSE status END,
           finished_at = CASE status WHEN 'queued' THEN $2::timestamptz END
         WHERE id = $1 AND status IN ('queued', 'running')`,
        [id, this.clock.now()],
      );
      const run = await requireRun(manager, id);
      if (run.cancelRequested) return toRun(run);
      throw new Refusal('conflict', `The run has already ${run.status}.`, 'There is nothing left to cancel.');
    });
  }
}
