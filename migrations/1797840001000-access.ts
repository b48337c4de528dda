import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Access1797840001000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE keys (
        id uuid PRIMARY KEY,
        name text NOT NULL,
        role text NOT NULL,
        fleets text[],
        secret_hash text NOT NULL UNIQUE,
        origin text NOT NULL,
        created_at timestamptz NOT NULL,
        revoked_at timestamptz
      );

      CREATE TABLE idempotency_records (
        key_id uuid NOT NULL,
        key text COLLATE "C" NOT NULL,
        fingerprint text NOT NULL,
        answer json NOT NULL,
        created_at timestamptz NOT NULL DEFAULT now(),
        PRIMARY KEY (key_id, key)
      );
      CREATE INDEX idempotency_records_by_age ON idempotency_records (created_at);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE idempotency_records, keys');
  }
}
