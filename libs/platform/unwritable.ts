import type { DataSource } from 'typeorm';
import { Refusal } from '#documents/refusal.js';
import { READ_ONLY } from './connection/addresses.js';
import { isDatabaseOutage, READ_ONLY_TRANSACTION } from './database-outage.js';
import { isDiskFull } from './database.js';

const AGAIN = 'again shortly, with the same Idempotency-Key.';
const readOnly = (): Refusal => new Refusal('unavailable', 'The database is read-only.', `Try ${AGAIN}`);
const diskFull = (): Refusal =>
  new Refusal('unavailable', "The database's disk is full.", `Have some space freed, and try ${AGAIN}`);

export async function requireWritable(database: DataSource): Promise<void> {
  const [{ isReadOnly }] = await database.query<{ isReadOnly: boolean }[]>(
    `SELECT ${READ_ONLY} AS "isReadOnly"`,
  );
  if (isReadOnly) throw readOnly();
  if (await isDiskFull(database)) throw diskFull();
}

/** Says more than "out of reach", if more is known. */
export async function refusalForOutage(database: DataSource, error: unknown): Promise<Refusal | undefined> {
  if (!isDatabaseOutage(error)) return undefined;
  if (await isDiskFull(database)) return diskFull();
  return (error as NodeJS.ErrnoException).code === READ_ONLY_TRANSACTION ? readOnly() : undefined;
}
