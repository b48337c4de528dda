import type { MigrationInterface, QueryRunner } from 'typeorm';

export class RunRetention1798200000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query('CREATE INDEX runs_never_fixed ON runs (finished_at) WHERE NOT fixed');
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP INDEX runs_never_fixed');
  }
}
