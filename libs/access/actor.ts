import type { EntityManager } from 'typeorm';
import { LIMITS } from '#documents/limits.js';
import { Refusal } from '#documents/refusal.js';
import { JOB_NAMES } from '#platform/caller.js';
import { KeyEntity } from './key.entity.js';
import { SessionEntity } from './session.entity.js';

// An event's actor must tell a key, a person and one of Holdback's own jobs apart.

/** An email address is a person's only where people can sign in. */
export function actorOfKey(name: string, hasSignIn: boolean): string {
  return isReserved(name) || (hasSignIn && isAddress(name)) ? marked(name, 'key') : name;
}

export async function actorOfPerson(manager: EntityManager, name: string): Promise<string> {
  const isTaken = isReserved(name) || (!isAddress(name) && (await manager.existsBy(KeyEntity, { name })));
  return isTaken ? marked(name, 'person') : name;
}

export async function requireNameFreeForKey(manager: EntityManager, name: string): Promise<void> {
  if (isReserved(name) || isAddress(name) || !(await manager.existsBy(SessionEntity, { name }))) return;
  throw new Refusal('conflict', `A person has signed in as ${name}.`, 'Give the key another name.');
}

function isReserved(name: string): boolean {
  const read = asRead(name);
  return JOB_NAMES.some((job) => job === read) || /\((key|person)\)$/.test(read);
}

function isAddress(name: string): boolean {
  return asRead(name).includes('@');
}

function asRead(name: string): string {
  return name
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .trim()
    .toLowerCase();
}

/** It stays short enough to be searched for. */
function marked(name: string, kind: string): string {
  const mark = ` (${kind})`;
  return name.slice(0, LIMITS.idLength - mark.length).toWellFormed() + mark;
}
