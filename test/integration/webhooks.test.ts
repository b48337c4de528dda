import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { AWKWARD_DEFAULTS } from '../e2e/support/awkward-defaults';
import { newFleet } from '../e2e/support/fleets';
import { eventually } from '../e2e/support/processes';
import { startProvider, Visitor } from '../e2e/support/provider';
import { startPgBouncer } from './support/pgbouncer';
import { Servers } from './support/servers';

const servers = new Servers();

/** Its certificate is for `localhost` alone. */
async function startTlsReceiver() {
  const [key, certificate] = ['key.pem', 'certificate.pem'].map((name) => join(servers.folder, name));
  const request = 'req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=localhost';
  execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', certificate], { stdio: 'ignore' });
  const bodies = [];
  const server = createServer(
    { key: readFileSync(key), cert: readFileSync(certificate) },
    async (post, response) => {
      bodies.push(await json(post));
      response.end();
    },
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  servers.afterTest(() => server.close().closeAllConnections());
  return { port: (server.address() as AddressInfo).port, certificate, bodies };
}

test('behind PgBouncer in transaction mode, a person signs in, and two nodes deliver over TLS', async () => {
  const { name, url, asAdmin } = await servers.newDatabase('OWNER NAME');
  await asAdmin(AWKWARD_DEFAULTS.map((setting) => `ALTER ROLE ${name} SET ${setting}`).join(';'));
  const [provider, { port, certificate, bodies }] = await Promise.all([startProvider(), startTlsReceiver()]);
  servers.afterTest(provider.stop);
  const env = {
    DATABASE_URL: await startPgBouncer(servers, url, { pool_mode: 'transaction', default_pool_size: 3 }),
    HOLDBACK_WEBHOOK_ALLOW: '127.0.0.1',
    NODE_EXTRA_CA_CERTS: certificate,
  };
  const nodes = await Promise.all([servers.start({ ...env, ...provider.env }), servers.start(env, 'worker')]);
  const { api } = nodes[0];

  const ana = new Visitor(provider, api.url);
  await ana.signIn('ana');
  const { body: hook } = await ana.send('POST', '/v1/webhooks', { url: `https://localhost:${port}/` });
  const { id: fleet, D } = await newFleet(api);
  for (let totalDemand = 1; totalDemand < 10; totalDemand++)
    await ana.send('PUT', `${D}/forecast`, { totalDemand });
  await eventually(() => bodies.length >= 10);
  expect(bodies.map(({ data }) => data.position)).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);
  expect(bodies[9]).toMatchObject({
    timestamp: bodies[9].data.occurredAt,
    data: { stream: fleet, actor: 'ana@example.com' },
  });
  expect(await api.get(`/v1/webhooks/${hook.id}`)).toMatchObject({ status: 'active' });
  for (const node of nodes) expect(node.output.stderr).not.toMatch(/"level":"(warn|error)"/);

  const misnamed = await api.post('/v1/webhooks', { url: `https://127.0.0.1:${port}/` });
  expect((await api.post(`/v1/webhooks/${misnamed.id}/test`)).error).toContain('certificate');
});
