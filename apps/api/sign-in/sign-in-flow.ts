import type { FastifyReply, FastifyRequest } from 'fastify';
import { Credentials } from '#access/credentials.js';
import { IdentityProvider } from '#access/identity-provider.js';
import { accessOf } from '#access/person.js';
import { beginSession, endOwnSession } from '#access/sessions.js';
import type { Platform } from '#platform/platform.module.js';
import type { BrowserCookies } from './browser-cookies.js';

const CHALLENGE_SECONDS = 900;
const SIGNED_OUT_SECONDS = 30 * 86_400;

/** The console has a sentence for each. */
type Failure = 'unreachable' | 'expired' | 'denied' | 'no-role' | 'failed';

/** Takes a browser to the provider and back, and gives it a session. */
export class SignInFlow {
  private readonly provider: IdentityProvider;

  constructor(
    private readonly platform: Platform,
    private readonly cookies: BrowserCookies,
  ) {
    this.provider = new IdentityProvider(platform.settings, this.urlOf('auth/callback').href);
  }

  async status(request: FastifyRequest): Promise<{ loginUrl: string; signedIn: boolean }> {
    const { database, clock } = this.platform;
    const secret = this.cookies.get(request, 'session');
    const session = secret && (await new Credentials(database, clock).find({ kind: 'session', secret }));
    return { loginUrl: this.urlOf('auth/login').href, signedIn: Boolean(session) };
  }

  /** `?page=` is the console's page to come back to. It only ever goes after the #, so it cannot lead elsewhere. */
  async login(reply: FastifyReply): Promise<FastifyReply> {
    const asked = (reply.request.query as { page?: unknown }).page;
    const page = typeof asked === 'string' && /^\/[!-~]{0,500}$/.test(asked) ? asked : '/';
    // After a sign-out at a shared desk, the provider must not let the next person in as the last.
    const afresh = this.cookies.get(reply.request, 'signed-out') !== undefined;
    try {
      const { url, challenge } = await this.provider.begin(afresh);
      this.cookies.set(
        reply,
        'challenge',
        new URLSearchParams({ ...challenge, page }).toString(),
        CHALLENGE_SECONDS,
      );
      return reply.redirect(url.href);
    } catch (error) {
      return this.refuse(reply, page, 'unreachable', { cause: causeOf(error) });
    }
  }

  async callback(reply: FastifyReply): Promise<FastifyReply> {
    const { request } = reply;
    const kept = new URLSearchParams(this.cookies.get(request, 'challenge'));
    const [state, nonce, verifier, page] = ['state', 'nonce', 'verifier', 'page'].map(
      (name) => kept.get(name) ?? '',
    );
    const answer = this.urlOf(request.url);
    if (!state || answer.searchParams.get('state') !== state) return this.refuse(reply, page, 'expired');
    this.cookies.clear(reply, 'challenge');

    try {
      const { groups, ...person } = await this.provider.finish(answer.search, { state, nonce, verifier });
      const { settings, database, clock, logger } = this.platform;
      const access = accessOf(groups ?? [], settings.HOLDBACK_OIDC_ROLES!);
      if (!access)
        return this.refuse(reply, page, 'no-role', { actor: person.name, groups: groups ?? 'no such claim' });

      await this.endSessionOf(request);
      const hours = settings.HOLDBACK_SESSION_HOURS;
      const secret = await beginSession(database.manager, { ...person, ...access }, clock.now(), hours);
      this.cookies.set(reply, 'session', secret, 3_600 * hours);
      this.cookies.clear(reply, 'signed-out');
      logger.info({ actor: person.name, role: access.role }, 'Someone signed in');
      return reply.redirect(this.urlOf(`#${page}`).href);
    } catch (error) {
      const failure = answer.searchParams.get('error') === 'access_denied' ? 'denied' : 'failed';
      return this.refuse(reply, page, failure, { cause: causeOf(error) });
    }
  }

  async logout(reply: FastifyReply): Promise<FastifyReply> {
    this.cookies.requireOwnPage(reply.request);
    await this.endSessionOf(reply.request);
    this.cookies.clear(reply, 'session');
    this.cookies.set(reply, 'signed-out', 'yes', SIGNED_OUT_SECONDS);
    return reply.status(204).send();
  }

  private async endSessionOf(request: FastifyRequest): Promise<void> {
    const secret = this.cookies.get(request, 'session');
    if (secret) await endOwnSession(this.platform.database.manager, secret, this.platform.clock.now());
  }

  private refuse(reply: FastifyReply, page: string, failure: Failure, details: object = {}): FastifyReply {
    this.platform.logger.warn({ failure, ...details }, 'A sign-in was refused');
    return reply.redirect(this.urlOf(`?sign-in=${failure}#${page}`).href);
  }

  private urlOf(relative: string): URL {
    return new URL(relative, this.cookies.publicUrl);
  }
}

/** The library's own message is general. What an operator needs is the provider's word, or the cause beneath. */
function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return '';
  const { error: code, error_description: description } = error as {
    error?: string;
    error_description?: string;
  };
  return [error.message, code, description, causeOf(error.cause)].filter(Boolean).join(': ');
}
