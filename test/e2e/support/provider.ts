import { fork } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { join } from 'node:path';
import { lastingPort } from '../../rig/ports';
import type { Site } from './site';

const GROUPS = { ana: ['it', 'staff'], ben: ['north-shift'], cy: ['staff'], dee: ['audit'] };

/** Starts an OpenID provider. `env` makes a node its client, at `url`. */
export async function startProvider(publicUrl?: string, registration?: (url: string) => object) {
  const port = await lastingPort();
  const url = publicUrl ?? `http://127.0.0.1:${port}`;
  const client = {
    client_id: 'holdback',
    client_secret: 'a secret: +/%',
    redirect_uris: [`${url}/auth/callback`],
    ...registration?.(url),
  };
  const child = fork(join(__dirname, 'serve-provider.js'), [JSON.stringify({ client, groups: GROUPS })], {
    execArgv: [],
    stdio: 'ignore',
  });
  const exit = once(child, 'exit');
  const [issuer] = await Promise.race([once(child, 'message'), exit]);
  if (typeof issuer !== 'string') throw new Error('The provider did not start.');
  return {
    url,
    issuer,
    env: {
      PORT: String(port),
      HOLDBACK_PUBLIC_URL: url,
      HOLDBACK_OIDC_ISSUER: issuer,
      HOLDBACK_OIDC_CLIENT_ID: client.client_id,
      HOLDBACK_OIDC_CLIENT_SECRET: client.client_secret,
      HOLDBACK_OIDC_ROLES: 'it=admin,north-shift=dispatcher:north,audit=auditor',
    },
    stop: () => (child.kill(), exit),
  };
}

export type Provider = Awaited<ReturnType<typeof startProvider>>;

/** For tests that need a session's id, and no one to use it. */
export async function insertSession(site: Site, fleets: string[] | null = null) {
  const id = randomUUID();
  await site.sql(
    "INSERT INTO sessions VALUES ($1, 'dee', '', 'dee', 'auditor', $2, $3, now(), now() + '1 day')",
    [id, fleets, id],
  );
  return id;
}

/** As much of a browser as a sign-in needs. What it asks of the public address goes to `node`, as through a proxy. */
export class Visitor {
  readonly cookies = new Map<string, string>();
  readonly setCookies: string[] = [];

  constructor(
    private readonly provider: Pick<Provider, 'url' | 'issuer'>,
    public node: string,
  ) {}

  get cookie() {
    return [...this.cookies].map(([name, value]) => `${name}=${value}`).join('; ');
  }

  async send(
    method: string,
    address: string,
    body?: object,
    headers: object = { origin: new URL(this.provider.url).origin },
  ) {
    const url = address.startsWith(this.provider.issuer)
      ? address
      : this.node + address.replace(this.provider.url, '');
    const response = await fetch(url, {
      method,
      redirect: 'manual',
      body: JSON.stringify(body),
      headers: { cookie: this.cookie, ...headers },
    });
    for (const line of response.headers.getSetCookie()) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(line);
      if (value) this.cookies.set(name, value);
      else this.cookies.delete(name);
      this.setCookies.push(line);
    }
    const text = await response.text();
    const { status } = response;
    return {
      status,
      location: response.headers.get('location'),
      body: text.startsWith('{') ? JSON.parse(text) : text,
    };
  }

  /** Logs in at the provider, and returns the address that it sends the browser back to. */
  async logIn(user: string, query = '') {
    let { location } = await this.send('GET', `/auth/login${query}`);
    while (!location.startsWith(this.provider.url)) {
      const next = new URL(location, this.provider.issuer);
      if (next.pathname.startsWith('/interaction/')) next.searchParams.set('user', user);
      ({ location } = await this.send('GET', next.href, undefined, {}));
    }
    return location;
  }

  /** Returns where in the console it ends up. */
  async signIn(user: string, query = '') {
    return (await this.send('GET', await this.logIn(user, query))).location.replace(this.provider.url, '');
  }
}
