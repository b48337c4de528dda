import type { FastifyInstance, FastifyRequest } from 'fastify';
import { RateLimiterMemory, type RateLimiterRes } from 'rate-limiter-flexible';
import type { DataSource } from 'typeorm';
import { findLiveKey } from '#access/authenticate.js';
import { LiveHashes } from '#access/live-hashes.js';
import type { Key } from '#documents/key.js';
import { SERVER_LIMITS } from '#documents/limits.js';
import { Refusal } from '#documents/refusal.js';
import { isKeyed, secretOf } from './request-hooks.js';

const SEND_A_KEY = 'Send a live one, as "Authorization: Bearer KEY".';

/** Keys and rates are checked before the body is read, so that a stranger cannot make the server hold one. */
export function admitRequests(fastify: FastifyInstance, database: DataSource, mostPerSecond: number): void {
  const signIns = new SignIns(database);
  const requests = new RateLimiterMemory({ points: mostPerSecond, duration: 1 });
  fastify.addHook('onRequest', async (request, reply) => {
    const keyed = isKeyed(request);
    if (keyed) {
      void reply.header('Cache-Control', 'no-store');
      request.key = await signIns.keyOf(request);
    }
    const { consumedPoints } = await requests.penalty(keyed ? request.key.id : request.ip);
    if (consumedPoints <= mostPerSecond) return;
    const reason = `This ${keyed ? 'key' : 'address'} has sent more than ${mostPerSecond} requests in a second.`;
    throw new Refusal('over-limit', reason, 'Slow down, or raise HOLDBACK_REQUESTS_PER_SECOND.');
  });
}

/** Many callers may share an address, so its failures slow and refuse only wrong keys. */
class SignIns {
  private readonly failures = new RateLimiterMemory({
    points: SERVER_LIMITS.failedSignInsPerMinute,
    duration: 60,
  });
  private readonly liveHashes: LiveHashes;

  constructor(private readonly database: DataSource) {
    this.liveHashes = new LiveHashes(database);
  }

  async keyOf(request: FastifyRequest): Promise<Key> {
    const secret = secretOf(request);
    if (!secret) throw new Refusal('unauthenticated', 'No key was given.', SEND_A_KEY);

    const failures = await this.failures.get(request.ip);
    const overLimit = failures?.remainingPoints === 0 && failures.msBeforeNext > 0;
    const worthAsking = !overLimit || (await this.liveHashes.mayInclude(secret));
    const key = worthAsking && (await findLiveKey(this.database, secret));
    if (key) return key;
    if (overLimit) throw tooManyFailures(failures);
    await this.failures.penalty(request.ip);
    throw new Refusal('unauthenticated', 'The key is unknown, or revoked.', SEND_A_KEY);
  }
}

function tooManyFailures({ msBeforeNext }: RateLimiterRes): Refusal {
  const reason = 'The key is unknown, or revoked, and this address has sent too many such keys.';
  return new Refusal('over-limit', reason, SEND_A_KEY, Math.ceil(msBeforeNext / 1000));
}
