import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { DataSource } from 'typeorm';
import type { Key } from '#documents/key.js';
import type { Page, PositionPage } from '#documents/page.js';
import type { Delivery, Webhook } from '#documents/webhook.js';
import { toPage } from '#platform/page.js';
import { readDeliveries } from './deliveries.js';
import { Vault } from './vault.js';
import { findWebhooks, requireWebhook } from './webhook-store.js';

export class ListWebhooks extends Query<Page<Webhook>> {
  constructor(
    /** An admin of some fleets sees only the webhooks that reach no further. */
    readonly viewer: Key,
    readonly page: { after?: string; limit: number },
  ) {
    super();
  }
}

@QueryHandler(ListWebhooks)
export class ListWebhooksHandler implements IQueryHandler<ListWebhooks> {
  constructor(
    private readonly database: DataSource,
    private readonly vault: Vault,
  ) {}

  async execute({ viewer, page: { after, limit } }: ListWebhooks): Promise<Page<Webhook>> {
    const conditions = { 'id > ?': after, 'fleets <@ ?': viewer.fleets ?? undefined };
    const stored = await findWebhooks(this.database.manager, conditions, limit + 1);
    return toPage(
      stored.map((webhook) => this.vault.reveal(webhook)),
      limit,
      ({ id }) => id,
    );
  }
}

export class GetWebhook extends Query<Webhook> {
  constructor(readonly id: string) {
    super();
  }
}

@QueryHandler(GetWebhook)
export class GetWebhookHandler implements IQueryHandler<GetWebhook> {
  constructor(
    private readonly database: DataSource,
    private readonly vault: Vault,
  ) {}

  async execute({ id }: GetWebhook): Promise<Webhook> {
    return this.vault.reveal(await requireWebhook(this.database.manager, id));
  }
}

export class ListDeliveries extends Query<Page<Delivery>> {
  constructor(
    readonly id: string,
    readonly page: PositionPage,
  ) {
    super();
  }
}

@QueryHandler(ListDeliveries)
export class ListDeliveriesHandler implements IQueryHandler<ListDeliveries> {
  constructor(private readonly database: DataSource) {}

  async execute({ id, page }: ListDeliveries): Promise<Page<Delivery>> {
    await requireWebhook(this.database.manager, id);
    return readDeliveries(this.database.manager, id, page);
  }
}
