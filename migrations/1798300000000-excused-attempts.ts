import type { MigrationInterface, QueryRunner } from 'typeorm';

const TABLES = ['runs', 'backtest_days'];

export class ExcusedAttempts1798300000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    for (const table of TABLES)
      await runner.query(`ALTER TABLE ${table} ADD COLUMN excused_attempts integer NOT NULL DEFAULT 0`);
  }

  async down(runner: QueryRunner): Promise<void> {
    for (const table of TABLES) await runner.query(`ALTER TABLE ${table} DROP COLUMN excused_attempts`);
  }
}
