import type { FastifyInstance, FastifyRequest } from 'fastify';
import { RateLimiterMemory, type RateLimiterRes } from 'rate-limiter-flexible';
import { actorOfKey } from '#access/actor.js';
import type { Credential, Credentials } from '#access/credentials.js';
import { LiveHashes } from '#access/live-hashes.js';
import type { Key } from '#documents/key.js';
import { SERVER_LIMITS } from '#documents/limits.js';
import { Refusal } from '#documents/refusal.js';
import type { Settings } from '#platform/settings.js';
import { BrowserCookies } from '../sign-in/browser-cookies.js';
import { isKeyed } from './request-hooks.js';

const SEND_A_KEY = 'Send a live one, as "Authorization: Bearer KEY".';

/** Keys and rates are checked before the body is read, so that a stranger cannot make the server hold one. */
export function admitRequests(fastify: FastifyInstance, credentials: Credentials, settings: Settings): void {
  const mostPerSecond = settings.HOLDBACK_REQUESTS_PER_SECOND;
  const cookies = BrowserCookies.of(settings);
  const signIns = new SignIns(credentials);
  const requests = new RateLimiterMemory({ points: mostPerSecond, duration: 1 });
  fastify.addHook('onRequest', async (request, reply) => {
    const keyed = isKeyed(request);
    if (keyed) {
      void reply.header('Cache-Control', 'no-store');
      const credential = credentialOf(request, cookies);
      request.key = await signIns.keyOf(credential, request.ip);
      request.secret = credential.secret;
      const { name } = request.key;
      request.actor = credential.kind === 'key' ? actorOfKey(name, cookies !== undefined) : name;
    }
    const { consumedPoints } = await requests.penalty(keyed ? request.key.id : request.ip);
    if (consumedPoints <= mostPerSecond) return;
    const reason = `This ${keyed ? 'key' : 'address'} has sent more than ${mostPerSecond} requests in a second.`;
    throw new Refusal('over-limit', reason, 'Slow down, or raise HOLDBACK_REQUESTS_PER_SECOND.');
  });
}

/** A key outranks a cookie. Another scheme in the header does not, since a proxy may add one. */
function credentialOf(request: FastifyRequest, cookies: BrowserCookies | undefined): Credential {
  const key = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1];
  if (key) return { kind: 'key', secret: key };
  const session = cookies?.get(request, 'session');
  if (!cookies || !session) throw new Refusal('unauthenticated', 'No key was given.', SEND_A_KEY);
  cookies.requireOwnPage(request);
  return { kind: 'session', secret: session };
}

/** Many callers may share an address, so its failures slow and refuse only wrong keys. */
class SignIns {
  private readonly failures = new RateLimiterMemory({
    points: SERVER_LIMITS.failedSignInsPerMinute,
    duration: 60,
  });
  private readonly liveHashes: LiveHashes;

  constructor(private readonly credentials: Credentials) {
    this.liveHashes = new LiveHashes(credentials);
  }

  async keyOf(credential: Credential, address: string): Promise<Key> {
    const failures = await this.failures.get(address);
    const overLimit = failures?.remainingPoints === 0 && failures.msBeforeNext > 0;
    const worthAsking = !overLimit || (await this.liveHashes.mayInclude(credential.secret));
    const key = worthAsking && (await this.credentials.find(credential));
    if (key) return key;
    if (!overLimit) await this.failures.penalty(address);
    if (credential.kind === 'session')
      throw new Refusal('unauthenticated', 'The session has ended.', 'Sign in again.');
    if (overLimit) throw tooManyFailures(failures);
    throw new Refusal('unauthenticated', 'The key is unknown, or revoked.', SEND_A_KEY);
  }
}

function tooManyFailures({ msBeforeNext }: RateLimiterRes): Refusal {
  const reason = 'The key is unknown, or revoked, and this address has sent too many such keys.';
  return new Refusal('over-limit', reason, SEND_A_KEY, Math.ceil(msBeforeNext / 1000));
}
