import { Webhook } from 'standardwebhooks';
import { Receiver } from '../support/receiver';
import type { Client } from './support/client';
import { newFleet, plannedDay, SMALL_FLEET } from './support/fleets';
import type { Node } from './support/node';
import { eventually } from './support/processes';
import { useSite } from './support/site';

const env = { HOLDBACK_WEBHOOK_ALLOW: '127.0.0.1/32', HOLDBACK_LEASE_SECONDS: '2' };
const site = useSite();
const receivers: Receiver[] = [];
let nodes: Node[];
let api: Client;

beforeAll(async () => {
  nodes = await Promise.all([site.start({ env }), site.start({ env, role: 'worker' })]);
  api = nodes[0].api;
});
afterEach(async () => {
  for (const { id } of await api.all('/v1/webhooks')) await api.ok('DELETE', `/v1/webhooks/${id}`);
  await Promise.all(receivers.splice(0).map((receiver) => receiver.stop()));
});

async function newHook(fields = {}) {
  const receiver = await Receiver.start();
  receivers.push(receiver);
  const { id, secret } = await api.post('/v1/webhooks', { url: receiver.url, ...fields });
  const bodies = () => receiver.posts.map(({ body }) => JSON.parse(body));
  const positions = (fleet: string) =>
    bodies().flatMap(({ data }) => (data.stream === fleet ? [data.position] : []));
  const got = (count: number) => eventually(() => receiver.posts.length >= count);
  const W = `/v1/webhooks/${id}`;
  const becomes = (status: string) => eventually(async () => (await api.get(W)).status === status);
  return { W, id, secret, receiver, bodies, positions, got, becomes };
}

const forecast = (D: string, totalDemand: number) => api.put(`${D}/forecast`, { totalDemand });
const upTo = (count: number) => Array.from({ length: count }, (_, index) => index + 1);

test('events from now on arrive signed, whole, once and in order, from two workers', async () => {
  const old = await newFleet(api);
  const hook = await newHook();
  const young = await newFleet(api, { ...SMALL_FLEET, name: 'Кунцево-2 🚚' });
  for (const total of upTo(20)) await Promise.all([forecast(old.D, total), forecast(young.D, total)]);
  await hook.got(41);

  const verified = hook.receiver.posts.map(({ body, headers }) =>
    new Webhook(hook.secret).verify(body, headers),
  );
  for (const [{ id, F }, after] of [
    [old, 1],
    [young, 0],
  ] as const) {
    const events = await api.all(`${F}/events?after=${after}`);
    expect(verified.filter(({ data }) => data.stream === id)).toEqual(
      events.map((data) => ({ type: data.type, timestamp: data.occurredAt, data })),
    );
  }
  expect(new Set(hook.receiver.posts.map(({ headers }) => headers['webhook-id'])).size).toBe(41);
  expect(JSON.stringify([await api.get(hook.W), await api.get('/v1/webhooks')])).not.toContain('whsec_');
});

test.each([
  ['answers 413', (response) => response.writeHead(413).end(), [413, 200, 200]],
  ['hangs up on it again and again', (response) => response.destroy(), [null, null, null, 200, 200]],
])(
  'a receiver that %s gets a large event in short, and later events follow',
  async (_how, refuse, statuses) => {
    const hook = await newHook();
    hook.receiver.answer = (response, { body }) => (body.length > 5_000 ? refuse(response) : response.end());
    const consumers = upTo(600).map((number) => ({
      ...SMALL_FLEET.consumers[0],
      id: String(number).padStart(150, 'P'),
    }));
    const { F, D } = await newFleet(api, { ...SMALL_FLEET, consumers });
    await forecast(D, 9);
    await eventually(async () => (await api.all(`${hook.W}/deliveries`)).length === statuses.length);
    expect((await api.all(`${hook.W}/deliveries`)).map(({ responseStatus }) => responseStatus)).toEqual(
      statuses,
    );

    const [large, short, next] = hook.receiver.posts.slice(-3);
    expect(short.headers['webhook-id']).toBe(large.headers['webhook-id']);
    const [whole] = await api.all(`${F}/events`);
    const { data: _left, ...envelope } = whole;
    const told = new Webhook(hook.secret).verify(short.body, short.headers) as { url: string };
    expect(told).toEqual({
      type: whole.type,
      timestamp: whole.occurredAt,
      data: envelope,
      truncated: true,
      url: expect.any(String),
    });
    expect((await api.get(told.url)).items).toEqual([whole]);
    expect(JSON.parse(next.body).data.position).toBe(2);
  },
);

test('Slack, Teams and Discord each get the sentence in their own form', async () => {
  const hooks = [
    await newHook({ format: 'text' }),
    await newHook({ format: 'teams' }),
    await newHook({ format: 'discord' }),
  ];
  const { id } = await newFleet(api);
  for (const hook of hooks) await hook.got(1);
  const [{ text }, teams, discord] = hooks.map((hook) => hook.bodies()[0]);
  expect(text).toContain(id);
  expect(discord).toEqual({ content: text, allowed_mentions: { parse: [] } });
  expect(teams).toMatchObject({
    type: 'message',
    attachments: [
      {
        contentType: 'application/vnd.microsoft.card.adaptive',
        content: { type: 'AdaptiveCard', body: [{ inlines: [{ text }] }] },
      },
    ],
  });
});

