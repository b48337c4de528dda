import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Postgres } from '#test/rig/postgres.js';
import { ReplicatedPostgres } from '#test/rig/replicated-postgres.js';
import { ADMIN_KEY } from '../e2e/support/client';
import { newFleet, plannedDay } from '../e2e/support/fleets';
import { Link } from '../e2e/support/link';
import { Node } from '../e2e/support/node';
import { eventually, holdback } from '../e2e/support/processes';

test('after a failover, a node with one address and a node with both find the new primary by themselves', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'holdback-failover-'));
  const first = await Postgres.create(folder);
  const pair = new ReplicatedPostgres(first, await first.newSibling());
  const nodes: Node[] = [];
  let link: Link;
  try {
    await pair.primary.start();
    await pair.standby.follow(pair.primary);
    const urls = [await pair.primary.createDatabase('one'), await pair.primary.createDatabase('two')];
    link = await new Link(urls[0].url).open();
    for (const DATABASE_URL of [link.url, pair.urlOf('two')])
      nodes.push(new Node({ DATABASE_URL, HOLDBACK_ADMIN_KEY: ADMIN_KEY, HOLDBACK_SWEEP_SECONDS: '0.2' }));
    const [one, both] = (await Promise.all(nodes.map((node) => node.ready()))).map(({ api }) => api);
    const days = await Promise.all([plannedDay(one), plannedDay(both)]);

    // The one address now leads to the old primary, which is back as a standby.
    await pair.failOver(async () => undefined);
    await eventually(async () => (await one.send('GET', days[0].D)).status === 200);
    expect((await one.send('GET', '/health/ready')).status).toBe(503);
    expect((await one.send('POST', `${days[0].D}/requests`, { add: { P1: 1 } })).status).toBe(503);
    await eventually(() => nodes[0].output.stderr.includes('PostgreSQL is read-only'));

    link.target = new URL(pair.primary.connect('one').url);
    await eventually(() => nodes[0].output.stderr.includes('takes writes again'));
    for (const [at, api] of [one, both].entries()) {
      await eventually(async () => (await api.send('GET', '/health/ready')).body.queue === 'up');
      expect((await api.post(`${days[at].D}/requests`, { add: { P1: 1 } })).requests.P1).toBe(1);
      expect((await api.plan((await newFleet(api)).D, { totalDemand: 30 })).status).toBe('succeeded');
    }
    const sessions = "SELECT FROM pg_stat_activity WHERE application_name LIKE 'holdback%'";
    expect((await pair.standby.connect('one').sql.query(sessions)).rowCount).toBe(0);
    const env = { DATABASE_URL: pair.urlOf('two') };
    expect(await holdback(['backup', join(folder, 'backup')], { env })).toMatchObject({ code: 0 });
  } finally {
    await Promise.all(nodes.map((node) => node.stop('SIGKILL')));
    link?.close();
    await Promise.all([pair.primary.destroy(), pair.standby.destroy()]);
    rmSync(folder, { recursive: true });
  }
});
