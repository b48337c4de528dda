import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { query } from '#test/support/embedded-owner.js';
import { AWKWARD_DEFAULTS, expectFullService } from '../e2e/support/awkward-defaults';
import { newFleet } from '../e2e/support/fleets';
import { holdback } from '../e2e/support/processes';
import { startPgBouncer } from './support/pgbouncer';
import { Servers } from './support/servers';

const servers = new Servers();

/**
 * All that a session could pass on to its next user. PgBouncer itself sets the two named settings for each client,
 * and those of PL/pgSQL are listed only once a function has run.
 */
const SESSION_STATE = `
  SELECT (SELECT json_object_agg(name, setting) FROM pg_settings
          WHERE name NOT IN ('application_name', 'client_encoding') AND name NOT LIKE 'plpgsql.%') AS settings,
         ARRAY(SELECT pg_listening_channels()) AS channels,
         ARRAY(SELECT name FROM pg_prepared_statements) AS statements,
         ARRAY(SELECT objid::text FROM pg_locks WHERE locktype = 'advisory' AND pid = pg_backend_pid()) AS locks`;

async function awkwardDatabase() {
  const { name, url, asAdmin } = await servers.newDatabase('OWNER NAME');
  await asAdmin(AWKWARD_DEFAULTS.map((setting) => `ALTER ROLE ${name} SET ${setting}`).join(';'));
  return { url, asAdmin };
}

/** Each client stays in its transaction until all have a session, so that every session of the pool is seen. */
async function stateOfSessions(url: string, count: number) {
  const clients = Array.from({ length: count }, () => new pg.Client(url));
  const states = [];
  for (const client of clients) {
    await client.connect();
    await client.query('BEGIN');
    states.push((await client.query(SESSION_STATE)).rows[0]);
  }
  for (const client of clients) await client.query('COMMIT').finally(() => client.end());
  return states;
}

test.each([
  ['transaction', 3],
  ['session', 24],
])('two nodes work in %s mode, and leave every session as they found it', async (mode, poolSize) => {
  const { url: direct } = await awkwardDatabase();
  // With no reset query, not even session mode hides a leak.
  const url = await startPgBouncer(servers, direct, {
    pool_mode: mode,
    default_pool_size: poolSize,
    server_reset_query: '',
  });
  const before = await stateOfSessions(url, poolSize);

  const env = { DATABASE_URL: url, HOLDBACK_DATABASE_CONNECTIONS: '5' };
  const nodes = await Promise.all([servers.start(env), servers.start(env, 'api')]);
  await expectFullService(nodes[0].api, nodes[1].api);
  for (const node of nodes) {
    expect(await node.api.get('/health/ready')).toEqual({ status: 'ok', queue: 'up' });
    expect(node.output.stderr).not.toMatch(/"level":"(warn|error)"/);
    expect(await node.stop()).toBe(0);
  }
  expect(await stateOfSessions(url, poolSize)).toEqual(before);
});

test('a backup, a restore and a rebuild work through a pool of one session', async () => {
  const [from, to] = [await awkwardDatabase(), await awkwardDatabase()];
  const { api } = await servers.start({ DATABASE_URL: from.url });
  const { F, fleet } = await expectFullService(api, api);
  const file = join(servers.folder, 'holdback.backup');
  const pooled = async (url: string) => ({
    DATABASE_URL: await startPgBouncer(servers, url, { pool_mode: 'transaction', default_pool_size: 1 }),
  });

  expect(await holdback(['backup', file], { env: await pooled(from.url) })).toMatchObject({ code: 0 });
  const env = await pooled(to.url);
  expect(await holdback(['restore', file], { env })).toMatchObject({ code: 0 });
  const rows =
    'SELECT (SELECT json_agg(c ORDER BY fleet, id) FROM consumers c), array_agg(e::text ORDER BY hash) FROM events e';
  expect(await to.asAdmin(rows)).toEqual(await from.asAdmin(rows));
  expect(await holdback(['rebuild'], { env })).toMatchObject({ code: 0 });
  expect(await (await servers.start(env, 'api')).api.get(F)).toMatchObject(fleet);
});

test('start-up options, which PgBouncer refuses, stop the start', async () => {
  const { url: direct } = await servers.newDatabase('OWNER NAME');
  const url = await startPgBouncer(servers, direct, { pool_mode: 'transaction' });
  await query(url, 'SELECT');
  expect(await servers.refusal({ DATABASE_URL: `${url}&options=-c%20jit%3Doff` })).toContain('ALTER ROLE');
});

test('a command waits out a PAUSE', async () => {
  const { name, url: direct } = await servers.newDatabase('OWNER NAME');
  const url = await startPgBouncer(servers, direct, { pool_mode: 'transaction', admin_users: name });
  const admin = (command: string) =>
    query(Object.assign(new URL(url), { pathname: 'pgbouncer' }).href, command);
  const { api } = await servers.start({ DATABASE_URL: url }, 'api');
  const { F } = await newFleet(api);
  // Until its first heartbeat, a node does not know of the pooler.
  await sleep(600);

  await admin('PAUSE');
  const answer = api.send('PUT', `${F}/depots/C`, {});
  expect(await Promise.race([answer, sleep(4_000, 'waiting')])).toBe('waiting');
  await admin('RESUME');
  expect((await answer).status).toBeLessThan(300);
});
