import { randomUUID } from 'node:crypto';
import type pg from 'pg';

type Write = (fleet: string, date: string) => Promise<void>;

/**
 * The yardstick: the rows of the last real command on `original`, written again for other fleets, in the same
 * tables. Its texts are ready-made, so it pays for no HTTP, key, reading, allocation, JSON or hash.
 */
export async function bareWrites(sql: pg.Pool, original: string, fleets: string[]): Promise<Write> {
  const row = async (text: string, values: unknown[] = []): Promise<Record<string, string>> =>
    (await sql.query<Record<string, string>>(text, values)).rows[0];
  const lastEvent = 'SELECT * FROM events WHERE stream = $1 ORDER BY position DESC OFFSET $2 LIMIT 1';
  const [allocated, received] = [await row(lastEvent, [original, 0]), await row(lastEvent, [original, 1])];
  const day = await row('SELECT state::text, demand::text FROM days WHERE fleet = $1 AND date = $2', [
    original,
    allocated.date,
  ]);
  const record = await row(
    'SELECT key_id, fingerprint, answer::text FROM idempotency_records ORDER BY created_at DESC LIMIT 1',
  );
  await sql.query(`INSERT INTO streams SELECT unnest($1::text[]), 0, '', now()`, [fleets]);

  return async (fleet, date) => {
    const client = await sql.connect();
    try {
      await client.query('BEGIN');
      const { rows } = await client.query<{ position: number }>(
        'UPDATE streams SET position = position + 2, hash = $2, occurred_at = now() WHERE id = $1 RETURNING position',
        [fleet, allocated.hash],
      );
      await client.query(
        `INSERT INTO events (stream, date, occurred_at, actor, position, type, body, hash)
         VALUES ($1, $2, now(), 'admin', $3 - 1, $4, $5, $6), ($1, $2, now(), 'admin', $3, $7, $8, $9)`,
        [
          fleet,
          date,
          rows[0].position,
          ...[received, allocated].flatMap(({ type, body, hash }) => [type, body, hash]),
        ],
      );
      await client.query(
        `INSERT INTO days (fleet, date, status, version, state_version, state, demand)
         VALUES ($1, $2, 'allocated', 1, 1, $3, $4)
         ON CONFLICT (fleet, date) DO UPDATE SET status = 'allocated', state = $3, demand = $4`,
        [fleet, date, day.state, day.demand],
      );
      await client.query(
        'INSERT INTO idempotency_records (key_id, key, fingerprint, answer) VALUES ($1, $2, $3, $4)',
        [record.key_id, randomUUID(), record.fingerprint, record.answer],
      );
      await client.query('COMMIT');
    } finally {
      client.release();
    }
  };
}
