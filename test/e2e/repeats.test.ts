// Some commands do work before their transaction. That work must not refuse a repeat of a command that was done.
import { randomUUID } from 'node:crypto';
import { Receiver } from '../support/receiver';
import type { Client } from './support/client';
import { newFleet, SMALL_FLEET, SMALL_SPLIT } from './support/fleets';
import { eventually } from './support/processes';
import { useSite } from './support/site';

const site = useSite();
let api: Client;
let receiver: Receiver;
beforeAll(async () => {
  receiver = await Receiver.start();
  ({ api } = await site.start({ role: 'api', env: { HOLDBACK_WEBHOOK_ALLOW: '127.0.0.1/32' } }));
});
afterAll(() => receiver.stop());

const PLAN = { totalDemand: 30, ...SMALL_SPLIT, reason: 'As ever.' };
const HISTORY = 'date,consumer,demand\n2026-02-01,P4,7\n2026-02-02,P4,8\n2026-02-03,P4,6';

/** The repeat finds no answer when it begins. By the time it reads the fleet, the command is done, and so is `next`. */
async function expectFirstAnswer(
  [method, path, body]: [string, string, unknown?],
  next: () => Promise<unknown>,
) {
  const key = randomUUID();
  const send = (as: string) => api.send(method, path, body, { 'idempotency-key': as });
  const rekey = (from: string, to: string) =>
    site.sql('UPDATE idempotency_records SET key = $2 WHERE key = $1', [from, to]);
  const first = await send(key);
  expect(first.status).toBeLessThan(300);
  await next();
  expect((await send(randomUUID())).status).toBeGreaterThanOrEqual(400);

  let repeat;
  await rekey(key, 'not yet committed');
  await site.withTableHeld('fleets', 'ACCESS EXCLUSIVE', async () => {
    repeat = send(key);
    await eventually(() => site.connectionWaitingFor('fleets'));
    await rekey('not yet committed', key);
  });
  const { status, body: answer } = await repeat;
  expect([status, answer]).toEqual([first.status, first.body]);
}

describe('a repeat that overlaps its command gets the first answer, whatever has happened since', () => {
  test('a hand-made plan', async () => {
    const { D } = await newFleet(api);
    await expectFirstAnswer(['POST', `${D}/plan`, PLAN], () =>
      api.post(`${D}/requests`, { requests: { P1: 3 } }),
    );
  });

  test('a run', async () => {
    const { D } = await newFleet(api);
    await api.post(`${D}/plan`, PLAN);
    await expectFirstAnswer(['POST', `${D}/runs`, { totalDemand: 30 }], () =>
      api.post(`${D}/requests`, { requests: { P1: 3 } }),
    );
  });

  test('a backtest', async () => {
    const { F } = await newFleet(api);
    await api.post(`${F}/history`, HISTORY);
    const backtest = { from: '2026-02-02', to: '2026-02-03', methods: ['minimax'] };
    await expectFirstAnswer(['POST', `${F}/backtests`, backtest], () =>
      api.ok('DELETE', `${F}/history?from=2026-02-01&to=2026-02-03`),
    );
  });

  test('a table of history', async () => {
    const { F } = await newFleet(api);
    await expectFirstAnswer(['POST', `${F}/history`, HISTORY], () => api.ok('DELETE', `${F}/consumers/P4`));
  });

  test('a table of consumers', async () => {
    const { F } = await newFleet(api);
    await expectFirstAnswer(['PUT', `${F}/consumers`, 'id,weight\nP1,2\nP4,1'], () =>
      api.ok('DELETE', `${F}/consumers/P4`),
    );
  });

  test('a table of requests', async () => {
    const mill = { ...SMALL_FLEET.consumers[0], name: 'Mill' };
    const { F, D } = await newFleet(api, { ...SMALL_FLEET, consumers: SMALL_FLEET.consumers.with(0, mill) });
    await api.post(`${D}/plan`, PLAN);
    await expectFirstAnswer(['POST', `${D}/requests`, 'consumer,request\nMill,4'], () =>
      api.put(`${F}/consumers/P5`, { ...mill, id: 'P5' }),
    );
  });
});

test('a new webhook is repeated on a node that would refuse its address', async () => {
  const create = (client: Client, key: string) =>
    client.send('POST', '/v1/webhooks', { url: receiver.url }, { 'idempotency-key': key });
  const first = await create(api, 'hook');
  const { api: strict } = await site.start({ role: 'api' });

  expect((await create(strict, 'another')).status).toBe(422);
  expect(await create(strict, 'hook')).toMatchObject({ status: 201, body: first.body });
});
