import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Sessions1798100001000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      -- A row outlasts its session, since an event's keyId names it.
      CREATE TABLE sessions (
        id uuid PRIMARY KEY,
        name text NOT NULL,
        issuer text NOT NULL,
        subject text NOT NULL,
        role text NOT NULL,
        fleets text[],
        secret_hash text NOT NULL UNIQUE,
        created_at timestamptz NOT NULL,
        expires_at timestamptz NOT NULL,
        revoked_at timestamptz
      );
      CREATE INDEX sessions_by_expiry ON sessions (expires_at);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE sessions');
  }
}
