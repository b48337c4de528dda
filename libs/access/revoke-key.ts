import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { IsNull, Not } from 'typeorm';
import type { Key } from '#documents/key.js';
import type { Caller } from '#platform/caller.js';
import { Clock } from '#platform/clock.js';
import { Refusal } from '#documents/refusal.js';
import { Transactions } from '#platform/transactions.js';
import { KeyEntity, lockKeys, toKey } from './key.entity.js';
import { requireReach } from './permissions.js';

export class RevokeKey extends Command<Key> {
  constructor(
    readonly caller: Caller,
    readonly revoker: Key,
    readonly id: string,
  ) {
    super();
  }
}

@CommandHandler(RevokeKey)
export class RevokeKeyHandler implements ICommandHandler<RevokeKey> {
  constructor(
    private readonly transactions: Transactions,
    private readonly clock: Clock,
  ) {}

  execute({ caller, revoker, id }: RevokeKey): Promise<Key> {
    return this.transactions.run(caller, async (manager) => {
      await lockKeys(manager);
      const row = await manager.findOneBy(KeyEntity, { id });
      if (!row) throw new Refusal('not-found', `There is no key ${id}.`, 'Take its id from GET /v1/keys.');
      requireReach(revoker, row.fleets);

      const otherAdmin = { id: Not(id), role: 'admin' as const, fleets: IsNull(), revokedAt: IsNull() };
      if (row.role === 'admin' && !row.fleets && !(await manager.existsBy(KeyEntity, otherAdmin))) {
        throw new Refusal('conflict', 'This is the last admin key for all fleets.', 'Make another first.');
      }
      const revokedAt = row.revokedAt ?? this.clock.now();
      await manager.update(KeyEntity, { id }, { revokedAt });
      return toKey({ ...row, revokedAt });
    });
  }
}
