import type { GroupGrant } from '#platform/sign-in-settings.js';
import { accessOf, groupsIn, nameIn } from './person';

const GRANTS: GroupGrant[] = [
  { group: 'audit', role: 'auditor' },
  { group: 'north', role: 'dispatcher', fleets: ['north'] },
  { group: 'south', role: 'dispatcher', fleets: ['south'] },
  { group: 'control', role: 'dispatcher' },
];

test.each([
  [['audit'], { role: 'auditor', fleets: null }],
  [['north', 'south'], { role: 'dispatcher', fleets: ['north', 'south'] }],
  [['north', 'control'], { role: 'dispatcher', fleets: null }],
  // The reach of a weaker role must not widen a stronger one.
  [['audit', 'north'], { role: 'dispatcher', fleets: ['north'] }],
  [['Audit', 'constructor'], undefined],
])('the groups %j give %j', (groups, access) => expect(accessOf(groups, GRANTS)).toEqual(access));

test('groups are found under a name or a path', () => {
  const claims = {
    groups: 'one',
    realm: { roles: ['a', 7] },
    'https://example.com/groups': ['b'],
    none: null,
  };
  const found = ['groups', 'realm.roles', 'https://example.com/groups', 'none.roles'].map((claim) =>
    groupsIn(claims, claim),
  );
  expect(found).toEqual([['one'], ['a'], ['b'], undefined]);
});

test('a person is named by an address that the provider does not doubt, in text that can be stored', () => {
  const claims = { email: 'ana@example.com', preferred_username: ' ', name: 'Ana\0\ud800' };
  expect(nameIn(claims)).toBe('ana@example.com');
  expect(nameIn({ ...claims, email_verified: false })).toBe('Ana \ufffd');
});
