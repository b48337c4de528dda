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

test('a query that waits long for a lock is not taken for an outage', async () => {
  const { id, F } = await newFleet(node.api);
  const holding = site.sql(`SELECT pg_sleep(5) FROM (SELECT FROM streams WHERE id = $1 FOR UPDATE) held`, [
    id,
  ]);
  await sleep(200);
  const [answer] = await Promise.all([node.api.send('PUT', `${F}/depots/C`, {}), holding]);
  expect(answer.status).toBeLessThan(300);
});

test('a queue that is first used during an outage works after it', async () => {
  const { api } = await site.start({ role: 'api', env: { DATABASE_URL: link.url, REDIS_URL: '' } });
  link.set('full');
  await eventually(async () => (await api.send('GET', '/health/ready')).body.queue === 'down');
  link.set('up');
  await eventually(async () => (await api.send('GET', '/health/ready')).body.queue === 'up');
});