test('types and fleets choose the events, and a preview sends nothing', async () => {
  const [own, other] = [await plannedDay(api), await plannedDay(api)];
  const hook = await newHook({ types: ['RequestsReceived', 'DayClosed'], fleets: [own.id] });
  for (const { D } of [other, own]) {
    await api.post(`${D}/requests?dryRun=true`, { requests: { P1: 9 } });
    await api.post(`${D}/requests`, { requests: { P1: 12 } });
    await api.post(`${D}/close`, {});
  }
  await hook.got(2);
  expect(hook.bodies().map(({ type, data }) => [type, data.stream])).toEqual([
    ['RequestsReceived', own.id],
    ['DayClosed', own.id],
  ]);
});

test("a chat room gets one sentence, in which a user's words are only words", async () => {
  const { D } = await plannedDay(api);
  const hook = await newHook({ format: 'text' });
  await api.post(`${D}/breakdowns`, {
    depot: 'A',
    reason: 'Flat tyre\n<!channel> @here [pay](https://example.com)',
  });
  await hook.got(1);
  expect(hook.bodies()[0]).toEqual({ text: expect.stringContaining('Flat tyre') });
  expect(hook.bodies()[0].text).not.toMatch(/[\n<]|@here|]\(|:\/\//);
});

test('a failed event is retried under its id, and holds back only its own fleet', async () => {
  const hook = await newHook();
  const [stuck, free] = ['stuck', 'free'];
  hook.receiver.answer = (response, { body }) => response.writeHead(body.includes(stuck) ? 500 : 204).end();
  for (const fleet of [stuck, free]) {
    await api.put(`/v1/fleets/${fleet}`, SMALL_FLEET);
    await api.put(`/v1/fleets/${fleet}/depots/C`, {});
  }
  await eventually(() => hook.positions(stuck).length >= 2 && hook.positions(free).length === 2);
  expect(await api.get(hook.W)).toMatchObject({
    status: 'failing',
    retries: [{ fleet: stuck, position: 1, error: 'The receiver answered 500.' }],
  });
  expect(await api.get('/metrics')).toContain('holdback_webhooks_failing 1');

  hook.receiver.answerWith(200);
  const deliveries = await eventually(async () => {
    const own = (await api.all(`${hook.W}/deliveries?limit=2`)).filter(({ fleet }) => fleet === stuck);
    return own.at(-1).position === 2 && own;
  });
  const tries = deliveries.slice(0, -1);
  expect(tries.map(({ attempt }) => attempt)).toEqual(upTo(tries.length));
  expect(tries.map(({ status }) => status)).toEqual([...Array(tries.length - 1).fill('failed'), 'succeeded']);
  expect(new Set(tries.map(({ messageId }) => messageId)).size).toBe(1);
  expect((await api.get(hook.W)).status).toBe('active');
  expect(JSON.stringify(nodes.map(({ output }) => output))).not.toMatch(/whsec_|\/hook\b/);
});

test('an event that has failed for weeks is still retried, and a test that arrives ends the wait', async () => {
  const hook = await newHook();
  hook.receiver.answerWith(503, { 'retry-after': '3000' });
  const { id } = await newFleet(api);
  await hook.becomes('failing');
  expect(Date.parse((await api.get(hook.W)).retries[0].nextAttemptAt)).toBeGreaterThan(
    Date.now() + 2_000_000,
  );
  await site.sql('UPDATE webhook_cursors SET failures = 5000, due_at = now() WHERE fleet = $1', [id]);
  await eventually(async () => (await api.get(hook.W)).retries[0].failures === 5001);

  expect(await api.post(`${hook.W}/test`)).toMatchObject({ status: 'failed', responseStatus: 503 });
  hook.receiver.answerWith(200);
  const test = () => api.ok('POST', `${hook.W}/test`, undefined, { 'idempotency-key': 'once' });
  expect(await test()).toEqual(await test());
  await hook.becomes('active');
  expect(hook.bodies().map(({ type }) => type)).toEqual([
    ...['FleetDefined', 'FleetDefined', 'WebhookTested', 'WebhookTested', 'FleetDefined'],
  ]);
});

test('a receiver that never answers delays no command and no other receiver', async () => {
  const [silent, sound] = [await newHook(), await newHook()];
  silent.receiver.answer = () => undefined;
  await Promise.all(upTo(24).map(() => newFleet(api)));
  await Promise.all([sound.got(24), silent.got(8)]);
  // None of the silent one's requests had to time out first.
  expect(await api.all(`${silent.W}/deliveries`)).toEqual([]);
  expect(silent.receiver.posts.length).toBeLessThanOrEqual(16);
});

test('410 disables a webhook, and a replay starts it again from any position', async () => {
  const { id: fleet, D } = await newFleet(api);
  const hook = await newHook({ fleets: [fleet] });
  hook.receiver.answerWith(410);
  for (const total of upTo(3)) await forecast(D, total);
  await hook.becomes('disabled');

  hook.receiver.answerWith(200);
  await api.post(`${hook.W}/replay`, { fleet, from: 3 });
  await hook.got(3);
  await eventually(async () => (await api.all(`${hook.W}/deliveries`)).length === 3);
  await api.post(`${hook.W}/replay`, { fleet, from: 1 });
  await hook.got(7);
  expect(hook.positions(fleet)).toEqual([2, 3, 4, 1, 2, 3, 4]);

  for (const replay of [
    { fleet, from: 6 },
    { fleet: 'other', from: 1 },
  ])
    expect((await api.send('POST', `${hook.W}/replay`, replay)).status).toBe(422);
});

test('a replay during a delivery is not undone by it', async () => {
  const { id: fleet, D } = await newFleet(api);
  const hook = await newHook();
  hook.receiver.answer = async (response) => {
    hook.receiver.answerWith(200);
    await api.post(`${hook.W}/replay`, { fleet, from: 1 });
    response.end();
  };
  await forecast(D, 1);
  await hook.got(3);
  expect(hook.positions(fleet)).toEqual([2, 1, 2]);
});

test('after a rotation both secrets verify for a day, and then only the new one', async () => {
  const hook = await newHook();
  const { secret } = await api.post(`${hook.W}/rotate`);
  const verifying = async () => {
    await api.post(`${hook.W}/test`);
    const { body, headers } = hook.receiver.posts.at(-1);
    const tries = [hook.secret, secret].map(async (each) => new Webhook(each).verify(body, headers));
    return (await Promise.allSettled(tries)).map(({ status }) => status === 'fulfilled');
  };
  expect(await verifying()).toEqual([true, true]);
  await site.sql("UPDATE webhooks SET old_secret_until = old_secret_until - interval '24 hours'");
  expect(await verifying()).toEqual([false, true]);
});

test('a removed webhook gets nothing more', async () => {
  const [removed, kept] = [await newHook(), await newHook()];
  const remove = () => api.ok('DELETE', removed.W, undefined, { 'idempotency-key': 'remove' });
  expect(await remove()).toEqual(await remove());
  await newFleet(api);
  await kept.got(1);
  expect([removed.receiver.posts, (await api.send('GET', removed.W)).status]).toEqual([[], 404]);
});

test('an admin of some fleets sees and makes no wider webhook', async () => {
  const [{ receiver }, own] = [await newHook(), await newHook({ fleets: ['north'] })];
  const north = api.as((await api.post('/v1/keys', { name: 'north', role: 'admin', fleets: ['north'] })).key);
  expect((await north.all('/v1/webhooks')).map(({ id }) => id)).toEqual([own.id]);
  expect((await north.send('POST', '/v1/webhooks', { url: receiver.url })).status).toBe(403);
});

test('bad requests are refused, and so is loopback where it is not listed', async () => {
  const { W, receiver } = await newHook({ fleets: ['none'] });
  const { url } = receiver;
  const bad = [
    { url: 'yard' },
    { url: url.replace('http', 'ftp') },
    { url: url.replace('//', '//a:b@') },
    { url, types: ['Plan'] },
  ];
  for (const body of bad)
    expect([body, (await api.send('POST', '/v1/webhooks', body)).status]).toEqual([body, 422]);

  const strict = await site.start({ role: 'api' });
  for (const loopback of [url, url.replace('127.0.0.1', 'localhost')]) {
    expect(await strict.api.send('POST', '/v1/webhooks', { url: loopback })).toMatchObject({
      status: 422,
      body: { detail: expect.stringContaining('HOLDBACK_WEBHOOK_ALLOW') },
    });
  }
  expect(await strict.api.post(`${W}/test`)).toMatchObject({ status: 'failed', responseStatus: null });
  expect(receiver.connections).toBe(0);
  await strict.release();
});

test('a crash during a delivery loses nothing, and old deliveries are forgotten', async () => {
  const hook = await newHook();
  hook.receiver.answer = () => undefined;
  const { id, D } = await newFleet(api);
  await forecast(D, 1);
  await hook.got(1);
  await Promise.all(nodes.map((node) => node.stop('SIGKILL')));
  await site.sql(
    `INSERT INTO webhook_deliveries (webhook, message_id, type, attempt, sent_at, milliseconds)
     SELECT $1, 'old', 'WebhookTested', 1, now(), 1 FROM generate_series(1, 10500)`,
    [hook.id],
  );

  hook.receiver.answerWith(200);
  ({ api } = await site.start({ env }));
  await eventually(() => hook.positions(id).includes(2));
  expect(hook.positions(id)).toEqual([1, 1, 2]);
  await eventually(async () => (await site.sql('SELECT FROM webhook_deliveries')).length <= 10_002);
  expect((await site.sql('SELECT FROM webhook_deliveries')).length).toBeGreaterThanOrEqual(10_000);
});
