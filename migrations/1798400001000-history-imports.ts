import type { MigrationInterface, QueryRunner } from 'typeorm';

export class HistoryImports1798400001000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      -- Null where it is not known what was ordered before the day began.
      ALTER TABLE imported_days ADD booked jsonb;

      CREATE TABLE history_imports (
        fleet text COLLATE "C" NOT NULL,
        position integer NOT NULL,
        first_date date NOT NULL,
        last_date date NOT NULL,
        days integer NOT NULL,
        replace text NOT NULL,
        undone boolean NOT NULL DEFAULT false,
        PRIMARY KEY (fleet, position)
      );
      INSERT INTO history_imports (fleet, position, first_date, last_date, days, replace)
      SELECT stream, position, min(day.date), max(day.date), count(*), 'figures'
      FROM events, json_to_recordset(body::json #> '{data,days}') AS day (date date)
      WHERE type = 'HistoryImported' GROUP BY stream, position;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE history_imports; ALTER TABLE imported_days DROP booked');
  }
}
