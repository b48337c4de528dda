import { Module } from '@nestjs/common';
import { SETTINGS, type Settings } from '#platform/settings.js';
import { AddressGuard } from './address-guard.js';
import { RemoveWebhookHandler, RotateSecretHandler } from './change-webhook.js';
import { Courier } from './courier.js';
import { CreateWebhookHandler } from './create-webhook.js';
import { Postings } from './postings.js';
import { GetWebhookHandler, ListDeliveriesHandler, ListWebhooksHandler } from './read-webhooks.js';
import { ReplayEventsHandler } from './replay-events.js';
import { resolveBySystem, sparingly } from './resolver.js';
import { SendTestHandler } from './send-test.js';
import { Vault } from './vault.js';
import { WebhookSender } from './webhook-sender.js';

@Module({
  providers: [
    {
      provide: AddressGuard,
      inject: [SETTINGS],
      useFactory: (settings: Settings) =>
        new AddressGuard(settings.HOLDBACK_WEBHOOK_ALLOW, sparingly(resolveBySystem)),
    },
    { provide: Courier, inject: [AddressGuard], useFactory: (guard: AddressGuard) => new Courier(guard) },
    {
      provide: Vault,
      inject: [SETTINGS],
      useFactory: (settings: Settings) => new Vault(settings.HOLDBACK_ENCRYPTION_KEY),
    },
    Postings,
    CreateWebhookHandler,
    GetWebhookHandler,
    ListDeliveriesHandler,
    ListWebhooksHandler,
    RemoveWebhookHandler,
    ReplayEventsHandler,
    RotateSecretHandler,
    SendTestHandler,
    WebhookSender,
  ],
  exports: [WebhookSender],
})
export class WebhooksModule {}
