import { Readable } from 'node:stream';
import { isDeepStrictEqual } from 'node:util';
import { READ_MODELS } from '#dispatch/audit/rebuild.js';
import { verifyLog } from '#dispatch/audit/verify-log.js';
import type { DispatchFact } from '#dispatch/log/events.js';
import type { Checkpoint } from '#documents/event.js';
import type { Iteration } from '#documents/iteration.js';
import type { PlanningOptions } from '#documents/planning-options.js';
import type { Recorded } from '#event-log/event.js';
import { planProblem } from '#planning/plan-problem.js';
import { succeed } from '../rig/http.js';
import { poll } from '../rig/waiting.js';
import type { Deployment } from './deployment.js';
import type { Subscriber } from './subscriber.js';
import { FLEET, LONG_SEARCH, QUICK_SEARCH, type Ledger } from './workload.js';

type Event = Recorded<DispatchFact>;

interface StoredRun {
  id: string;
  byClient: boolean;
  status: string;
  error: string | null;
  attempt: number;
  losses: number;
  fixed: boolean;
  options: PlanningOptions;
  iterations: number;
  stored: Iteration[];
}

const SETTLE_WITHIN_MS = 90_000;

/** Lets the work that is left end, then holds the database against what the clients were told. */
export async function checkInvariants(
  deployment: Deployment,
  ledger: Ledger,
  subscriber: Subscriber,
): Promise<void> {
  await poll(SETTLE_WITHIN_MS, () => isSettled(deployment));
  await subscriber.catchUp();
  // With no worker left, nothing changes under the checks, not even at midnight.
  for (const worker of deployment.workers) await worker.retire();
  await subscriber.checkNoneLost();
  const events = await exportAndVerify(deployment);
  checkCommands(deployment, ledger, events);
  await checkRuns(deployment, ledger, events);
  await checkBacktests(deployment, ledger);
  checkMornings(deployment, ledger, events);
  await checkRebuild(deployment);
}

async function isSettled(deployment: Deployment): Promise<boolean> {
  const unfinished = await deployment.rows(
    `SELECT FROM runs WHERE status IN ('queued', 'running')
     UNION ALL SELECT FROM backtest_days WHERE status IN ('queued', 'running')
     UNION ALL SELECT FROM fleets WHERE morning IS NOT NULL AND id NOT IN (SELECT fleet FROM days)`,
  );
  return unfinished.length === 0;
}

async function exportAndVerify(deployment: Deployment): Promise<Event[]> {
  const { findings, apis } = deployment;
  const events: Event[] = [];
  for (const { id, ...head } of await deployment.rows<Checkpoint & { id: string }>('SELECT * FROM streams')) {
    const log = await succeed(await apis[0].serving(), {
      method: 'GET',
      path: `/v1/fleets/${id}/audit/export`,
    });
    const lines = log.trimEnd().split('\n');
    const { valid, firstBad } = await verifyLog(Readable.from(lines), head);
    findings.check('chains', valid, `${id}, at ${firstBad?.position}: ${firstBad?.reason}`);
    for (const line of lines) events.push(JSON.parse(line) as Event);
  }
  const [{ count }] = await deployment.rows<{ count: number }>('SELECT count(*)::int FROM events');
  findings.check('chains', count === events.length, `${count} events are stored, ${events.length} exported.`);
  findings.count('events', count);
  findings.count('types of event', new Set(events.map(({ type }) => type)).size);
  return events;
}

function checkCommands({ findings }: Deployment, { marks }: Ledger, events: Event[]): void {
  const logged = tally(events.map(markOf));
  for (const mark of new Set([...marks, ...logged.keys()])) {
    const [times, due] = [logged.get(mark) ?? 0, Number(marks.has(mark))];
    findings.check('exactlyOnce', times === due, `Command ${mark} is in the log ${times} times, not ${due}.`);
  }
  events.forEach(({ type, stream, position }, at) => {
    if (type !== 'RequestsReceived') return;
    findings.check(
      'exactlyOnce',
      events[at + 1]?.type === 'ZAllocated',
      `${stream} ${position} is half a command.`,
    );
  });
}

/** Undefined for the events that no marked command begins. */
function markOf({ type, data }: Event): number | undefined {
  const numberIn = (text?: string | null): number | undefined =>
    text?.startsWith('#') ? Number(text.slice(1)) : undefined;
  if (type === 'FleetDefined') return numberIn(data.fleet.name);
  if (type === 'ConsumerSaved') return numberIn(data.consumer.name);
  if ('note' in data) return numberIn(data.note);
  if ('reason' in data) return numberIn(data.reason);
  if (type === 'HistoryImported') return data.days[0].requests.C1;
  if (type === 'RequestsReceived' && 'C0' in data.requests) return Math.round(1e6 * data.requests.C0);
  return undefined;
}

