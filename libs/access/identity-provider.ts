import { decodeJwt } from 'jose';
import * as openid from 'openid-client';
import type { Settings } from '#platform/settings.js';
import { readLogoutToken, type SignedOut } from './logout-token.js';
import { groupsIn, hasTooManyGroups, listsIn, nameIn, storable, type Claims } from './person.js';
import { mayBeAboutSecret, ProviderClient, type Tokens } from './provider-client.js';
import { SignInFailure } from './sign-in-failure.js';

export interface Person {
  issuer: string;
  subject: string;
  providerSession: string | null;
  name: string;
  groups: string[];
}

/** What the browser keeps during a sign-in, so that any node can finish it, and no other browser can. */
export interface Challenge {
  state: string;
  nonce: string;
  verifier: string;
}

/** The company's OpenID Connect provider, by the authorization code flow with PKCE. */
export class IdentityProvider {
  /** The one that worked last comes first. */
  private clients: ProviderClient[];

  constructor(
    private readonly settings: Settings,
    private readonly callbackUrl: string,
  ) {
    this.clients = [new ProviderClient(settings, 'usual'), new ProviderClient(settings, 'other')];
  }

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
  async finish(query: string, challenge: Challenge): Promise<Person> {
    const tokens = await this.redeem(new URL(query, this.callbackUrl), challenge);
    const token = tokens.claims()!;
    await this.requireListedTenant(token);
    const names = this.settings.HOLDBACK_OIDC_GROUPS_CLAIM.split(',').map((name) => name.trim());
    if (names.includes('groups') && hasTooManyGroups(token) && !groupsIn(token, ...names)) {
      const remedy = 'Send only the groups that are assigned to the application, or use app roles.';
      throw new SignInFailure(
        'too-many-groups',
        `${nameIn(token)} has too many groups for a token. ${remedy}`,
      );
    }

    // Providers differ in what they put into the ID token, the userinfo endpoint's answer and the access token.
    const isEnough = nameIn(token) !== undefined && names.every((name) => groupsIn(token, name));
    const claims: Claims = isEnough ? token : { ...(await this.userInfo(tokens)), ...token };
    const name = nameIn(claims) ?? storable(token.sub);
    const everything = { ...claimsOfAccessToken(tokens), ...claims };
    const groups = groupsIn(everything, ...names);
    if (!groups) {
      throw new SignInFailure(
        'no-groups',
        `No claim "${names.join('" or "')}" came for ${name}. Claims with a list: ${listsIn(everything).join(', ') || 'none'}. ` +
          'Have the provider send it, or set HOLDBACK_OIDC_GROUPS_CLAIM: to email, if it knows no groups.',
      );
    }
    return {
      issuer: token.iss,
      subject: token.sub,
      providerSession: storable(token.sid) || null,
      name,
      groups,
    };
  }

  async signedOutBy(logoutToken: string): Promise<SignedOut> {
    return readLogoutToken(await this.configuration(), logoutToken);
  }

  /** A provider may take the secret in only one way and not say which. A refusal of the secret leaves the code unspent. */
  private async redeem(answer: URL, { state, nonce, verifier }: Challenge): Promise<Tokens> {
    const checks = { expectedState: state, expectedNonce: nonce, pkceCodeVerifier: verifier };
    const [first, second] = this.clients;
    try {
      return await first.redeem(answer, checks);
    } catch (error) {
      if (!this.settings.HOLDBACK_OIDC_CLIENT_SECRET || !mayBeAboutSecret(error)) throw error;
      const tokens = await second.redeem(answer, checks).catch((later: unknown) => {
        throw new Error('With the secret sent either way', { cause: [error, later] });
      });
      this.clients = [second, first];
      return tokens;
    }
  }

  /** Under an issuer that serves every tenant, anyone can make a tenant, and give themselves any role in it. */
  private async requireListedTenant({ tid }: Claims): Promise<void> {
    const tenants = this.settings.HOLDBACK_OIDC_TENANTS;
    const servesEveryTenant = (await this.configuration()).serverMetadata().issuer.includes('{tenantid}');
    const tenant = storable(tid).toLowerCase();
    if (tenants ? tenants.includes(tenant) : !servesEveryTenant) return;
    throw new SignInFailure('tenant', `The tenant "${tenant}" is not in HOLDBACK_OIDC_TENANTS.`);
  }

  private async userInfo(tokens: Tokens): Promise<Claims> {
    const configuration = await this.configuration();
    if (!configuration.serverMetadata().userinfo_endpoint) return {};
    return openid.fetchUserInfo(configuration, tokens.access_token, tokens.claims()!.sub);
  }

  private configuration(): Promise<openid.Configuration> {
    return this.clients[0].configuration();
  }
}

/** It came straight from the token endpoint, beside a signed ID token, so its own signature would add nothing. */
function claimsOfAccessToken(tokens: Tokens): Claims {
  const { iss, sub } = tokens.claims()!;
  try {
    const claims = decodeJwt(tokens.access_token);
    return claims.iss === iss && (claims.sub ?? sub) === sub ? claims : {};
  } catch {
    // Most providers' access tokens are opaque.
    return {};
  }
}
