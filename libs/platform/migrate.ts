import type { Logger } from 'pino';
import { MigrationExecutor, type DataSource, type EntityManager } from 'typeorm';
import { isPermissionDenied } from './connection/cures.js';

export const MIGRATION_LOCK = 1978_0001;

/** Names are quoted for SQL where they need it. */
interface Place {
  database: string;
  role: string;
  schema: string | null;
  encoding: string;
  isStandby: boolean;
  isReadOnly: boolean;
  isNew: boolean;
}

/**
 * Nodes that start together take turns, so that the first migrates and the others find nothing to do. It needs one
 * connection only, since those who wait may hold all the others of a pooler.
 */
export async function migrate(database: DataSource, logger: Logger): Promise<void> {
  const [place] = await database.query<Place[]>(
    `SELECT quote_ident(current_database()) AS database, quote_ident(current_user) AS role,
            quote_ident(current_schema()) AS schema, current_setting('server_encoding') AS encoding,
            pg_is_in_recovery() AS "isStandby", current_setting('transaction_read_only') = 'on' AS "isReadOnly",
            to_regclass('streams') IS NULL AS "isNew"`,
  );
  requireUsable(place, logger);
  try {
    await database.transaction(async (manager) => {
      await allowIdling(manager);
      await manager.query('SELECT pg_advisory_xact_lock($1)', [MIGRATION_LOCK]);
      await new MigrationExecutor(database, manager.queryRunner).executePendingMigrations();
    });
  } catch (error) {
    if (!isPermissionDenied(error)) throw error;
    const cure = place.isNew
      ? `Have an administrator run: GRANT CREATE ON SCHEMA ${place.schema} TO ${place.role}`
      : 'Start Holdback as the role that owns its tables.';
    throw new Error(`The tables cannot be set up: ${(error as Error).message}. ${cure}`, { cause: error });
  }
}

/** For a transaction that may have to wait long for something outside itself. */
export async function allowIdling(manager: EntityManager): Promise<void> {
  await manager.query('SET LOCAL idle_in_transaction_session_timeout = 0');
}

function requireUsable(place: Place, logger: Logger): void {
  const { database, role, encoding } = place;
  if (place.isStandby) {
    // With PostgreSQL's own code for it, which counts as an outage: a failover may be under way.
    throw Object.assign(new Error('it is a read-only standby, and Holdback needs the primary'), {
      code: '25006',
    });
  }
  if (place.isReadOnly) {
    throw new Error(
      'The database is read-only. If Holdback may write to it, have an administrator run: ' +
        `ALTER ROLE ${role} IN DATABASE ${database} SET default_transaction_read_only = off`,
    );
  }
  if (place.schema === null) {
    throw new Error(
      `The search_path of ${role} names no schema that it may use. Create that schema with AUTHORIZATION ${role}, ` +
        `or have an administrator run: GRANT USAGE, CREATE ON SCHEMA public TO ${role}`,
    );
  }
  // SQL_ASCII stores UTF-8 as it comes.
  if (encoding === 'UTF8' || encoding === 'SQL_ASCII') return;
  const complaint =
    `The database is in ${encoding}, which cannot hold every name. ` +
    "Use one made by: CREATE DATABASE holdback TEMPLATE template0 ENCODING 'UTF8' LOCALE 'C'";
  if (place.isNew) throw new Error(complaint);
  logger.warn(complaint);
}
