import { setTimeout as sleep } from 'node:timers/promises';
import { newFleet, plannedDay } from './support/fleets';
import { Link } from './support/link';
import type { Node } from './support/node';
import { eventually } from './support/processes';
import { useSite } from './support/site';

const site = useSite();
let link: Link;
let node: Node;
beforeAll(async () => {
  link = await new Link(site.databaseUrl).open();
  node = await site.start({ env: { DATABASE_URL: link.url } });
});
afterAll(() => link.close());

const recovered = () =>
  eventually(async () => (await node.api.send('GET', '/health/ready')).body.queue === 'up');

test.each(['down', 'silent'] as const)(
  'while PostgreSQL is %s every caller gets 503, and afterwards the same node carries on',
  async (state) => {
    const { api } = node;
    const { D } = await plannedDay(api);
    const allocate = (key: number) =>
      api.send('POST', `${D}/requests`, { requests: { P1: 9 } }, { 'idempotency-key': `${state}-${key}` });

    link.set(state);
    const answers = await Promise.all([api.send('GET', D), ...[1, 2, 3, 4, 5].map(allocate)]);
    expect(answers.map(({ status }) => status)).toEqual(Array(6).fill(503));
    expect((await api.send('GET', '/health/live')).status).toBe(200);

    link.set('up');
    await recovered();
    expect((await allocate(1)).status).toBe(200);
    expect(await api.eventTypes(D)).toEqual(['PlanFixed', 'RequestsReceived', 'ZAllocated']);
    expect((await api.plan((await newFleet(api)).D, { totalDemand: 30 })).status).toBe('succeeded');
  },
);

test('while the database is read-only, writes and readiness get 503 and reads work, and then the node carries on', async () => {
  const { api } = node;
  const { D } = await plannedDay(api);
  const database = new URL(site.databaseUrl).pathname.slice(1);
  const setReadOnly = (value: string) =>
    site.sql(
      `BEGIN READ WRITE; ALTER DATABASE ${database} SET default_transaction_read_only = ${value}; COMMIT`,
    );
  const call = () => api.send('POST', `${D}/requests`, { add: { P1: 1 } });

  // Only new sessions take the setting, and they keep it.
  await setReadOnly('on');
  await eventually(() => node.output.stderr.includes('PostgreSQL is read-only'));
  for (const ask of [call, () => api.send('GET', '/health/ready')])
    expect(await ask()).toMatchObject({
      status: 503,
      body: { detail: expect.stringContaining('read-only') },
    });
  expect((await api.get(D)).status).toBe('planned');
  const [before, since] = [link.accepted, performance.now()];
  await sleep(1_000);
  const connectionsASecond = (1000 * (link.accepted - before)) / (performance.now() - since);

  await setReadOnly('off');
  // Each job that polls connects afresh, about 40 a second in all. One that tried again at once would make hundreds.
  expect(connectionsASecond).toBeLessThan(60);
  await eventually(() => node.output.stderr.includes('takes writes again'));
  expect((await call()).body.requests.P1).toBe(1);
  expect((await api.plan((await newFleet(api)).D, { totalDemand: 30 })).status).toBe('succeeded');
});

test('a query that waits long for a lock is not taken for an outage', async () => {
  const { F } = await newFleet(node.api);
  const logBefore = node.output.stderr.length;
  let answer: ReturnType<typeof node.api.send>;
  await site.withTableHeld('depots', 'SHARE', async () => {
    answer = node.api.send('PUT', `${F}/depots/C`, {});
    const waiter = await eventually(() => site.connectionWaitingFor('depots'));
    // Longer than both the silence that counts as an outage, and the wait for a connection.
    await sleep(4_000);
    expect(await site.connectionWaitingFor('depots')).toBe(waiter);
    expect((await node.api.send('GET', '/health/ready')).status).toBe(200);
  });
  expect((await answer).status).toBeLessThan(300);
  expect(await node.api.eventTypes(F)).toEqual(['FleetDefined', 'DepotSaved']);
  expect(node.output.stderr.slice(logBefore)).not.toContain('does not answer');
});

test('a queue that is first used during an outage works after it', async () => {
  const { api } = await site.start({ role: 'api', env: { DATABASE_URL: link.url, REDIS_URL: '' } });
  link.set('full');
  await eventually(async () => (await api.send('GET', '/health/ready')).body.queue === 'down');
  link.set('up');
  await eventually(async () => (await api.send('GET', '/health/ready')).body.queue === 'up');

  // With no worker and no sweep, only this node's own queue can have stored the job.
  await node.stop();
  const { id } = await api.post(`${(await newFleet(api)).D}/runs`, { totalDemand: 30 });
  await eventually(async () => (await site.sql('SELECT FROM bullmq.job WHERE id = $1', [`${id}-0`])).length);
});
