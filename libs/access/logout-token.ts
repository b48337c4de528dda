import { createRemoteJWKSet, jwtVerify, type JWTVerifyGetKey } from 'jose';
import type { Configuration } from 'openid-client';
import { TIME_LIMIT_SECONDS } from './provider-client.js';

const LOGOUT_EVENT = 'http://schemas.openid.net/event/backchannel-logout';

/** Whose sessions are to end: those of one login at the provider, or all of a person's. */
export type SignedOut = { issuer?: string } & ({ providerSession: string } | { subject: string });

const keySets = new WeakMap<Configuration, JWTVerifyGetKey>();

/** By OpenID Connect Back-Channel Logout. Throws unless the provider has just signed it, for this client. */
export async function readLogoutToken(configuration: Configuration, token: string): Promise<SignedOut> {
  const { issuer, jwks_uri } = configuration.serverMetadata();
  if (!keySets.has(configuration))
    keySets.set(
      configuration,
      createRemoteJWKSet(new URL(jwks_uri!), { timeoutDuration: 1000 * TIME_LIMIT_SECONDS }),
    );
  const { payload } = await jwtVerify<{ events?: Record<string, unknown> }>(
    token,
    keySets.get(configuration)!,
    {
      issuer,
      audience: configuration.clientMetadata().client_id,
      maxTokenAge: '5 minutes',
      clockTolerance: '30 seconds',
    },
  );
  const { events, nonce, sid, sub } = payload;
  if (!events?.[LOGOUT_EVENT] || nonce !== undefined) throw new Error('It is not a logout token.');
  if (sid && typeof sid === 'string') return { issuer, providerSession: sid };
  if (sub && typeof sub === 'string') return { issuer, subject: sub };
  throw new Error('It names no session and no person.');
}
