import type { ServerResponse } from 'node:http';
import { Webhook } from 'standardwebhooks';
import type { WebhookWithSecret } from '#documents/webhook.js';
import { HASH_BEFORE_FIRST, type Recorded } from '#event-log/event.js';
import { ask } from '../rig/http.js';
import { poll } from '../rig/waiting.js';
import { seededRandom, type Random } from '../support/random.js';
import { Receiver, type Posted } from '../support/receiver.js';
import type { Deployment } from './deployment.js';

const CATCH_UP_WITHIN_MS = 120_000;
const MISHAP_CHANCE = 0.005;
/** Long enough for some faults to strike between a delivery and its record. */
const SLOWEST_ANSWER_MS = 20;

/** Takes every event by webhook, and now and then refuses one or hangs up. A second webhook is never answered. */
export class Subscriber {
  private readonly lastTaken = new Map<string, { position: number; hash: string }>();
  private readonly takenIds = new Set<string>();

  private constructor(
    private readonly deployment: Deployment,
    private readonly receiver: Receiver,
    private readonly random: Random,
  ) {}

  /** Before there is any fleet. */
  static async start(deployment: Deployment, receiver: Receiver, seed: number): Promise<Subscriber> {
    const api = await deployment.apis[0].serving();
    const subscribe = (body: object): Promise<WebhookWithSecret> =>
      ask(api, { method: 'POST', path: '/v1/webhooks', body });
    const { secret } = await subscribe({ url: receiver.url });
    await subscribe({ url: `${receiver.url}/silent` });
    const subscriber = new Subscriber(deployment, receiver, seededRandom(seed));
    receiver.answer = (response, post) =>
      post.path.endsWith('/silent') || subscriber.answer(response, post, secret);
    return subscriber;
  }

  /** With the workers still running. */
  async catchUp(): Promise<void> {
    await poll(CATCH_UP_WITHIN_MS, async () => (await this.missing()).every(({ count }) => count === 0));
  }

  /** With the log at rest. */
  async checkNoneLost(): Promise<void> {
    const { findings } = this.deployment;
    for (const { fleet, count } of await this.missing()) {
      findings.check('webhooks', count === 0, `The last ${count} events of ${fleet} were never delivered.`);
      findings.count('webhook events lost', count);
    }
  }

  private async missing(): Promise<{ fleet: string; count: number }[]> {
    const heads = await this.deployment.rows<{ id: string; position: number }>(
      'SELECT id, position FROM streams',
    );
    return heads.map(({ id, position }) => ({
      fleet: id,
      count: position - (this.lastTaken.get(id)?.position ?? 0),
    }));
  }

  private answer(response: ServerResponse, post: Posted, secret: string): void {
    const { findings } = this.deployment;
    // A long test must not keep every body.
    this.receiver.posts.length = 0;
    if (this.random.chance(MISHAP_CHANCE)) {
      findings.count('webhook deliveries refused by the receiver');
      return void response.writeHead(500).end();
    }
    try {
      this.take(
        post.headers['webhook-id'],
        (new Webhook(secret).verify(post.body, post.headers) as { data: Recorded }).data,
      );
    } catch (error) {
      findings.check('webhooks', false, `A delivery did not verify: ${String(error)}`);
    }
    if (this.random.chance(MISHAP_CHANCE)) {
      findings.count('webhook answers dropped by the receiver');
      return void response.destroy();
    }
    setTimeout(() => response.end(), this.random.int(0, SLOWEST_ANSWER_MS));
  }

  private take(id: string, { stream, position, hash, previousHash }: Recorded): void {
    const { findings } = this.deployment;
    if (this.takenIds.has(id)) return findings.count('webhook deliveries repeated');
    const last = this.lastTaken.get(stream) ?? { position: 0, hash: HASH_BEFORE_FIRST };
    const follows = position === last.position + 1 && previousHash === last.hash;
    findings.check('webhooks', follows, `In ${stream}, ${position} came after ${last.position}.`);
    findings.count('webhook events delivered');
    this.takenIds.add(id);
    this.lastTaken.set(stream, { position, hash });
  }
}
