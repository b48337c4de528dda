import { once } from 'node:events';
import { mkdtempSync, readFileSync } from 'node:fs';
import { connect, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { pipeline } from 'node:stream';
import { createServer } from 'node:tls';
import { Redis as Connection } from 'ioredis';
import { lastingPort } from '#test/rig/ports.js';
import { Redis } from '#test/rig/redis.js';
import { newFleet } from '../e2e/support/fleets';
import { Link } from '../e2e/support/link';
import { eventually } from '../e2e/support/processes';
import { selfSigned } from './support/certificate';
import { Servers } from './support/servers';

const servers = new Servers();

async function newSite(...options: string[]) {
  const redis = new Redis(mkdtempSync(join(servers.folder, 'redis-')), await lastingPort());
  await redis.start(...options);
  const connection = new Connection(redis.url);
  servers.afterTest(() => (connection.disconnect(), redis.stop()));
  const { url } = await servers.newDatabase('OWNER NAME');
  return { connection, env: { DATABASE_URL: url, REDIS_URL: redis.url } };
}

test('the sweep revives a run whose job is in Redis but on no list', async () => {
  const { connection, env } = await newSite();
  const { api } = await servers.start(env, 'api');
  const { id } = await api.post(`${(await newFleet(api)).D}/runs`, { totalDemand: 30 });
  await eventually(() => connection.del('holdback:runs:wait'));
  expect(await connection.exists(`holdback:runs:${id}-0`)).toBe(1);

  await servers.start(env, 'worker');
  expect(await api.ended(`/v1/runs/${id}`)).toMatchObject({ status: 'succeeded', fixed: true });
});

test('a missing, wrong or unencoded password stops the start, and an encoded one works', async () => {
  const { connection, env } = await newSite();
  await connection.config('SET', 'requirepass', '100%sure');
  const withPassword = (text: string) => ({ ...env, REDIS_URL: env.REDIS_URL.replace('//', `//:${text}@`) });
  expect(await servers.refusal(env)).toContain('password in REDIS_URL');
  expect(await servers.refusal(withPassword('wrong'))).toContain('password in REDIS_URL');
  expect(await servers.refusal(withPassword('100%sure'))).toContain('%25');
  const { api } = await servers.start(withPassword('100%25sure'), 'api');
  expect(await api.get('/health/ready')).toMatchObject({ queue: 'up' });
});

test('a Redis in cluster mode stops the start', async () => {
  const { connection, env } = await newSite('--cluster-enabled', 'yes');
  await connection.call('CLUSTER', 'ADDSLOTSRANGE', 0, 16_383);
  expect(await servers.refusal(env)).toContain('cluster mode');
});

test('when Redis is demoted, the queue is said to be down, and moves to where its address then leads', async () => {
  const [old, successor] = [await newSite(), await newSite()];
  const link = await new Link(old.env.REDIS_URL).open();
  servers.afterTest(() => link.close());
  const { api } = await servers.start({ ...old.env, REDIS_URL: link.url });
  const { D } = await newFleet(api);
  const queueState = async () => (await api.get('/health/ready')).queue;
  expect(await queueState()).toBe('up');

  await old.connection.replicaof('127.0.0.1', new URL(successor.env.REDIS_URL).port);
  expect(await queueState()).toBe('down');
  const { id } = await api.post(`${D}/runs`, { totalDemand: 30 });
  link.target = new URL(successor.env.REDIS_URL);
  expect((await api.ended(`/v1/runs/${id}`)).status).toBe('succeeded');
  await eventually(async () => (await queueState()) === 'up');
});

test('over TLS it names the host, and works with a real Redis', async () => {
  const [key, certificate] = selfSigned(servers.folder, 'DNS:localhost');
  const { env } = await newSite();
  const names = [];
  const front = createServer({ key: readFileSync(key), cert: readFileSync(certificate) }, (near) => {
    names.push(near.servername);
    pipeline(near, connect(Number(new URL(env.REDIS_URL).port), '127.0.0.1'), near, () => undefined);
  });
  await once(front.listen(0, 'localhost'), 'listening');
  servers.afterTest(() => front.close());
  const REDIS_URL = `rediss://localhost:${(front.address() as AddressInfo).port}`;
  const { api } = await servers.start({ ...env, REDIS_URL, NODE_EXTRA_CA_CERTS: certificate });
  expect((await api.plan((await newFleet(api)).D, { totalDemand: 30 })).status).toBe('succeeded');
  expect(new Set(names)).toEqual(new Set(['localhost']));
});
