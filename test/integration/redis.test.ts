import { Redis as Connection } from 'ioredis';
import { lastingPort } from '#test/rig/ports.js';
import { Redis } from '#test/rig/redis.js';
import { newFleet } from '../e2e/support/fleets';
import { eventually } from '../e2e/support/processes';
import { Servers } from './support/servers';

const servers = new Servers();

async function newSite() {
  const redis = new Redis(servers.folder, await lastingPort());
  await redis.start();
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
