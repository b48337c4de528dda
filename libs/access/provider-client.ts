import * as openid from 'openid-client';
import type { Settings } from '#platform/settings.js';

export const TIME_LIMIT_SECONDS = 10;
const DISCOVERY_KEPT_MS = 600_000;

export type Tokens = Awaited<ReturnType<typeof openid.authorizationCodeGrant>>;

/** Holdback's registration at the provider, with its secret sent in one of the two ways. */
export class ProviderClient {
  private discovered: { configuration: Promise<openid.Configuration>; until: number } | undefined;

  /** The usual way is the body where that is offered, since providers disagree on how a header is encoded. */
  constructor(
    private readonly settings: Settings,
    private readonly way: 'usual' | 'other',
  ) {}

  /** Asked for only when needed, so that Holdback starts, and keys work, while the provider is down. */
  configuration(): Promise<openid.Configuration> {
    if (!this.discovered || performance.now() > this.discovered.until) {
      const configuration = this.discover();
      this.discovered = { configuration, until: performance.now() + DISCOVERY_KEPT_MS };
      configuration.catch(() => (this.discovered = undefined));
    }
    return this.discovered.configuration;
  }

  async redeem(answer: URL, checks: openid.AuthorizationCodeGrantChecks): Promise<Tokens> {
    return openid.authorizationCodeGrant(await this.configuration(), answer, checks).catch(withChallengeBody);
  }

  private discover(): Promise<openid.Configuration> {
    const {
      HOLDBACK_OIDC_ISSUER,
      HOLDBACK_OIDC_CLIENT_ID,
      HOLDBACK_OIDC_CLIENT_SECRET: secret,
    } = this.settings;
    const issuer = new URL(HOLDBACK_OIDC_ISSUER!);
    // The settings allow plain HTTP only on loopback.
    const insecure = issuer.protocol === 'http:' ? [openid.allowInsecureRequests] : [];
    const authentication = secret ? this.bySecret(secret) : openid.None();
    return openid.discovery(issuer, HOLDBACK_OIDC_CLIENT_ID!, undefined, authentication, {
      timeout: TIME_LIMIT_SECONDS,
      execute: [openid.enableNonRepudiationChecks, ...insecure],
    });
  }

  private bySecret(secret: string): openid.ClientAuth {
    return (server, ...request) => {
      const offersBody =
        server.token_endpoint_auth_methods_supported?.includes('client_secret_post') ?? false;
      const inBody = offersBody === (this.way === 'usual');
      return (inBody ? openid.ClientSecretPost : openid.ClientSecretBasic)(secret)(server, ...request);
    };
  }
}

/** Whether the provider turned down the request for tokens for another reason than its code. */
export function mayBeAboutSecret(error: unknown): boolean {
  const {
    status,
    error: code,
    cause,
  } = error as { status?: number; error?: string; cause?: { status?: number } };
  return [400, 401, 403].includes(status ?? cause?.status ?? 0) && code !== 'invalid_grant';
}

/** With a WWW-Authenticate header, the library leaves unread the body that says what is wrong. */
async function withChallengeBody(error: unknown): Promise<never> {
  if (!(error instanceof openid.WWWAuthenticateChallengeError)) throw error;
  const body = (await error.response.json().catch(() => null)) as Record<string, unknown> | null;
  throw Object.assign(error, {
    error: body?.error ?? 'invalid_client',
    error_description: body?.error_description,
  });
}
