import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { ArrayContainedBy, DataSource, MoreThan, type FindOptionsWhere } from 'typeorm';
import type { Key } from '#documents/key.js';
import type { Page } from '#documents/page.js';
import { toPage } from '#platform/page.js';
import { KeyEntity, toKey, type KeyRow } from './key.entity.js';

export interface KeyPage {
  after?: string;
  limit: number;
}

export class ListKeys extends Query<Page<Key>> {
  constructor(
    readonly viewer: Key,
    readonly page: KeyPage,
  ) {
    super();
  }
}

@QueryHandler(ListKeys)
export class ListKeysHandler implements IQueryHandler<ListKeys> {
  constructor(private readonly database: DataSource) {}

  async execute({ viewer, page }: ListKeys): Promise<Page<Key>> {
    const rows = await this.database.manager.find<KeyRow>(KeyEntity, pageWithinReach(viewer, page));
    return toPage(rows.map(toKey), page.limit, ({ id }) => id);
  }
}

/** An admin of some fleets sees only the keys and sessions that reach no further. */
export function pageWithinReach(
  viewer: Key,
  { after, limit }: KeyPage,
): { where: FindOptionsWhere<Pick<Key, 'id' | 'fleets'>>; order: { id: 'ASC' }; take: number } {
  return {
    where: {
      ...(after && { id: MoreThan(after) }),
      ...(viewer.fleets && { fleets: ArrayContainedBy(viewer.fleets) }),
    },
    order: { id: 'ASC' },
    take: limit + 1,
  };
}
