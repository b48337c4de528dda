import type { MigrationInterface, QueryRunner } from 'typeorm';

export class ProviderSessions1798500000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query('ALTER TABLE sessions ADD COLUMN provider_session text');
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('ALTER TABLE sessions DROP COLUMN provider_session');
  }
}
