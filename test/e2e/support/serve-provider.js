// A real OpenID provider on loopback, with a login page that asks only for a name.
import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import Provider from 'oidc-provider';

const { client, groups } = JSON.parse(process.argv[2]);
const LOGIN_PAGE = `<!doctype html><html lang="en"><title>Company login</title><link rel="icon" href="data:,">
  <form><label>User <input name="user"></label><button>Log in</button></form>`;

// By name, so that a browser takes it for another site than Holdback's 127.0.0.1.
const server = createServer().listen(0, 'localhost');
await once(server, 'listening');
const issuer = `http://localhost:${server.address().port}`;

const provider = new Provider(issuer, {
  clients: [client],
  jwks: { keys: [generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({ format: 'jwk' })] },
  cookies: { keys: ['for-tests-only'] },
  pkce: { required: () => true },
  features: { devInteractions: { enabled: false }, backchannelLogout: { enabled: true } },
  // The client that it tells of a sign-out is on loopback too.
  fetch: (url, options) => fetch(url, { ...options, dispatcher: undefined }),
  claims: { email: ['email'], profile: ['name'], groups: ['groups'] },
  findAccount: (_context, user) => ({
    accountId: user,
    claims: () => ({ sub: user, name: user, email: `${user}@example.com`, groups: groups[user] }),
  }),
});

async function logIn(request, response) {
  const user = new URL(request.url, issuer).searchParams.get('user');
  if (user === null) return response.setHeader('content-type', 'text/html').end(LOGIN_PAGE);
  if (!(user in groups)) return provider.interactionFinished(request, response, { error: 'access_denied' });
  const grant = new provider.Grant({ accountId: user, clientId: client.client_id });
  grant.addOIDCScope('openid profile email groups');
  const result = { login: { accountId: user }, consent: { grantId: await grant.save() } };
  return provider.interactionFinished(request, response, result);
}

const serveProtocol = provider.callback();
server.on('request', (request, response) =>
  request.url.startsWith('/interaction/') ? logIn(request, response) : serveProtocol(request, response),
);
process.on('disconnect', () => process.exit());
process.send(issuer);
