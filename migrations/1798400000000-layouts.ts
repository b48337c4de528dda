import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Layouts1798400000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE layouts (
        fleet text COLLATE "C" NOT NULL REFERENCES streams,
        name text COLLATE "C" NOT NULL,
        options text NOT NULL,
        for_table text,
        headers json,
        -- Of a fleet's layouts, the latest saved has the highest.
        ordinal integer NOT NULL,
        PRIMARY KEY (fleet, name)
      );
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE layouts');
  }
}