async function checkRuns(deployment: Deployment, ledger: Ledger, events: Event[]): Promise<void> {
  const { findings } = deployment;
  const runs = await deployment.rows<StoredRun>(
    `SELECT id, key_id IS NOT NULL AS "byClient", status, error, attempt, fixed, options, iterations,
       attempt - 1 - excused_attempts AS losses,
       (SELECT coalesce(json_agg(iteration ORDER BY number), '[]') FROM run_iterations WHERE run = id) AS stored
     FROM runs WHERE fleet <> 'probe'`,
  );
  const accepted = new Set(runs.filter(({ byClient }) => byClient).map(({ id }) => id));
  findings.check(
    'runsEnd',
    isDeepStrictEqual(accepted, ledger.runs),
    `${ledger.runs.size} runs were accepted, and ${accepted.size} stored.`,
  );
  findings.count('runs', runs.length);
  findings.count('runs taken up again', runs.filter(({ attempt }) => attempt > 1).length);
  findings.count('most attempts at one run', Math.max(...runs.map(({ attempt }) => attempt)));
  findings.count('most workers lost by one run', Math.max(...runs.map(({ losses }) => losses)));

  const fixings = tally(
    events.map(({ type, data }) => (type === 'PlanFixed' ? (data.run ?? undefined) : undefined)),
  );
  const undisturbed = { long: await iterationsOf(LONG_SEARCH), quick: await iterationsOf(QUICK_SEARCH) };
  for (const { id, status, error, fixed, options, iterations, stored } of runs) {
    const due = ledger.cancelledRuns.has(id) ? 'cancelled' : 'succeeded';
    findings.check('runsEnd', status === due, `Run ${id} is ${status}, not ${due}. ${error ?? ''}`);
    const times = fixings.get(id) ?? 0;
    findings.check('runsEnd', times === Number(fixed), `Run ${id} fixed its plan ${times} times.`);

    const numbered = stored.length === iterations && stored.every(({ number }, at) => number === at + 1);
    const whole =
      status !== 'succeeded' || isDeepStrictEqual(stored, undisturbed[options.ranges ? 'long' : 'quick']);
    findings.check(
      'iterations',
      numbered && whole,
      `Run ${id} has ${stored.map(({ number }) => number).join()} of ${iterations}.`,
    );
  }
}

/** The solver is deterministic, so a run that succeeds must have stored exactly these. */
async function iterationsOf(options: PlanningOptions): Promise<unknown> {
  const iterations: Iteration[] = [];
  for await (const iteration of planProblem({ fleet: FLEET, ...options })) iterations.push(iteration);
  return JSON.parse(JSON.stringify(iterations));
}

async function checkBacktests(deployment: Deployment, { backtests }: Ledger): Promise<void> {
  const { findings } = deployment;
  const stored = await deployment.rows<{ id: string; scored: boolean }>(
    `SELECT backtest AS id, bool_and(status = 'succeeded') AS scored FROM backtest_days GROUP BY backtest`,
  );
  findings.check(
    'runsEnd',
    stored.length === backtests.size,
    `${backtests.size} backtests were accepted, and ${stored.length} stored.`,
  );
  for (const { id, scored } of stored)
    findings.check(
      'runsEnd',
      scored && backtests.has(id),
      `Backtest ${id} is unscored, or was never accepted.`,
    );
  findings.count('backtests', stored.length);
}

function checkMornings({ findings }: Deployment, { morningFleets }: Ledger, events: Event[]): void {
  const plans = events.filter(({ type, actor }) => type === 'PlanFixed' && actor === 'morning-job');
  for (const fleet of morningFleets) {
    // A test that passes midnight sees a second morning.
    const dates = plans.filter(({ stream }) => stream === fleet).map(({ date }) => date);
    const once = dates.length > 0 && new Set(dates).size === dates.length;
    findings.check('mornings', once, `${fleet} has morning plans for [${dates.join()}].`);
  }
}

async function checkRebuild(deployment: Deployment): Promise<void> {
  const tables = Object.keys(READ_MODELS);
  const contents = (): Promise<object[][]> =>
    Promise.all(
      tables.map((table) => deployment.rows(`SELECT ${table}::text AS line FROM ${table} ORDER BY 1`)),
    );
  const live = await contents();
  await deployment.sql.query(`TRUNCATE ${tables.join()}`);
  await deployment.rig.holdback(['rebuild'], deployment.environment).succeeded();
  const rebuilt = await contents();
  tables.forEach((table, at) => {
    const same = live[at].length > 0 && isDeepStrictEqual(live[at], rebuilt[at]);
    deployment.findings.check('rebuild', same, `The table ${table} differs, or is empty.`);
  });
}

function tally<Value>(values: (Value | undefined)[]): Map<Value, number> {
  const times = new Map<Value, number>();
  for (const value of values) if (value !== undefined) times.set(value, (times.get(value) ?? 0) + 1);
  return times;
}
