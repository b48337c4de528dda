import { SMALL_FLEET } from './support/fleets';
import { MockProvider } from './support/mock-provider';
import type { Node } from './support/node';
import { eventually } from './support/processes';
import { startProvider, Visitor } from './support/provider';
import { useSite } from './support/site';

// Nothing is sent to this name.
const PUBLIC_URL = 'https://yard.test';
const OURS = 'aaaaaaaa-2222-3333-4444-555555555555';
const ANA = { tid: OURS, preferred_username: 'ana@example.com' };
const LOGOUT = { events: { 'http://schemas.openid.net/event/backchannel-logout': {} } };

const site = useSite();
const mock = new MockProvider();
let node: Node;
beforeAll(async () => {
  await mock.start('/organizations/v2.0');
  const env = {
    HOLDBACK_PUBLIC_URL: PUBLIC_URL,
    HOLDBACK_OIDC_ISSUER: mock.issuer,
    HOLDBACK_OIDC_TENANTS: OURS.toUpperCase(),
    HOLDBACK_OIDC_CLIENT_ID: 'holdback',
    HOLDBACK_OIDC_CLIENT_SECRET: 'secret',
    HOLDBACK_OIDC_GROUPS_CLAIM: 'groups, realm_access.roles, email',
    HOLDBACK_OIDC_ROLES: 'it=admin,dee@example.com=auditor',
  };
  node = await site.start({ role: 'api', env });
});
afterAll(() => mock.stop());
beforeEach(() => void (mock.takesSecretIn = 'header'));

async function signIn(idToken: object, accessToken?: object) {
  Object.assign(mock, { idToken: { ...ANA, ...idToken }, accessToken });
  const visitor = new Visitor({ url: PUBLIC_URL, issuer: mock.issuer }, node.api.url);
  const failure = /sign-in=([\w-]+)/.exec(await visitor.signIn(''))?.[1];
  const me = () => visitor.send('GET', '/v1/me');
  const { role } = (await me()).body;
  return { visitor, outcome: role ?? failure, isIn: async () => (await me()).status === 200 };
}
const logged = (text: string) => eventually(() => node.output.stderr.includes(text));
const IT = { groups: ['it'] };
const REALM_ROLES = { realm_access: { roles: ['it'] } };

test.each([
  ['a listed tenant', IT, undefined, 'admin'],
  ['another tenant', { ...IT, tid: OURS.replace('a', 'b') }, undefined, 'tenant'],
  ['no tenant', { ...IT, tid: undefined }, undefined, 'tenant'],
  ['roles in the access token alone', {}, REALM_ROLES, 'admin'],
  ["roles in someone else's access token", {}, { ...REALM_ROLES, sub: 'ben' }, 'no-groups'],
  ['groups that did not fit', { _claim_names: { groups: 'src1' } }, undefined, 'too-many-groups'],
  ['an address and no groups', { email: 'dee@example.com' }, undefined, 'auditor'],
  ['an unverified address', { email: 'dee@example.com', email_verified: false }, undefined, 'no-groups'],
  ['a token that has expired', { ...IT, exp: 1 }, undefined, 'clock'],
  ['a token of another issuer', { ...IT, iss: 'https://other.test' }, undefined, 'issuer'],
])('%s', async (_name, idToken, accessToken, outcome) => {
  expect((await signIn(idToken, accessToken)).outcome).toBe(outcome);
});

test("after another tenant's account, the provider is told to ask again who it is", async () => {
  const { visitor } = await signIn({ tid: undefined });
  expect((await visitor.send('GET', '/auth/login')).location).toContain('prompt=login');
});

test('when no groups come, the log says which claims might hold them', async () => {
  await signIn({}, { resource_access: { holdback: { roles: ['it'] } } });
  await logged('Claims with a list: resource_access.holdback.roles');
});

test("the secret goes whichever way the provider takes it, and a refusal is given in the provider's words", async () => {
  for (const way of ['body', 'header', 'neither'] as const) {
    mock.takesSecretIn = way;
    expect((await signIn(IT)).outcome).toBe(way === 'neither' ? 'client' : 'admin');
  }
  await logged('invalid_client: Bad secret');
});

