import type { MigrationInterface, QueryRunner } from 'typeorm';

export class EventLog1797840000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE streams (
        id text COLLATE "C" PRIMARY KEY,
        position integer NOT NULL,
        hash text NOT NULL,
        occurred_at timestamptz NOT NULL
      );

      -- body is text because jsonb would rewrite the bytes that were hashed. The other columns repeat it, for search.
      CREATE TABLE events (
        stream text COLLATE "C" NOT NULL,
        position integer NOT NULL,
        type text NOT NULL,
        date date,
        occurred_at timestamptz NOT NULL,
        actor text NOT NULL,
        body text NOT NULL,
        hash text NOT NULL,
        PRIMARY KEY (stream, position)
      );
      CREATE INDEX events_by_date ON events (stream, date, position);
      CREATE INDEX events_without_date ON events (stream, position) WHERE date IS NULL;

      CREATE FUNCTION refuse_to_change_events() RETURNS trigger LANGUAGE plpgsql AS
        $$ BEGIN RAISE EXCEPTION 'Events are never changed or deleted.'; END $$;
      CREATE TRIGGER events_are_final BEFORE UPDATE OR DELETE OR TRUNCATE ON events
        FOR EACH STATEMENT EXECUTE FUNCTION refuse_to_change_events();
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE events, streams; DROP FUNCTION refuse_to_change_events');
  }
}
