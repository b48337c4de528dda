import { runNode } from './support/processes';
import { useSite } from './support/site';

const site = useSite();

/** Runs a script beside the built server's own `database`, and gives what it prints. */
async function withDatabase(script: string) {
  const prelude = `
    import { once } from 'node:events';
    import { withDatabase } from './dist/apps/cli/open-store.js';
    import { isDatabaseOutage } from './dist/libs/platform/database-outage.js';
    await withDatabase(async (database) => { ${script} });`;
  const { code, stdout } = await runNode(['--input-type=module', '--eval', prelude], { env: site.env });
  expect(code).toBe(0);
  return stdout.trim();
}

test.each(["query('SELECT 1')", "find('fleets')"])(
  'a connection lost between the statements of a transaction is an outage to the next %s',
  async (statement) => {
    const verdict = await withDatabase(`
      const error = await database.transaction(async (manager) => {
        const client = await manager.queryRunner.connect();
        const [{ pid }] = await manager.query('SELECT pg_backend_pid() AS pid');
        await Promise.all([once(client, 'error'), database.query('SELECT pg_terminate_backend($1)', [pid])]);
        await manager.${statement};
      }).catch((error) => error);
      console.log(isDatabaseOutage(error));`);
    expect(verdict).toBe('true');
  },
);

test('PostgreSQL ends a transaction whose node has stalled, and the node takes that for an outage', async () => {
  const verdict = await withDatabase(`
    const [{ limit }] = await database.query("SELECT current_setting('idle_in_transaction_session_timeout') AS limit");
    const error = await database.transaction(async (manager) => {
      await manager.query('SET LOCAL idle_in_transaction_session_timeout = 50');
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1000);
      await manager.query('SELECT 1');
    }).catch((error) => error);
    console.log(limit, isDatabaseOutage(error));`);
  expect(verdict).toBe('30s true');
});
