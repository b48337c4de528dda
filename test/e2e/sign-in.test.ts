import { once } from 'node:events';
import { get, type IncomingMessage } from 'node:http';
import type { Client } from './support/client';
import { newFleet, SMALL_FLEET } from './support/fleets';
import type { Node } from './support/node';
import { eventually } from './support/processes';
import { startProvider, Visitor, type Provider } from './support/provider';
import { useSite } from './support/site';

// As behind a proxy that ends TLS. Nothing is sent to this name.
const PUBLIC_URL = 'https://yard.test/holdback';
const MORNING = '2026-03-02T06:00:00.000Z';

const site = useSite();
let provider: Provider;
let node: Node;
let other: Node;
let api: Client;

beforeAll(async () => {
  provider = await startProvider(PUBLIC_URL);
  const start = () => site.start({ role: 'api', now: MORNING, env: { ...provider.env, PORT: '0' } });
  [node, other] = await Promise.all([start(), start()]);
  api = node.api;
});
afterAll(() => provider.stop());

const newVisitor = () => new Visitor(provider, api.url);
const statusOf = async (visitor: Visitor) => (await visitor.send('GET', '/v1/me')).status;

async function signedIn(user: string) {
  const visitor = newVisitor();
  expect(await visitor.signIn(user)).toBe('/#/');
  return visitor;
}

test("groups give a role and fleets, events name the person, and any node finishes another's sign-in", async () => {
  const ben = newVisitor();
  const callback = await ben.logIn('ben', '?page=/fleets/north/day');
  ben.node = other.api.url;
  expect((await ben.send('GET', callback)).location).toBe(`${PUBLIC_URL}/#/fleets/north/day`);

  const { body: me } = await ben.send('GET', '/v1/me');
  expect(me).toMatchObject({ name: 'ben@example.com', role: 'dispatcher', fleets: ['north'] });
  expect((await ben.send('PUT', '/v1/fleets/north', SMALL_FLEET)).status).toBeLessThan(300);
  expect((await ben.send('PUT', '/v1/fleets/south', SMALL_FLEET)).status).toBe(403);
  expect((await ben.send('GET', '/v1/sessions')).status).toBe(403);
  expect(await api.all('/v1/fleets/north/events')).toMatchObject([
    { actor: 'ben@example.com', keyId: me.id },
  ]);
  expect(await api.all('/v1/sessions')).toEqual([
    { ...me, issuer: provider.issuer, subject: 'ben', expiresAt: '2026-03-02T18:00:00.000Z' },
  ]);
});

test.each([
  ['cy', 'no-role'],
  ['a stranger', 'denied'],
])('%s is refused: %s', async (user, failure) => {
  const visitor = newVisitor();
  expect([await visitor.signIn(user), await statusOf(visitor)]).toEqual([`/?sign-in=${failure}#/`, 401]);
});

test('a callback works once, and only in the browser that began it', async () => {
  const [ana, victim, copy] = [newVisitor(), newVisitor(), newVisitor()];
  const callback = await ana.logIn('ana');
  expect((await victim.send('GET', callback)).location).toContain('sign-in=expired');

  // Under the victim's own state, the code still lacks its PKCE verifier.
  const state = new URL((await victim.send('GET', '/auth/login')).location).searchParams.get('state');
  const foreign = (await newVisitor().logIn('ana')).replace(/state=[^&]+/, `state=${state}`);
  expect((await victim.send('GET', foreign)).location).toContain('sign-in=failed');

  for (const cookie of ana.cookies) copy.cookies.set(...cookie);
  await ana.send('GET', callback);
  expect((await copy.send('GET', callback)).location).toContain('sign-in=failed');
  expect(await Promise.all([ana, victim, copy].map(statusOf))).toEqual([200, 401, 401]);
});

