import { createHash } from 'node:crypto';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Refusal } from '#documents/refusal.js';
import type { Settings } from '#platform/settings.js';

type CookieName = 'session' | 'challenge' | 'signed-out';

/** Holdback's cookies, which no script can read. */
export class BrowserCookies {
  private readonly prefix: string;
  private readonly attributes: { path: string; httpOnly: boolean; sameSite: 'lax'; secure: boolean };

  private constructor(readonly publicUrl: URL) {
    const secure = publicUrl.protocol === 'https:';
    // Browsers let no neighbouring host set a __Host- cookie. The hash keeps apart installations that share a host.
    const installation = createHash('sha256').update(publicUrl.href).digest('hex').slice(0, 6);
    this.prefix = `${secure ? '__Host-' : ''}holdback-${installation}-`;
    // Lax, since the provider sends the browser back from another site.
    this.attributes = { path: '/', httpOnly: true, sameSite: 'lax', secure };
  }

  /** With no provider there are none, and sessions from before count for nothing. */
  static of({ HOLDBACK_OIDC_ISSUER, HOLDBACK_PUBLIC_URL }: Settings): BrowserCookies | undefined {
    return HOLDBACK_OIDC_ISSUER ? new BrowserCookies(new URL(HOLDBACK_PUBLIC_URL!)) : undefined;
  }

  get({ server, headers }: FastifyRequest, name: CookieName): string | undefined {
    return server.parseCookie(headers.cookie ?? '')[this.prefix + name];
  }

  set(reply: FastifyReply, name: CookieName, value: string, seconds: number): void {
    void reply.setCookie(this.prefix + name, value, { ...this.attributes, maxAge: Math.ceil(seconds) });
  }

  clear(reply: FastifyReply, name: CookieName): void {
    void reply.clearCookie(this.prefix + name, this.attributes);
  }

  /**
   * A browser adds the cookie whichever page asks, and SameSite lets in the company's other hosts and ports. So a
   * request must not say that it comes from elsewhere, and a write must say that it comes from here.
   */
  requireOwnPage({ method, headers }: FastifyRequest): void {
    const site = headers['sec-fetch-site'];
    const { origin } = this.publicUrl;
    const isOwn =
      site !== undefined && site !== 'none'
        ? site === 'same-origin'
        : headers.origin === origin || (headers.origin === undefined && ['GET', 'HEAD'].includes(method));
    if (isOwn) return;
    throw new Refusal(
      'forbidden',
      `A session works only from the console at ${this.publicUrl.href}.`,
      'Open it there, or use a key.',
    );
  }
}
