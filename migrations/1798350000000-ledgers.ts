import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Ledgers1798350000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE fleets ADD bookings_first boolean, ADD cost_unit text, ADD vehicles json, ADD kinds json, ADD hire json;
      ALTER TABLE consumers ADD unmet text, ADD kind text, ADD trip_days integer, ADD trip_minutes double precision,
        ADD wait_minutes double precision, ADD on_call boolean;

      -- booked is the part of demand that was known before the day began. due_at is when the clock next changes the day.
      ALTER TABLE days ADD booked json, ADD due_at timestamptz;
      CREATE INDEX days_due ON days (fleet, due_at) WHERE due_at IS NOT NULL;

      CREATE TABLE absences (
        fleet text COLLATE "C" NOT NULL,
        id integer NOT NULL,
        vehicle text,
        vehicles double precision NOT NULL,
        kind text,
        depot text,
        first_date date NOT NULL,
        last_date date,
        reason text NOT NULL,
        breakdown integer,
        PRIMARY KEY (fleet, id)
      );
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP TABLE absences;
      ALTER TABLE days DROP booked, DROP due_at;
      ALTER TABLE consumers DROP unmet, DROP kind, DROP trip_days, DROP trip_minutes, DROP wait_minutes, DROP on_call;
      ALTER TABLE fleets DROP bookings_first, DROP cost_unit, DROP vehicles, DROP kinds, DROP hire;
    `);
  }
}
