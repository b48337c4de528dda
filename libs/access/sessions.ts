import { randomUUID } from 'node:crypto';
import {
  Command,
  CommandHandler,
  Query,
  QueryHandler,
  type ICommandHandler,
  type IQueryHandler,
} from '@nestjs/cqrs';
import { DataSource, IsNull, MoreThan, type EntityManager } from 'typeorm';
import type { Key, Session } from '#documents/key.js';
import type { Page } from '#documents/page.js';
import { Refusal } from '#documents/refusal.js';
import type { Caller } from '#platform/caller.js';
import { Clock } from '#platform/clock.js';
import { toPage } from '#platform/page.js';
import { Transactions } from '#platform/transactions.js';
import { actorOfPerson } from './actor.js';
import { pageWithinReach, type KeyPage } from './list-keys.js';
import type { SignedOut } from './logout-token.js';
import { requireReach } from './permissions.js';
import { hashSecret, randomText } from './secrets.js';
import { SessionEntity, toSession, type SessionRow } from './session.entity.js';

type Holder = Pick<SessionRow, 'name' | 'issuer' | 'subject' | 'providerSession' | 'role' | 'fleets'>;

/** Returns the secret for the cookie. */
export async function beginSession(
  manager: EntityManager,
  holder: Holder,
  now: Date,
  hours: number,
): Promise<string> {
  const secret = randomText();
  await manager.insert(SessionEntity, {
    ...holder,
    name: await actorOfPerson(manager, holder.name),
    id: randomUUID(),
    secretHash: hashSecret(secret),
    createdAt: now,
    expiresAt: new Date(now.getTime() + 3_600_000 * hours),
  });
  return secret;
}

export async function endOwnSession(manager: EntityManager, secret: string, now: Date): Promise<void> {
  await manager.update(
    SessionEntity,
    { secretHash: hashSecret(secret), revokedAt: IsNull() },
    { revokedAt: now },
  );
}

export async function endSessionsOf(manager: EntityManager, signedOut: SignedOut, now: Date): Promise<void> {
  const live = { revokedAt: IsNull(), expiresAt: MoreThan(now) };
  await manager.update(SessionEntity, { ...signedOut, ...live }, { revokedAt: now });
}

export class ListSessions extends Query<Page<Session>> {
  constructor(
    readonly viewer: Key,
    readonly page: KeyPage,
    readonly withEnded: boolean,
  ) {
    super();
  }
}

@QueryHandler(ListSessions)
export class ListSessionsHandler implements IQueryHandler<ListSessions> {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
  ) {}

  async execute({ viewer, page, withEnded }: ListSessions): Promise<Page<Session>> {
    const { where, ...paging } = pageWithinReach(viewer, page);
    const live = withEnded ? {} : { revokedAt: IsNull(), expiresAt: MoreThan(this.clock.now()) };
    const rows = await this.database.manager.find(SessionEntity, { where: { ...where, ...live }, ...paging });
    return toPage(rows.map(toSession), page.limit, ({ id }) => id);
  }
}

export class EndSession extends Command<Session> {
  constructor(
    readonly caller: Caller,
    readonly admin: Key,
    readonly id: string,
  ) {
    super();
  }
}

@CommandHandler(EndSession)
export class EndSessionHandler implements ICommandHandler<EndSession> {
  constructor(
    private readonly transactions: Transactions,
    private readonly clock: Clock,
  ) {}

  execute({ caller, admin, id }: EndSession): Promise<Session> {
    return this.transactions.run(caller, async (manager) => {
      const row = await manager.findOneBy(SessionEntity, { id });
      if (!row)
        throw new Refusal('not-found', `There is no session ${id}.`, 'Take its id from GET /v1/sessions.');
      requireReach(admin, row.fleets);
      const revokedAt = row.revokedAt ?? this.clock.now();
      await manager.update(SessionEntity, { id }, { revokedAt });
      return toSession({ ...row, revokedAt });
    });
  }
}
