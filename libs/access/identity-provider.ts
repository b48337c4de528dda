import * as openid from 'openid-client';
import type { Settings } from '#platform/settings.js';
import { groupsIn, nameIn, storable, type Claims } from './person.js';

const TIME_LIMIT_SECONDS = 10;
const DISCOVERY_KEPT_MS = 600_000;

export interface Person {
  issuer: string;
  subject: string;
  name: string;
  /** Undefined if the provider sent no such claim. */
  groups: string[] | undefined;
}

/** What the browser keeps during a sign-in, so that any node can finish it, and no other browser can. */
export interface Challenge {
  state: string;
  nonce: string;
  verifier: string;
}

/** The company's OpenID Connect provider, by the authorization code flow with PKCE. */
export class IdentityProvider {
  private discovered: { configuration: Promise<openid.Configuration>; until: number } | undefined;

  constructor(
    private readonly settings: Settings,
    private readonly callbackUrl: string,
  ) {}

  /** With `afresh`, the provider asks who it is even if it remembers someone. */
  async begin(afresh: boolean): Promise<{ url: URL; challenge: Challenge }> {
    const configuration = await this.configuration();
    const [state, nonce, verifier] = [
      openid.randomState(),
      openid.randomNonce(),
      openid.randomPKCECodeVerifier(),
    ];
    // Some providers send groups only under this scope, and others refuse a scope that they do not know.
    const hasGroupScope = configuration.serverMetadata().scopes_supported?.includes('groups');
    const url = openid.buildAuthorizationUrl(configuration, {
      redirect_uri: this.callbackUrl,
      scope: this.settings.HOLDBACK_OIDC_SCOPES ?? `openid profile email${hasGroupScope ? ' groups' : ''}`,
      state,
      nonce,
      code_challenge: await openid.calculatePKCECodeChallenge(verifier),
      code_challenge_method: 'S256',
      ...(afresh && { prompt: 'login' }),
    });
    return { url, challenge: { state, nonce, verifier } };
  }

  /** `query` is what the provider sent the browser back with. */
  async finish(query: string, { state, nonce, verifier }: Challenge): Promise<Person> {
    const configuration = await this.configuration();
    const tokens = await openid.authorizationCodeGrant(configuration, new URL(query, this.callbackUrl), {
      expectedState: state,
      expectedNonce: nonce,
      pkceCodeVerifier: verifier,
    });
    const token = tokens.claims()!;
    const groupsClaim = this.settings.HOLDBACK_OIDC_GROUPS_CLAIM;
    // Providers differ in what they put into the ID token, and what they keep for their userinfo endpoint.
    const isEnough = nameIn(token) !== undefined && groupsIn(token, groupsClaim) !== undefined;
    const claims: Claims =
      isEnough || !configuration.serverMetadata().userinfo_endpoint
        ? token
        : { ...(await openid.fetchUserInfo(configuration, tokens.access_token, token.sub)), ...token };
    const name = nameIn(claims) ?? storable(token.sub);
    return { issuer: token.iss, subject: token.sub, name, groups: groupsIn(claims, groupsClaim) };
  }

  /** Asked for only when needed, so that Holdback starts, and keys work, while the provider is down. */
  private configuration(): Promise<openid.Configuration> {
    if (!this.discovered || performance.now() > this.discovered.until) {
      const configuration = this.discover();
      this.discovered = { configuration, until: performance.now() + DISCOVERY_KEPT_MS };
      configuration.catch(() => (this.discovered = undefined));
    }
    return this.discovered.configuration;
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
    return openid.discovery(
      issuer,
      HOLDBACK_OIDC_CLIENT_ID!,
      undefined,
      secret ? bySecret(secret) : openid.None(),
      {
        timeout: TIME_LIMIT_SECONDS,
        execute: [openid.enableNonRepudiationChecks, ...insecure],
      },
    );
  }
}

/** In the body where that is offered, since providers disagree on how a secret in the header is encoded. */
function bySecret(secret: string): openid.ClientAuth {
  return (server, ...request) => {
    const inBody = server.token_endpoint_auth_methods_supported?.includes('client_secret_post');
    return (inBody ? openid.ClientSecretPost : openid.ClientSecretBasic)(secret)(server, ...request);
  };
}
