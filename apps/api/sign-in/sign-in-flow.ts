import type { FastifyReply, FastifyRequest } from 'fastify';
import { Credentials } from '#access/credentials.js';
import { IdentityProvider } from '#access/identity-provider.js';
import { accessOf, storable } from '#access/person.js';
import { beginSession, endOwnSession, endSessionsOf } from '#access/sessions.js';
import { SignInFailure, type Failure } from '#access/sign-in-failure.js';
import type { Platform } from '#platform/platform.module.js';
import type { BrowserCookies } from './browser-cookies.js';

const CHALLENGE_SECONDS = 900;
const SIGNED_OUT_SECONDS = 30 * 86_400;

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
      const { failure, message } = SignInFailure.of(error, 'unreachable');
      return this.refuse(reply, page, failure, { cause: message });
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
      const access = accessOf(groups, settings.HOLDBACK_OIDC_ROLES!);
      if (!access) return this.refuse(reply, page, 'no-role', { actor: person.name, groups });

      await this.endSessionOf(request);
      const hours = settings.HOLDBACK_SESSION_HOURS;
      const secret = await beginSession(database.manager, { ...person, ...access }, clock.now(), hours);
      this.cookies.set(reply, 'session', secret, 3_600 * hours);
      this.cookies.clear(reply, 'signed-out');
      logger.info({ actor: person.name, role: access.role }, 'Someone signed in');
      return reply.redirect(this.urlOf(`#${page}`).href);
    } catch (error) {
      const isDenied = answer.searchParams.get('error') === 'access_denied';
      const { failure, message } = SignInFailure.of(error, isDenied ? 'denied' : 'failed');
      // Or the provider would offer the same wrong account again, unasked.
      if (failure === 'tenant') this.cookies.set(reply, 'signed-out', 'yes', CHALLENGE_SECONDS);
      return this.refuse(reply, page, failure, { cause: message });
    }
  }

  async logout(reply: FastifyReply): Promise<FastifyReply> {
    this.cookies.requireOwnPage(reply.request);
    await this.endSessionOf(reply.request);
    this.cookies.clear(reply, 'session');
    this.cookies.set(reply, 'signed-out', 'yes', SIGNED_OUT_SECONDS);
    return reply.status(204).send();
  }

  /** The provider itself says that someone has signed out there. */
  async backChannelLogout(reply: FastifyReply): Promise<FastifyReply> {
    const { database, clock, logger } = this.platform;
    const token = new URLSearchParams(String(reply.request.body)).get('logout_token') ?? '';
    const signedOut = await this.provider.signedOutBy(token).catch((error: unknown) => {
      logger.warn({ cause: SignInFailure.of(error, 'failed').message }, 'A logout token was refused');
    });
    if (!signedOut) return reply.status(400).send({ error: 'invalid_request' });
    await endSessionsOf(database.manager, signedOut, clock.now());
    return reply.send();
  }

  /** The same from a frame in the provider's page, which gets no cookie. Entra sends no `iss`, so `sid` must do. */
  async frontChannelLogout(reply: FastifyReply): Promise<FastifyReply> {
    const { database, clock } = this.platform;
    const providerSession = storable((reply.request.query as { sid?: unknown }).sid);
    if (!providerSession) return reply.status(400).send({ error: 'invalid_request' });
    await endSessionsOf(database.manager, { providerSession }, clock.now());
    return reply.type('text/plain').send('Signed out.');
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