test("a Location keeps the proxy's sub-path, and a node that is called directly takes it too", async () => {
  const { D } = await newFleet(api);
  const locationWith = async (headers: object) =>
    (await api.send('POST', `${D}/runs`, { totalDemand: 30 }, headers)).headers.get('location');
  const location = await locationWith({});
  expect(location).toMatch(/^\/holdback\/v1\/runs\//);
  expect((await api.get(location)).status).toBe('queued');
  expect(await locationWith({ 'x-forwarded-prefix': '/yard/' })).toMatch(/^\/yard\/v1\/runs\//);
  expect(await locationWith({ 'x-forwarded-prefix': '//elsewhere.test' })).toMatch(/^\/holdback\/v1\//);
});

test('the way back leads only into the console', async () => {
  expect(await newVisitor().signIn('ana', '?page=//elsewhere.test')).toBe('/#//elsewhere.test');
  expect(await newVisitor().signIn('ana', '?page=https://elsewhere.test%0d%0a')).toBe('/#/');
});

test('a session is kept from scripts, from other sites, from the database and from the log', async () => {
  const ana = await signedIn('ana');
  const line = ana.setCookies.find((line) => line.includes('-session='));
  expect(line).toMatch(/^__Host-.*; Max-Age=43200; Path=\/; HttpOnly; Secure; SameSite=Lax$/);

  const foreign = [
    { origin: 'https://wiki.yard.test' },
    { origin: 'null' },
    { 'sec-fetch-site': 'same-site' },
  ];
  for (const headers of [...foreign, {}]) {
    expect((await ana.send('PUT', '/v1/fleets/forged', SMALL_FLEET, headers)).status).toBe(403);
    expect((await ana.send('POST', '/auth/logout', undefined, headers)).status).toBe(403);
  }
  for (const headers of foreign)
    expect((await ana.send('GET', '/v1/me', undefined, headers)).status).toBe(403);
  expect((await ana.send('GET', '/v1/me', undefined, {})).status).toBe(200);

  const [, secret] = /=([^;]+)/.exec(line);
  expect((await api.as(secret).send('GET', '/v1/me')).status).toBe(401);
  expect(JSON.stringify([await site.sql('SELECT * FROM sessions'), node.output])).not.toContain(secret);
});

test('a key outranks a cookie, and a person can make one', async () => {
  const ana = await signedIn('ana');
  const { key } = (await ana.send('POST', '/v1/keys', { name: 'script', role: 'auditor' })).body;
  const withKey = (secret: string) =>
    ana.send('GET', '/v1/me', undefined, { authorization: `Bearer ${secret}` });
  expect([(await withKey(key)).body.name, (await withKey('wrong')).status]).toEqual(['script', 401]);
});

test('signing out ends the session everywhere, and the provider then asks again who it is', async () => {
  const [ana, copy] = [await signedIn('ana'), new Visitor(provider, other.api.url)];
  for (const cookie of ana.cookies) copy.cookies.set(...cookie);
  expect((await copy.send('GET', '/auth/status')).body).toEqual({
    loginUrl: `${PUBLIC_URL}/auth/login`,
    signedIn: true,
  });
  expect((await ana.send('POST', '/auth/logout')).status).toBe(204);
  expect([await statusOf(copy), (await copy.send('GET', '/auth/status')).body.signedIn]).toEqual([
    401,
    false,
  ]);
  expect((await ana.send('GET', '/auth/login')).location).toContain('prompt=login');
});

describe('an export that is still open', () => {
  let F: string;
  beforeAll(async () => {
    ({ F } = await newFleet(api));
    // Far more than the sockets' buffers hold.
    await site.sql(
      `WITH moved AS (UPDATE streams SET position = 600 WHERE id = $1)
       INSERT INTO events SELECT $1, n, 'DepotSaved', NULL, now(), 'filler', '{"":"' || repeat('x', 100000) || '"}', ''
       FROM generate_series(2, 600) n`,
      [F.split('/').pop()],
    );
  });

  const pausedExport = async (headers: Record<string, string>) =>
    (await once(get(`${other.api.url}${F}/audit/export`, { headers }), 'response'))[0] as IncomingMessage;
  const openCount = async () => /^holdback_streams_open (\d+)/m.exec(await other.api.get('/metrics'))[1];

  test('breaks off when its key or session is revoked on another node, and no other does', async () => {
    const dee = await signedIn('dee');
    const { key, id } = await api.post('/v1/keys', { name: 'leaver', role: 'auditor' });
    const [byKey, bySession, kept] = await Promise.all(
      [
        { authorization: `Bearer ${key}` },
        { cookie: dee.cookie },
        { authorization: `Bearer ${api.key}` },
      ].map(pausedExport),
    );
    expect(await openCount()).toBe('3');
    await api.ok('DELETE', `/v1/keys/${id}`);
    await api.ok('DELETE', `/v1/sessions/${(await dee.send('GET', '/v1/me')).body.id}`);
    await eventually(async () => (await openCount()) === '1');

    for (const cut of [byKey, bySession]) await expect(once(cut.resume(), 'end')).rejects.toThrow('aborted');
    await once(kept.resume(), 'end');
    expect(await statusOf(dee)).toBe(401);
  });
});

test('a session expires, with its stream, and stays on record', async () => {
  const ana = await signedIn('ana');
  const { id } = (await ana.send('GET', '/v1/me')).body;
  const stream = await api
    .as(null)
    .open('GET', `${(await newFleet(api)).F}/events/stream`, undefined, { cookie: ana.cookie });
  await node.setClock('2026-03-02T17:59:59Z');
  expect(await statusOf(ana)).toBe(200);
  await node.setClock('2026-03-02T18:00:00Z');
  expect(await statusOf(ana)).toBe(401);
  expect(await stream.text()).toContain('FleetDefined');
  expect(await api.all('/v1/sessions')).toEqual([]);
  expect(await api.all('/v1/sessions?ended=true&limit=2')).toContainEqual(
    expect.objectContaining({ id, subject: 'ana' }),
  );
});

test('with no provider set, there is no sign-in, and a cookie counts for nothing', async () => {
  const ana = await signedIn('ana');
  ana.node = (await site.start({ role: 'api', now: MORNING })).api.url;
  expect((await ana.send('GET', '/auth/status')).body).toEqual({ loginUrl: null, signedIn: false });
  expect([(await ana.send('GET', '/auth/login')).status, await statusOf(ana)]).toEqual([404, 401]);
});

test('while the provider is down, sessions and keys work, and a sign-in says why it cannot', async () => {
  const ana = await signedIn('ana');
  await provider.stop();
  const late = await site.start({ role: 'api', now: MORNING, env: { ...provider.env, PORT: '0' } });
  ana.node = late.api.url;
  expect([await statusOf(ana), (await late.api.get('/v1/me')).role]).toEqual([200, 'admin']);
  expect((await ana.send('GET', '/auth/login')).location).toBe(`${PUBLIC_URL}/?sign-in=unreachable#/`);
  await eventually(() => late.output.stderr.includes('ECONNREFUSED'));
});
