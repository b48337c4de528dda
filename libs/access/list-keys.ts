import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { ArrayContainedBy, DataSource, MoreThan } from 'typeorm';
import type { Key } from '#documents/key.js';
import type { Page } from '#documents/page.js';
import { toPage } from '#platform/page.js';
import { KeyEntity, toKey } from './key.entity.js';

export class ListKeys extends Query<Page<Key>> {
  constructor(
    /** An admin of some fleets sees only the keys that reach no further. */
    readonly viewer: Key,
    readonly page: { after?: string; limit: number },
  ) {
    super();
  }
}

@QueryHandler(ListKeys)
export class ListKeysHandler implements IQueryHandler<ListKeys> {
  constructor(private readonly database: DataSource) {}

  async execute({ viewer, page: { after, limit } }: ListKeys): Promise<Page<Key>> {
    const rows = await this.database.manager.find(KeyEntity, {
      where: {
        ...(after && { id: MoreThan(after) }),
        ...(viewer.fleets && { fleets: ArrayContainedBy(viewer.fleets) }),
      },
      order: { id: 'ASC' },
      take: limit + 1,
    });
    return toPage(rows.map(toKey), limit, ({ id }) => id);
  }
}
