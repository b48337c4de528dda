import type { Key, Role } from '#documents/key.js';
import { LIMITS } from '#documents/limits.js';
import type { GroupGrant } from '#platform/sign-in-settings.js';

export type Claims = Record<string, unknown>;

const STRONGEST_FIRST: Role[] = ['admin', 'dispatcher', 'auditor'];

/** How events name the person. The email address comes first, since two people may share a name. */
export function nameIn(claims: Claims): string | undefined {
  return [trustedEmail(claims), claims.preferred_username, claims.name]
    .map(storable)
    .find((name) => name !== '');
}

/** Each of `names` is a claim's whole name, which may hold dots, or else a path such as `realm_access.roles`. */
export function groupsIn(claims: Claims, ...names: string[]): string[] | undefined {
  const trusted: Claims = { ...claims, email: trustedEmail(claims) };
  const found = names
    .map(
      (name) =>
        trusted[name] ??
        name.split('.').reduce<unknown>((value, step) => (value as Claims | undefined)?.[step], trusted),
    )
    .filter((value) => typeof value === 'string' || Array.isArray(value));
  return found.length > 0 ? found.flat().filter((group) => typeof group === 'string') : undefined;
}

/** Entra's two ways of saying that a person's groups did not fit into the token. */
export function hasTooManyGroups({ _claim_names: elsewhere, hasgroups }: Claims): boolean {
  return Boolean(hasgroups) || (elsewhere as Claims | undefined)?.groups !== undefined;
}

/** The paths of the claims that hold a list, to show an operator where the groups may be. */
export function listsIn(claims: Claims): string[] {
  return Object.entries(claims).flatMap(([name, value]) => {
    if (Array.isArray(value)) return [name];
    return value && typeof value === 'object'
      ? listsIn(value as Claims).map((path) => `${name}.${path}`)
      : [];
  });
}

function trustedEmail(claims: Claims): unknown {
  return String(claims.email_verified) === 'false' ? undefined : claims.email;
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
