import pg from 'pg';
import { pino } from 'pino';
import { openDatabase } from '#platform/database.js';
import { JobQueues } from '#platform/job-queues.js';
import { SCHEDULER_LOCK } from '#platform/queues/queue-pool.js';
import { readSettings } from '#platform/settings.js';
import { eventually } from './support/processes';
import { useSite } from './support/site';

const site = useSite();

/** Gives `work` the queues of some nodes, and resolves to what they logged. */
async function logOf(nodes: number, work: (queues: JobQueues[], log: unknown[]) => Promise<void>, env = {}) {
  const log: { level: number }[] = [];
  const logger = pino({}, { write: (line) => log.push(JSON.parse(line)) });
  const settings = readSettings({ ...site.env, ...env });
  const database = await openDatabase(site.databaseUrl, { entities: [], migrations: [] }, logger);
  const queues = Array.from({ length: nodes }, () => new JobQueues(database, settings, logger));
  try {
    for (const node of queues) await node.check();
    await work(queues, log);
  } finally {
    await Promise.all(queues.map((node) => node.stopWork().then(() => node.close())));
    await database.destroy();
  }
  return log;
}

const isWarning = ({ level }) => level >= pino.levels.values.warn;

test('a sweep that overlaps the first ring takes no job from the worker that has it', async () => {
  const log = await logOf(1, async ([queues]) => {
    const handled = new Set<string>();
    queues.work('runs', 2, async (id) => void handled.add(id));
    for (let round = 0; round < 20; round++) {
      const rows = Array.from({ length: 10 }, (_, row) => ({ id: `run-${round}-${row}`, attempt: 0 }));
      await Promise.all([queues.ring('runs', rows), queues.ringAgain('runs', rows)]);
      await eventually(() => rows.every(({ id }) => handled.has(id)));
    }
  });
  expect(log).toEqual([]);
});

test('nodes that set the same scheduler at once neither deadlock nor take a tick from its worker', async () => {
  const log = await logOf(3, async (queues) => {
    let ticks = 0;
    for (const node of queues) node.work('mornings', 1, async () => void ticks++);
    for (let round = 0; round < 60; round++) {
      const before = ticks;
      // Another interval makes each node set the scheduler anew, as after a change of the setting.
      await eventually(async () => {
        await Promise.all(queues.map((node) => node.keepTicking('mornings', 100 + round)));
        return ticks > before;
      });
    }
  });
  expect(log.filter(isWarning)).toEqual([]);
  expect(JSON.stringify(log)).not.toContain('moveToFinished');
});

test("on PostgreSQL, whatever BullMQ sends for a scheduler waits for the scheduler's lock", async () => {
  const waitForTurn = async ([queues]: JobQueues[]) => {
    const holder = new pg.Client(site.databaseUrl);
    await holder.connect();
    await holder.query('SELECT pg_advisory_lock($1)', [SCHEDULER_LOCK]);
    const setting = queues.keepTicking('mornings', 77_000);
    const waiting =
      "SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'advisory'";
    await eventually(async () => (await site.sql(waiting)).length);
    await holder.end();
    await setting;
  };
  await logOf(1, waitForTurn, { REDIS_URL: '' });
});

test('a job that a flush takes from its worker is logged, and not as an outage', async () => {
  const flushMidway = async ([queues]: JobQueues[], log: unknown[]) => {
    const said = (text: string) => eventually(() => JSON.stringify(log).includes(text));
    queues.work('backtests', 1, async () => {
      await site.flushQueue();
      await said('could not renew lock');
    });
    await queues.ring('backtests', [{ id: 'day', attempt: 0 }]);
    await said('moveToFinished');
  };
  const log = await logOf(1, flushMidway, { HOLDBACK_LEASE_SECONDS: '1' });
  expect(log.filter(isWarning)).toEqual([]);
});
