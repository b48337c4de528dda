import pg from 'pg';

const SCHEDULER_LOCK = 1978_0002;
const SCHEDULER_WRITE = /\b(add_job_scheduler|update_job_scheduler_next_millis)\(\$1,/;

/**
 * The connections of BullMQ on PostgreSQL. Its writes to a job scheduler are not atomic there: two at once can
 * deadlock, or replace a job that a worker has taken. Here they take turns.
 */
export class QueuePool extends pg.Pool {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- pg's overloads return five different types.
  override query(text: unknown, values?: unknown): any {
    return super.query(inTurn(text as string), values as unknown[]);
  }
}

/** As an argument, the lock is taken first and ends with the statement, so a frozen node cannot keep it. */
function inTurn(statement: string): string {
  return statement.replace(
    SCHEDULER_WRITE,
    (_call, name: string) => `${name}((SELECT $1::text FROM pg_advisory_xact_lock(${SCHEDULER_LOCK})),`,
  );
}
