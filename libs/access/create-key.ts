import { randomUUID } from 'node:crypto';
import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { KeyRequest, NewKey } from '#documents/key.js';
import type { Caller } from '#platform/caller.js';
import { Clock } from '#platform/clock.js';
import { Transactions } from '#platform/transactions.js';
import { requireNameFreeForKey } from './actor.js';
import { KeyEntity, toKey, type KeyRow } from './key.entity.js';
import { deriveSecret, hashSecret, randomText } from './secrets.js';

export class CreateKey extends Command<NewKey> {
  constructor(
    readonly caller: Caller,
    readonly callerSecret: string,
    readonly request: KeyRequest,
  ) {
    super();
  }
}

@CommandHandler(CreateKey)
export class CreateKeyHandler implements ICommandHandler<CreateKey> {
  constructor(
    private readonly transactions: Transactions,
    private readonly clock: Clock,
  ) {}

  async execute({ caller, callerSecret, request }: CreateKey): Promise<NewKey> {
    // A repeat must get the same secret, yet no secret may be stored. So the stored answer holds only a salt.
    const { key, salt } = await this.transactions.run(caller, async (manager) => {
      await requireNameFreeForKey(manager, request.name);
      const salt = randomText();
      const row: KeyRow = {
        id: randomUUID(),
        name: request.name,
        role: request.role,
        fleets: request.fleets ?? null,
        secretHash: hashSecret(deriveSecret(callerSecret, salt)),
        origin: 'api',
        createdAt: this.clock.now(),
        revokedAt: null,
      };
      await manager.insert(KeyEntity, row);
      return { key: toKey(row), salt };
    });
    return { ...key, key: deriveSecret(callerSecret, salt) };
  }
}
