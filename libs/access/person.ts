import type { Key, Role } from '#documents/key.js';
import { LIMITS } from '#documents/limits.js';
import type { GroupGrant } from '#platform/sign-in-settings.js';

export type Claims = Record<string, unknown>;

const STRONGEST_FIRST: Role[] = ['admin', 'dispatcher', 'auditor'];

/** How events name the person. The email address comes first, since two people may share a name. */
export function nameIn(claims: Claims): string | undefined {
  const email = String(claims.email_verified) === 'false' ? undefined : claims.email;
  return [email, claims.preferred_username, claims.name].map(storable).find((name) => name !== '');
}

/** `claim` is a claim's whole name, which may hold dots, or else a path such as `realm_access.roles`. */
export function groupsIn(claims: Claims, claim: string): string[] | undefined {
  const found =
    claims[claim] ??
    claim.split('.').reduce<unknown>((value, step) => (value as Claims | undefined)?.[step], claims);
  if (typeof found === 'string') return [found];
  return Array.isArray(found) ? found.filter((group) => typeof group === 'string') : undefined;
}

/** The strongest role among the person's groups, for the fleets of the groups that give that role. */
export function accessOf(groups: string[], grants: GroupGrant[]): Pick<Key, 'role' | 'fleets'> | undefined {
  const held = grants.filter(({ group }) => groups.includes(group));
  const role = STRONGEST_FIRST.find((role) => held.some((grant) => grant.role === role));
  if (!role) return undefined;
  const reaches = held.filter((grant) => grant.role === role).map(({ fleets }) => fleets);
  return {
    role,
    fleets: reaches.every((fleets) => fleets !== undefined) ? [...new Set(reaches.flat())] : null,
  };
}

export function storable(claim: unknown): string {
  if (typeof claim !== 'string') return '';
  return claim
    .replace(/\p{Cc}/gu, ' ')
    .trim()
    .slice(0, LIMITS.idLength)
    .toWellFormed();
}
