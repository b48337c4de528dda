import { ADMIN_KEY } from './support/client';
import { Link } from './support/link';
import { Node } from './support/node';
import { eventually, holdback } from './support/processes';
import { useSite } from './support/site';

const site = useSite();
let link: Link;
beforeAll(async () => (link = await new Link(site.databaseUrl).open()));
afterAll(() => link.close());

const serve = (env: object) => holdback(['serve'], { env: { ...site.env, PORT: '0', ...env } });

describe('a node that starts before its database', () => {
  async function waitingNode() {
    link.set('down');
    const node = new Node({ ...site.env, DATABASE_URL: link.url }, 'api');
    await eventually(() => node.output.stderr.includes('Waiting up to 60 seconds for PostgreSQL'));
    return node;
  }

  test('says that it waits, serves once the database is there, and logs the cause of a later 503', async () => {
    const node = await waitingNode();
    try {
      link.set('up');
      const { api } = await node.ready();
      expect(await api.all('/v1/fleets')).toEqual([]);

      link.set('down');
      const { status, headers } = await api.send('GET', '/v1/fleets');
      expect(status).toBe(503);
      const cause = new RegExp(
        `"err":.*(ECONNRESET|EPIPE|terminated).*"request":"${headers.get('x-request-id')}"`,
      );
      await eventually(() => cause.test(node.output.stderr));
    } finally {
      await node.stop();
    }
  });

  test('can be stopped while it waits', async () => {
    expect(await (await waitingNode()).stop()).toBe(0);
  });

  test('gives up in the end', async () => {
    link.set('down');
    expect(await serve({ DATABASE_URL: link.url, HOLDBACK_DATABASE_WAIT_SECONDS: '1' })).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/Waiting up to 1 seconds.*holdback: Cannot reach PostgreSQL/s),
    });
  });
});

test.each([ADMIN_KEY, ''])(
  'a database that goes away late in the start is waited for too (%#)',
  async (key) => {
    await site.holdback('rebuild');
    await site.sql('DELETE FROM keys');
    const node = new Node({ ...site.env, HOLDBACK_ADMIN_KEY: key }, 'api');
    try {
      await site.withTableHeld('keys', 'SHARE', () => site.cutConnectionWaitingFor('keys'));
      const { api, output } = await node.ready();
      expect(output.stderr).toContain('Waiting up to 60 seconds for PostgreSQL');
      expect(await api.as(key || /Admin key: +(\S+)/.exec(output.stdout)[1]).all('/v1/fleets')).toEqual([]);
    } finally {
      await node.stop();
    }
  },
);

test('a database that does not exist is not waited for', async () => {
  const { code, stderr } = await serve({
    DATABASE_URL: Object.assign(new URL(site.databaseUrl), { pathname: 'none' }).href,
  });
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^holdback: .*Create the database/)]);
});
