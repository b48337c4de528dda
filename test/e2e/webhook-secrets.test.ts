import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { Webhook } from 'standardwebhooks';
import { Vault } from '#webhooks/vault.js';
import { Receiver } from '../support/receiver';
import type { Client } from './support/client';
import { newFleet } from './support/fleets';
import { eventually } from './support/processes';
import { useSite } from './support/site';

const [OLD_KEY, NEW_KEY] = ['o'.repeat(32), 'n'.repeat(32)];
const site = useSite();
const folder = mkdtempSync(join(tmpdir(), 'holdback-secrets-'));
let receiver: Receiver;
beforeAll(async () => void (receiver = await Receiver.start()));
afterAll(async () => {
  await receiver.stop();
  rmSync(folder, { recursive: true });
});

async function restartWith(HOLDBACK_ENCRYPTION_KEY: string) {
  await site.stopNodes();
  return (await site.start({ env: { HOLDBACK_ENCRYPTION_KEY, HOLDBACK_WEBHOOK_ALLOW: '127.0.0.1' } })).api;
}

test('with a key set, no backup holds a secret or a URL, and neither a lost key nor a new one loses an event', async () => {
  const url = `${receiver.url}/room-password`;
  const once = (api: Client, path: string, body?: object) =>
    api.ok('POST', path, body, { 'idempotency-key': path });
  const early = await once(await restartWith(''), '/v1/webhooks', { url });
  const W = `/v1/webhooks/${early.id}`;

  let api = await restartWith(OLD_KEY);
  const rotated = await once(api, `${W}/rotate`);
  expect(await once(api, '/v1/webhooks', { url })).toEqual(early);
  await api.post('/v1/webhooks', { url, fleets: ['none'] });
  const file = join(folder, 'backup');
  await site.holdback('backup', file);
  const backup = gunzipSync(readFileSync(file)).toString();
  expect(backup).toContain(early.id);
  expect(backup).not.toMatch(/whsec_|room-password/);

  api = await restartWith(NEW_KEY);
  await newFleet(api);
  const retry = await eventually(async () => (await api.get(W)).retries[0]);
  expect([retry.error, receiver.posts]).toEqual([expect.stringContaining('HOLDBACK_ENCRYPTION_KEY'), []]);

  api = await restartWith(`${NEW_KEY},${OLD_KEY}`);
  const { body, headers } = await eventually(() => receiver.posts[0]);
  for (const { secret } of [early, rotated])
    expect(new Webhook(secret).verify(body, headers)).toMatchObject({ type: 'FleetDefined' });
  expect([(await api.get(W)).url, await once(api, `${W}/rotate`)]).toEqual([url, rotated]);
  const [{ secret }] = await site.sql('SELECT secret FROM webhooks WHERE id = $1', [early.id]);
  expect(new Vault([NEW_KEY]).open(secret)).toBe(rotated.secret);
});
