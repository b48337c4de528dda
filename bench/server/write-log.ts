import { randomUUID } from 'node:crypto';
import { pino } from 'pino';
import { decideChange, type DayChange } from '#dispatch/days/decide-day.js';
import { SCHEMA_VERSION, type DayFact, type DispatchFact } from '#dispatch/log/events.js';
import type { Fleet } from '#documents/fleet.js';
import type { Recorded } from '#event-log/event.js';
import { StreamWriter } from '#event-log/stream-writer.js';
import { finalPlan } from '#planning/plan-problem.js';
import { SOLVER_VERSION } from '#planning/solver-version.js';
import { openDatabase } from '#platform/database.js';
import { evolveDay } from '#rules/day/evolve-day.js';
import type { PlanRecord } from '#documents/plan.js';
import { newDay } from '#rules/day/day.js';
import { RULES_VERSION } from '#rules/versions.js';
import { MIGRATIONS } from '#migrations/migrations.js';
import { dateAfter } from '#test/rig/fleets.js';
import { seededRandom, type Random } from '#test/support/random.js';
import { someRequests } from './site.js';

export const FIRST_DATE = '1901-01-01';
export const EVENTS_A_DAY = 20;
const DIFFERENT_DAYS = 100;

/** A fleet's whole log, decided by the server's rules and chained by its writer, a hundred days at a time. */
export async function writeLog(url: string, stream: string, fleet: Fleet, days: number): Promise<void> {
  const options = { method: 'minimax', totalDemand: fleet.size } as const;
  const plan = await finalPlan({ fleet, ...options });
  const record = {
    plan,
    options,
    fleetVersion: 1,
    historyPosition: 1,
    solverVersion: SOLVER_VERSION,
    run: randomUUID(),
    reason: null,
  };
  const random = seededRandom(1);
  const patterns = Array.from({ length: DIFFERENT_DAYS }, () => factsOfDay(fleet, record, random));

  const database = await openDatabase(
    url,
    { entities: [], migrations: MIGRATIONS },
    pino({ level: 'silent' }),
  );
  try {
    await database.transaction(async (manager) => {
      await StreamWriter.create(manager, stream);
      const writer = (await StreamWriter.lock(manager, stream))!;
      const append = (facts: DispatchFact[]): Promise<unknown> =>
        writer.append(facts, {
          schemaVersion: SCHEMA_VERSION,
          rulesVersion: RULES_VERSION,
          actor: 'admin',
          keyId: null,
          now: new Date(),
        });
      await append([{ type: 'FleetDefined', date: null, data: { fleet } }]);
      for (let first = 0; first < days; first += DIFFERENT_DAYS) {
        await append(
          patterns.flatMap((facts, day) => {
            const date = dateAfter(FIRST_DATE, first + day);
            return facts.map((fact) => ({ ...fact, date }));
          }),
        );
      }
    });
    await database.query('VACUUM ANALYZE events');
  } finally {
    await database.destroy();
  }
}

/** A plan, then batches of requests, each allocated but the last. The day stays open for more. */
function factsOfDay(fleet: Fleet, record: PlanRecord, random: Random): DayFact[] {
  const facts: DayFact[] = [{ type: 'PlanFixed', date: FIRST_DATE, data: record }];
  while (facts.length < EVENTS_A_DAY) {
    const events = facts.map(
      (fact, at) => ({ ...fact, position: at + 2, rulesVersion: RULES_VERSION }) as Recorded<DayFact>,
    );
    const allocate = facts.length + 1 < EVENTS_A_DAY;
    const change: DayChange = { type: 'ReceiveRequests', requests: someRequests(fleet, random), allocate };
    facts.push(...decideChange(change, events.reduce(evolveDay, newDay('', FIRST_DATE)), { fleet }));
  }
  return facts;
}
