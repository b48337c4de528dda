import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { Backtest } from '#documents/backtest-job.js';
import type { Caller } from '#platform/caller.js';
import { Refusal } from '#documents/refusal.js';
import { Transactions } from '#platform/transactions.js';
import { cancelUnfinishedDays, readBacktest } from './backtest-store.js';

export class CancelBacktest extends Command<Backtest> {
  constructor(
    readonly caller: Caller,
    readonly id: string,
  ) {
    super();
  }
}

@CommandHandler(CancelBacktest)
export class CancelBacktestHandler implements ICommandHandler<CancelBacktest> {
  constructor(private readonly transactions: Transactions) {}

  execute({ caller, id }: CancelBacktest): Promise<Backtest> {
    return this.transactions.run(caller, async (manager) => {
      await cancelUnfinishedDays(manager, id);
      const backtest = await readBacktest(manager, id);
      if (backtest.status === 'cancelled') return backtest;
      throw new Refusal(
        'conflict',
        `The backtest has already ${backtest.status}.`,
        'There is nothing left to cancel.',
      );
    });
  }
}
