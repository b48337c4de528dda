import type { MigrationInterface, QueryRunner } from 'typeorm';
import type { DayFact, Placed } from '#rules/v1/events.js';
import { emptyDay, evolveDay } from '#rules/v1/evolve-day.js';

export class RealDays1798000000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE fleets ADD day_starts_at text, ADD demand_unit text, ADD sending text, ADD release_at text,
        ADD archived boolean NOT NULL DEFAULT false;
      ALTER TABLE depots ADD lends_to json;
      ALTER TABLE consumers ADD usual_demand double precision, ADD closed json;
      ALTER TABLE imported_days ADD calls jsonb, ADD left_out boolean NOT NULL DEFAULT false;

      -- state and demand are as of state_version. recent_requests has the totals that came after it.
      ALTER TABLE days ADD version integer, ADD state_version integer, ADD recent_requests jsonb,
        ADD fleet_version integer, ADD shortfall double precision,
        ADD holding boolean NOT NULL DEFAULT false, ADD left_out boolean NOT NULL DEFAULT false;
      UPDATE days SET version = (state ->> 'version')::integer, state_version = (state ->> 'version')::integer,
        fleet_version = (state #>> '{planOrigin,fleetVersion}')::integer,
        shortfall = (state #>> '{allocation,shortfall}')::double precision,
        demand = CASE WHEN state ->> 'requests' <> '{}' THEN demand END;
      ALTER TABLE days ALTER version SET NOT NULL, ALTER state_version SET NOT NULL;
      CREATE INDEX days_holding ON days (fleet) WHERE holding;
    `);
    await noteOverrides(runner);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE fleets DROP day_starts_at, DROP demand_unit, DROP sending, DROP release_at, DROP archived;
      ALTER TABLE depots DROP lends_to;
      ALTER TABLE consumers DROP usual_demand, DROP closed;
      ALTER TABLE imported_days DROP calls, DROP left_out;
      ALTER TABLE days DROP version, DROP state_version, DROP recent_requests, DROP fleet_version, DROP shortfall,
        DROP holding, DROP left_out;
    `);
  }
}

/** An override that still holds now stands until it is lifted, so its day must know of it. */
async function noteOverrides({ manager }: QueryRunner): Promise<void> {
  const days = await manager.query<{ stream: string; date: string }[]>(
    `SELECT DISTINCT stream, to_char(date, 'YYYY-MM-DD') AS date FROM events WHERE type = 'AllocationOverridden'`,
  );
  for (const { stream, date } of days) {
    const events = await manager.query<{ body: string }[]>(
      'SELECT body FROM events WHERE stream = $1 AND date = $2 ORDER BY position',
      [stream, date],
    );
    const day = events
      .map(({ body }) => JSON.parse(body) as DayFact & Placed)
      .reduce(evolveDay, emptyDay(stream, date));
    await manager.query('UPDATE days SET state = $3 WHERE fleet = $1 AND date = $2', [
      stream,
      date,
      JSON.stringify(day),
    ]);
  }
}
