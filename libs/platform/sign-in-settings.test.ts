import { readSettings } from './settings';

const WHOLE = {
  HOLDBACK_PUBLIC_URL: 'https://Example.com/holdback',
  HOLDBACK_OIDC_ISSUER: 'https://id.example.com/realms/yard',
  HOLDBACK_OIDC_CLIENT_ID: 'holdback',
  HOLDBACK_OIDC_ROLES: 'it=admin',
};
const rolesOf = (text: string) => readSettings({ ...WHOLE, HOLDBACK_OIDC_ROLES: text }).HOLDBACK_OIDC_ROLES;

test('groups are given as a list, or as JSON', () => {
  expect(rolesOf('it=admin, Night shift = dispatcher:north+south')).toEqual([
    { group: 'it', role: 'admin' },
    { group: 'Night shift', role: 'dispatcher', fleets: ['north', 'south'] },
  ]);
  expect(rolesOf('{ "cn=admin,ou=yard": "auditor" }')).toEqual([
    { group: 'cn=admin,ou=yard', role: 'auditor' },
  ]);
});

test.each(['it', 'it=boss', '=admin', 'it=admin:', 'it=admin:a:b', 'cn=admin,ou=yard=auditor', '{', '{}'])(
  'the roles %j are refused',
  (text) => expect(() => rolesOf(text)).toThrow(/HOLDBACK_OIDC_ROLES.*GROUP=ROLE/),
);

test.each(Object.keys(WHOLE))('sign-in without %s stops the start', (name) => {
  expect(() => readSettings({ ...WHOLE, [name]: '' })).toThrow(`${name}: Missing`);
});

test('a provider is reached by https, except on loopback', () => {
  const withIssuer = (url: string) => () => readSettings({ ...WHOLE, HOLDBACK_OIDC_ISSUER: url });
  for (const url of ['http://id.example.com', 'http://localhost.example.com', 'http://127.0.0.1.example.com'])
    expect(withIssuer(url)).toThrow('Use https');
  expect(withIssuer('id.example.com')).toThrow('Give an address');
  expect(withIssuer('http://127.0.0.1:8080')).not.toThrow();
});

test('the public address may have a path', () => {
  expect(readSettings(WHOLE).HOLDBACK_PUBLIC_URL).toBe('https://example.com/holdback/');
});

test.each([
  'https://login.microsoftonline.com/organizations/v2.0',
  'https://login.microsoftonline.com/Common/v2.0/',
  'https://login.microsoftonline.com/common',
  'https://login.microsoftonline.us/consumers/v2.0/.well-known/openid-configuration',
])('%s, which serves every tenant, needs a list of them', (issuer) => {
  const withTenants = (list: string) => () =>
    readSettings({ ...WHOLE, HOLDBACK_OIDC_ISSUER: issuer, HOLDBACK_OIDC_TENANTS: list });
  expect(withTenants('')).toThrow(/any of Microsoft's tenants.*HOLDBACK_OIDC_TENANTS/);
  expect(withTenants('example.com')).toThrow('GUID');
  expect(withTenants('11111111-2222-3333-4444-555555555555')).not.toThrow();
});

test("one tenant's issuer needs no list, nor does a realm that is named like a shared one", () => {
  for (const issuer of [
    'https://login.microsoftonline.com/11111111-2222-3333-4444-555555555555/v2.0',
    'https://id.example.com/realms/common',
  ])
    expect(() => readSettings({ ...WHOLE, HOLDBACK_OIDC_ISSUER: issuer })).not.toThrow();
});