test("only the provider's own logout token ends sessions: those of one login, or all of a person's", async () => {
  const logOut = async (logout_token: string) =>
    (
      await fetch(`${node.api.url}/auth/backchannel-logout`, {
        method: 'POST',
        body: new URLSearchParams({ logout_token }),
      })
    ).status;
  const people = [
    await signIn({ ...IT, sid: 'desk' }),
    await signIn({ ...IT, sid: 'phone' }),
    await signIn({ ...IT, sub: 'ben' }),
  ];
  const whoIsIn = () => Promise.all(people.map(({ isIn }) => isIn()));

  const flaws = [
    { events: {} },
    { nonce: 'n' },
    { aud: 'wiki' },
    { iss: 'https://other.test' },
    { iat: 1 },
    { sub: undefined },
  ];
  for (const token of [
    '',
    mock.sign(LOGOUT, { isForged: true }),
    ...flaws.map((flaw) => mock.sign({ ...LOGOUT, ...flaw })),
  ])
    expect(await logOut(token)).toBe(400);
  expect(await whoIsIn()).toEqual([true, true, true]);
  expect([await logOut(mock.sign({ ...LOGOUT, sid: 'desk' })), await whoIsIn()]).toEqual([
    200,
    [false, true, true],
  ]);
  expect([await logOut(mock.sign(LOGOUT)), await whoIsIn()]).toEqual([200, [false, false, true]]);
});

test("a frame in the provider's sign-out page ends the session that it names", async () => {
  const [framed, other] = [await signIn({ ...IT, sid: 'framed' }), await signIn(IT)];
  const frame = async (query: string) =>
    (await fetch(`${node.api.url}/auth/frontchannel-logout${query}`)).status;
  expect([await frame(''), await frame('?sid=framed')]).toEqual([400, 200]);
  expect([await framed.isIn(), await other.isIn()]).toEqual([false, true]);
});

test('signing out at a real provider ends the session here', async () => {
  const provider = await startProvider(undefined, (url) => ({
    backchannel_logout_uri: `${url}/auth/backchannel-logout`,
    backchannel_logout_session_required: true,
  }));
  try {
    await site.start({ role: 'api', env: provider.env });
    const ana = new Visitor(provider, provider.url);
    expect(await ana.signIn('ana')).toBe('/#/');
    const [, xsrf] = /name="xsrf" value="(.+?)"/.exec(
      (await ana.send('GET', `${provider.issuer}/session/end`)).body,
    );
    expect((await ana.send('GET', '/v1/me')).status).toBe(200);
    await fetch(`${provider.issuer}/session/end/confirm`, {
      method: 'POST',
      headers: { cookie: ana.cookie },
      body: new URLSearchParams({ xsrf, logout: 'yes' }),
    });
    expect((await ana.send('GET', '/v1/me')).status).toBe(401);
  } finally {
    await provider.stop();
  }
});

test('the log tells a key from a person and from a job, whatever they are named', async () => {
  const { api } = node;
  const actors = [];
  const act = async (caller: { send(method: string, path: string, body: object): Promise<unknown> }) => {
    const F = `/v1/fleets/named-${actors.length}`;
    await caller.send('PUT', F, SMALL_FLEET);
    actors.push((await api.all(`${F}/events`))[0].actor);
  };
  for (const name of ['erp', 'ana@example.com', 'morning-job', 'Release-job', 'erp (person)'])
    await act(api.as((await api.post('/v1/keys', { name, role: 'admin' })).key));
  for (const name of ['erp', 'ana@example.com', 'morning-job', 'cy'])
    await act((await signIn({ ...IT, preferred_username: name })).visitor);
  expect(actors).toEqual([
    ...['erp', 'ana@example.com (key)', 'morning-job (key)', 'Release-job (key)', 'erp (person) (key)'],
    ...['erp (person)', 'ana@example.com', 'morning-job (person)', 'cy'],
  ]);
  expect((await api.send('POST', '/v1/keys', { name: 'cy', role: 'admin' })).status).toBe(409);
});
