import { Body, Controller, Delete, Get, Post, Query } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import { requireReach } from '#access/permissions.js';
import type { Key } from '#documents/key.js';
import { pageSchema, positionPageSchema, type Page, type PositionPage } from '#documents/page.js';
import {
  deliverySchema,
  replaySchema,
  webhookSchema,
  webhookWithSecretSchema,
  type Delivery,
  type Replay,
  type Webhook,
  type WebhookWithSecret,
} from '#documents/webhook.js';
import type { Caller } from '#platform/caller.js';
import { RemoveWebhook, RotateSecret } from '#webhooks/change-webhook.js';
import { CreateWebhook, webhookRequestSchema, type WebhookRequest } from '#webhooks/create-webhook.js';
import { GetWebhook, ListDeliveries, ListWebhooks } from '#webhooks/read-webhooks.js';
import { ReplayEvents } from '#webhooks/replay-events.js';
import { SendTest } from '#webhooks/send-test.js';
import { Operation } from '../http/operation.js';
import { AsCaller, CallerKey, Guid, guidPageSchema, type GuidPage } from '../http/parameters.js';

const ON_A_WEBHOOK = { needs: 'administer', within: 'webhooks' } as const;

@ApiTags('Webhooks')
@Controller('v1/webhooks')
export class WebhooksController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
  ) {}

  @Post()
  @Operation({
    summary: 'Have events posted to a URL from now on',
    needs: 'administer',
    returns: webhookWithSecretSchema,
    status: 201,
  })
  createWebhook(
    @AsCaller() caller: Caller,
    @CallerKey() key: Key,
    @Body({ schema: webhookRequestSchema }) request: WebhookRequest,
  ): Promise<WebhookWithSecret> {
    requireReach(key, request.fleets ?? null);
    return this.commands.execute(new CreateWebhook(caller, request));
  }

  @Get()
  @Operation({
    summary: 'List the webhooks, without their secrets',
    needs: 'administer',
    returns: pageSchema(webhookSchema),
  })
  listWebhooks(
    @CallerKey() key: Key,
    @Query({ schema: guidPageSchema }) page: GuidPage,
  ): Promise<Page<Webhook>> {
    return this.queries.execute(new ListWebhooks(key, page));
  }

  @Get(':id')
  @Operation({ summary: 'Read a webhook', ...ON_A_WEBHOOK, returns: webhookSchema })
  getWebhook(@Guid() id: string): Promise<Webhook> {
    return this.queries.execute(new GetWebhook(id));
  }

  @Get(':id/deliveries')
  @Operation({
    summary: "List a webhook's latest attempts",
    ...ON_A_WEBHOOK,
    returns: pageSchema(deliverySchema),
  })
  listDeliveries(
    @Guid() id: string,
    @Query({ schema: positionPageSchema }) page: PositionPage,
  ): Promise<Page<Delivery>> {
    return this.queries.execute(new ListDeliveries(id, page));
  }

  @Post(':id/test')
  @Operation({
    summary: 'Send a test. If it arrives, waiting events follow at once',
    ...ON_A_WEBHOOK,
    returns: deliverySchema,
  })
  testWebhook(@AsCaller() caller: Caller, @Guid() id: string): Promise<Delivery> {
    return this.commands.execute(new SendTest(caller, id));
  }

  @Post(':id/replay')
  @Operation({ summary: "Send a fleet's events from a position on", ...ON_A_WEBHOOK, returns: webhookSchema })
  replayEvents(
    @AsCaller() caller: Caller,
    @Guid() id: string,
    @Body({ schema: replaySchema }) replay: Replay,
  ): Promise<Webhook> {
    return this.commands.execute(new ReplayEvents(caller, id, replay));
  }

  @Post(':id/rotate')
  @Operation({
    summary: 'Make a new secret. The old one also signs for a day',
    ...ON_A_WEBHOOK,
    returns: webhookWithSecretSchema,
  })
  rotateWebhookSecret(@AsCaller() caller: Caller, @Guid() id: string): Promise<WebhookWithSecret> {
    return this.commands.execute(new RotateSecret(caller, id));
  }

  @Delete(':id')
  @Operation({ summary: 'Remove a webhook', ...ON_A_WEBHOOK, returns: webhookSchema })
  removeWebhook(@AsCaller() caller: Caller, @Guid() id: string): Promise<Webhook> {
    return this.commands.execute(new RemoveWebhook(caller, id));
  }
}
