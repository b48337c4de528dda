import pg from 'pg';

export const SCHEDULER_LOCK = 1978_0002;
/** A node that freezes in its turn loses it. */
const TAKE_TURN = `SET LOCAL idle_in_transaction_session_timeout = '5s'; SELECT pg_advisory_xact_lock(${SCHEDULER_LOCK})`;

/**
 * For a queue with a job scheduler. BullMQ's writes to one are not atomic on PostgreSQL: two at once can deadlock,
 * or replace a job that a worker has taken. Here all statements take turns, whatever they are.
 */
export class TurnTakingPool extends pg.Pool {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- pg's overloads return five different types.
  override query(text: unknown, values?: unknown): any {
    return this.inTurn(text as string, values as unknown[]);
  }

  private async inTurn(text: string, values: unknown[]): Promise<pg.QueryResult> {
    const client = await this.connect();
    try {
      await client.query('BEGIN');
      await client.query(TAKE_TURN);
      const result = await client.query(text, values);
      await client.query('COMMIT');
      client.release();
      return result;
    } catch (error) {
      // Closing the connection ends its transaction.
      client.release(true);
      throw error;
    }
  }
}
