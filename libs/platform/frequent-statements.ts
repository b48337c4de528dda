import { QueryRunnerAlreadyReleasedError, type EntityManager, type QueryRunner } from 'typeorm';
import type { SessionClient } from './connection/session-client.js';

/*
 * For the few statements that every command runs. PostgreSQL plans each once for a connection, so its best plan
 * must not depend on its values, and it must come in only a few wordings.
 */

export async function readFrequent<Row>(
  manager: EntityManager,
  text: string,
  values: unknown[],
): Promise<Row[]> {
  const runner = manager.queryRunner ?? manager.dataSource.createQueryRunner();
  try {
    return (await (await clientOf(runner)).runPrepared(text, values)).rows as Row[];
  } finally {
    if (runner !== manager.queryRunner) await runner.release();
  }
}

/**
 * A write that shares the round trip of its transaction's next statement, which is often the commit. That statement
 * sees the write, and fails in its place if the write does.
 */
export async function writeFrequent(manager: EntityManager, text: string, values: unknown[]): Promise<void> {
  if (manager.queryRunner?.isTransactionActive)
    await (await clientOf(manager.queryRunner)).defer(text, values);
  else await readFrequent(manager, text, values);
}

function clientOf(runner: QueryRunner): Promise<SessionClient> {
  // Its connection may be somebody else's by now.
  if (runner.isReleased) throw new QueryRunnerAlreadyReleasedError();
  return runner.connect() as Promise<SessionClient>;
}
