import { setMaxListeners } from 'node:events';
import { Inject, Injectable, type OnModuleDestroy } from '@nestjs/common';
import type { Logger } from 'pino';
import { DataSource } from 'typeorm';
import { Clock } from '#platform/clock.js';
import { LOGGER } from '#platform/logger.js';
import { pause } from '#platform/pause.js';
import { SHUTDOWN } from '#platform/platform.module.js';
import { SETTINGS, type Settings } from '#platform/settings.js';
import { Cursors, type Hold } from './cursors.js';
import { forgetOldDeliveries, type Attempt } from './deliveries.js';
import { FairShares } from './fair-shares.js';
import { eventMessage, shortBody } from './message.js';
import { Postings, wasTooLarge } from './postings.js';

const LOOK_EVERY_MS = 250;
const REST_PER_LOOK = 10;
const LONGEST_REST_MS = 2_000;
const TIDY_EVERY_MS = 60_000;
const RENEWALS_IN_A_LEASE = 4;
const FLEETS_AT_ONCE = 8;
/** After this long, a fleet with a backlog makes way for the webhook's other fleets. */
const TURN_MS = 2_000;
/** A request that is cut off is sent again, so a node that is told to stop gives it a moment. */
const STOP_GRACE_MS = 2_000;

/** Sends each webhook the events beyond its cursors. It needs only PostgreSQL, and any number may run. */
@Injectable()
export class WebhookSender implements OnModuleDestroy {
  private readonly cursors: Cursors;
  private readonly holds = new Set<Hold>();
  private readonly cutOff = new AbortController();
  private readonly shares = new FairShares(FLEETS_AT_ONCE, (webhook, fleet) =>
    this.takeTurn(webhook, fleet).catch((error: unknown) => this.report(error)),
  );
  private loops: Promise<void>[] = [];

  constructor(
    private readonly database: DataSource,
    private readonly postings: Postings,
    private readonly clock: Clock,
    @Inject(SETTINGS) private readonly settings: Settings,
    @Inject(SHUTDOWN) private readonly shutdown: AbortSignal,
    @Inject(LOGGER) private readonly logger: Logger,
  ) {
    this.cursors = new Cursors(database, settings);
    setMaxListeners(0, this.cutOff.signal);
  }

  start(): void {
    this.loops = [
      this.repeat(LOOK_EVERY_MS, () => this.look()),
      this.repeat((1000 * this.settings.HOLDBACK_LEASE_SECONDS) / RENEWALS_IN_A_LEASE, async () => {
        if (this.holds.size > 0) await this.cursors.renew([...this.holds]);
      }),
      this.repeat(TIDY_EVERY_MS, () => forgetOldDeliveries(this.database.manager)),
    ];
  }

  async onModuleDestroy(): Promise<void> {
    const grace = setTimeout(() => this.cutOff.abort(), STOP_GRACE_MS);
    await Promise.all(this.loops);
    await this.shares.finish();
    clearTimeout(grace);
  }

  private async repeat(everyMs: number, work: () => Promise<void>): Promise<void> {
    while (!this.shutdown.aborted) {
      await work().catch((error: unknown) => {
        this.report(error);
        return pause(1000 * this.settings.HOLDBACK_SWEEP_SECONDS, this.shutdown);
      });
      await pause(everyMs, this.shutdown);
    }
  }

  /** With thousands of fleets a look is costly, so it is followed by a longer rest. */
  private async look(): Promise<void> {
    const start = performance.now();
    this.shares.offer(await this.cursors.due());
    await pause(Math.min(REST_PER_LOOK * (performance.now() - start), LONGEST_REST_MS), this.shutdown);
  }

  private async takeTurn(webhook: string, fleet: string): Promise<void> {
    const hold = await this.cursors.claim(webhook, fleet);
    if (!hold) return;
    this.holds.add(hold);
    try {
      const end = performance.now() + TURN_MS;
      while (!this.shutdown.aborted && (await this.sendNext(hold)) && performance.now() < end);
    } finally {
      this.holds.delete(hold);
      await this.cursors.release(hold);
    }
  }

  /** Whether an event was delivered. */
  private async sendNext(hold: Hold): Promise<boolean> {
    const step = await this.cursors.nextStep(hold);
    if (!step) return false;
    const { receiver, event, position, failures } = step;
    if (!event) {
      await this.cursors.skipToHead(hold, step);
      return false;
    }

    const { webhook, fleet } = hold;
    const attempt = failures + 1;
    const message = eventMessage(receiver, event);
    const post = async (body: Buffer): Promise<Attempt> => {
      const sentAt = this.clock.now();
      const outcome = await this.postings.post(receiver, { ...message, body }, this.cutOff.signal);
      return { webhook, message, attempt, sentAt, outcome };
    };
    let posted = await post(message.body);
    if (wasTooLarge(message, posted.outcome, attempt)) {
      await this.cursors.record(posted);
      posted = await post(shortBody(receiver, event, this.settings.HOLDBACK_PUBLIC_URL));
    }
    const { outcome } = posted;
    if (this.cutOff.signal.aborted && outcome.responseStatus === null) return false;

    await this.cursors.settle(hold, position, event.position, posted);
    if (outcome.error === null) return true;
    const { responseStatus } = outcome;
    this.logger.warn(
      { webhook, fleet, position: event.position, attempt, responseStatus },
      'A delivery failed',
    );
    return false;
  }

  private report(error: unknown): void {
    this.logger.warn({ err: error }, 'Webhooks were held up; they will go on');
  }
}
