import { once } from 'node:events';
import { Receiver } from '#test/support/receiver.js';
import { AddressGuard } from './address-guard';
import { Courier } from './courier';
import type { Resolve } from './resolver';

const LOOPBACK = ['127.0.0.1/32'];
const toLoopback: Resolve = async () => ['127.0.0.1'];

let receiver: Receiver;
beforeEach(async () => (receiver = await Receiver.start()));
afterEach(() => receiver.stop());

const named = () => `http://yard.test:${receiver.port}/hook`;
const post = (url: string, { allow = LOOPBACK, resolve = toLoopback, limitMs = 60_000 } = {}) =>
  new Courier(new AddressGuard(allow, resolve), limitMs).post(url, {}, Buffer.from('{}'));

test('it connects to the very address that it checked, under the name', async () => {
  const resolve = jest.fn(toLoopback);
  expect(await post(named(), { resolve })).toMatchObject({ responseStatus: 200, error: null });
  expect(resolve.mock.calls).toEqual([['yard.test']]);
  expect(receiver.posts).toMatchObject([
    { body: '{}', headers: { host: `yard.test:${receiver.port}`, 'content-length': '2' } },
  ]);
});

test('it makes no connection to loopback that is not listed, by name or by number', async () => {
  for (const url of [named(), receiver.url])
    expect((await post(url, { allow: [] })).error).toContain('HOLDBACK_WEBHOOK_ALLOW');
  expect(receiver.connections).toBe(0);
});

test('a name that passed once is checked again', async () => {
  const resolve = jest.fn(toLoopback);
  const guard = new AddressGuard(LOOPBACK, resolve);
  const courier = new Courier(guard);
  expect((await courier.post(named(), {}, Buffer.from('1'))).error).toBeNull();
  jest.spyOn(guard, 'permits').mockReturnValue(false);
  expect((await courier.post(named(), {}, Buffer.from('2'))).error).toContain('not a public address');
  expect([resolve.mock.calls.length, receiver.posts.length]).toEqual([2, 1]);
});

test.each([301, 302, 307, 308])('a redirect (%i) is a failure, and is not followed', async (status) => {
  receiver.answerWith(status, { location: `${receiver.url}/elsewhere` });
  expect((await post(receiver.url)).error).toContain('Redirects are not followed');
  expect(receiver.posts).toHaveLength(1);
});

test('time is capped, for a silent receiver and a silent resolver', async () => {
  receiver.answer = () => undefined;
  const error = 'No answer within 0.05 seconds.';
  expect(await post(receiver.url, { limitMs: 50 })).toMatchObject({ responseStatus: null, error });
  expect(await post(named(), { limitMs: 50, resolve: () => new Promise(() => undefined) })).toMatchObject({
    error,
  });
});

test('a reply that never ends is cut off, and its status counts', async () => {
  let closed: Promise<unknown>;
  receiver.answer = (response) => {
    closed = once(response, 'close');
    response.write(Buffer.alloc(100_000));
  };
  expect(await post(receiver.url, { limitMs: 600_000 })).toMatchObject({ responseStatus: 200, error: null });
  await closed;

  receiver.answer = (response) => response.write('.');
  expect(await post(receiver.url, { limitMs: 1_000 })).toMatchObject({ responseStatus: 200, error: null });
});

test.each([
  ['hangs up', ''],
  ['speaks no HTTP', 'hello\0\r\n\r\n'],
  ['switches protocols', 'HTTP/1.1 101 OK\r\nConnection: upgrade\r\nUpgrade: other\r\n\r\n'],
])('a receiver that %s has failed', async (_, reply) => {
  receiver.answer = (response) => response.socket.end(reply);
  expect(await post(receiver.url)).toMatchObject({
    responseStatus: null,
    error: expect.stringMatching(/^[ -~]+$/),
  });
});

test('Retry-After is read as seconds or as a date', async () => {
  const asked = async (wait: string) => {
    receiver.answerWith(429, { 'retry-after': wait });
    return (await post(receiver.url)).retryAfterSeconds;
  };
  expect([await asked('30'), await asked('soon')]).toEqual([30, undefined]);
  expect(await asked(new Date(Date.now() + 3_600_000).toUTCString())).toBeGreaterThan(3_000);
});
