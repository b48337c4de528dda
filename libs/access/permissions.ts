import type { Key, Role } from '#documents/key.js';
import { Refusal } from '#documents/refusal.js';

export type Permission = 'read' | 'dispatch' | 'administer';

export const ROLES_WITH: Record<Permission, Role[]> = {
  read: ['admin', 'dispatcher', 'auditor'],
  dispatch: ['admin', 'dispatcher'],
  administer: ['admin'],
};

export function requirePermission(key: Key, permission: Permission): void {
  const roles = ROLES_WITH[permission];
  if (roles.includes(key.role)) return;
  throw new Refusal(
    'forbidden',
    `The role ${key.role} may not do this.`,
    `Use a key with the role ${roles.join(' or ')}.`,
  );
}

/** `fleets` is null for all of them. */
export function reaches({ fleets: reach }: Key, fleets: string[] | null): boolean {
  return reach === null || (fleets !== null && fleets.every((fleet) => reach.includes(fleet)));
}

export function requireReach(key: Key, fleets: string[] | null): void {
  if (reaches(key, fleets)) return;
  throw new Refusal(
    'forbidden',
    `This key reaches only: ${key.fleets?.join(', ')}.`,
    'Ask an admin for a wider key.',
  );
}
