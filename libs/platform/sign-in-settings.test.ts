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
