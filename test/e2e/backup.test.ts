import { createHash } from 'node:crypto';
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { Webhook } from 'standardwebhooks';
import { END_OF_TABLE } from '#backup/format.js';
import { BACKED_UP_TABLES } from '#backup/tables.js';
import { MIGRATIONS } from '../../migrations/migrations';
import { Receiver } from '../support/receiver';
import { ADMIN_KEY, type Client } from './support/client';
import { newFleet } from './support/fleets';
import { Node } from './support/node';
import { eventually, holdback } from './support/processes';
import { startProvider, Visitor } from './support/provider';
import { playHaulier } from './support/real-day';
import { useSite } from './support/site';
import { tellStory } from './support/story';

// From the embedded database to the tests' own, which in CI's second round is an older PostgreSQL.
const folder = mkdtempSync(join(tmpdir(), 'holdback-test-'));
const embedded = { HOLDBACK_DATA_DIR: join(folder, 'data'), HOLDBACK_ADMIN_KEY: ADMIN_KEY };
const file = join(folder, 'holdback.backup');
const site = useSite();
let source: Node;
let story: Awaited<ReturnType<typeof tellStory>>;
let busyFleet: string;
let receiver: Receiver;
let hook: { id: string; secret: string };
const reachLoopback = { HOLDBACK_WEBHOOK_ALLOW: '127.0.0.1' };

const tables = async () =>
  (await site.sql("SELECT tablename FROM pg_tables WHERE schemaname = 'public'")).map((row) => row.tablename);

beforeAll(async () => {
  const provider = await startProvider();
  source = await new Node({ ...embedded, ...provider.env, ...reachLoopback }).ready();
  story = await tellStory(source.api);
  await playHaulier(source.api);
  await new Visitor(provider, source.api.url).signIn('ana').finally(provider.stop);
  receiver = await Receiver.start();
  hook = await source.api.post('/v1/webhooks', { url: receiver.url, fleets: ['story'] });
  await source.api.post(`/v1/webhooks/${hook.id}/test`);

  busyFleet = (await newFleet(source.api)).F;
  let backedUp = false;
  const keepWriting = async () => {
    for (let total = 1; !backedUp; total++)
      await source.api.put(`${busyFleet}/days/2026-03-02/forecast`, { totalDemand: total });
  };
  const backUp = holdback(['backup', file], { env: embedded }).finally(() => (backedUp = true));
  expect((await Promise.all([backUp, keepWriting()]))[0]).toMatchObject({ code: 0, stderr: '' });
});

afterAll(async () => {
  await Promise.all([source.stop(), receiver.stop()]);
  rmSync(folder, { recursive: true });
});

test('only its owner can read a backup, and nothing else is left', () => {
  expect(statSync(file).mode & 0o777).toBe(0o600);
  expect(readdirSync(folder).sort()).toEqual(['data', 'holdback.backup']);
});

test('a backup that fails leaves the one before it', async () => {
  const before = readFileSync(file);
  expect(await site.holdback('backup', file)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('holds no Holdback data'),
  });
  expect(readFileSync(file)).toEqual(before);
  const nowhere = await holdback(['backup', join(folder, 'missing/file')], { env: embedded });
  expect(nowhere.stderr).toContain('no such file or folder');
});

const edited = (edit: (text: string) => string) => gzipSync(edit(gunzipSync(readFileSync(file)).toString()));
const resealed = (edit: (text: string) => string) =>
  edited((text) => {
    const content = edit(text.slice(0, -65));
    return `${content}${createHash('sha256').update(content).digest('hex')}\n`;
  });

test.each([
  ['a file that is cut short', () => readFileSync(file).subarray(0, -4), 'cut short, damaged'],
  ['a changed figure', () => edited((text) => text.replace('Flat tyre', 'Flat tire')), 'cut short, damaged'],
  ['another kind of file', () => gzipSync('date,consumer,demand\n'), 'not a Holdback backup'],
  [
    'a later schema',
    () => resealed((text) => text.replace('"migrations":[', '$&"Later1",')),
    'a later Holdback',
  ],
  [
    'a last row that will not load',
    () => resealed((text) => text.replace(/\n\\\.\n$/, 'x\n$&')),
    'invalid input',
  ],
])('%s is refused, and the database stays empty', async (_, content, message) => {
  const bad = join(mkdtempSync(join(folder, 'bad-')), 'backup');
  writeFileSync(bad, content());
  expect(await site.holdback('restore', bad)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(message),
  });
  expect(await tables()).toEqual([]);
});

describe('a backup from before later migrations', () => {
  const later = useSite();

  test('is loaded as it was, and then migrated', async () => {
    const old = join(folder, 'old.backup');
    const keepOnlyTheLog = (text: string) => {
      const [line] = text.split('\n', 1);
      const header = JSON.parse(line);
      const [streams, events] = text.slice(line.length).split(END_OF_TABLE);
      const cut = { ...header, migrations: ['EventLog1797840000000'], tables: header.tables.slice(0, 2) };
      return JSON.stringify(cut) + streams + END_OF_TABLE + events + END_OF_TABLE;
    };
    writeFileSync(old, resealed(keepOnlyTheLog));
    expect(await later.holdback('restore', old)).toMatchObject({ code: 0 });
    expect(await later.sql('SELECT name FROM migrations')).toHaveLength(MIGRATIONS.length);
    expect(
      await later.sql("SELECT 1 FROM events WHERE type = 'DayClosed' AND stream = 'story'"),
    ).toHaveLength(1);
  });
});

describe('restored into another PostgreSQL', () => {
  let api: Client;
  beforeAll(async () => {
    expect(await site.holdback('restore', file)).toMatchObject({ code: 0, stderr: '' });
    ({ api } = await site.start({ env: reachLoopback }));
  });

  test('it holds every table', async () => {
    expect((await tables()).sort()).toEqual([...BACKED_UP_TABLES, 'migrations'].sort());
    for (const table of BACKED_UP_TABLES)
      expect([table, await site.sql(`SELECT 1 FROM ${table} LIMIT 1`)]).toEqual([table, [expect.anything()]]);
  });

  test('everything reads the same, under the same keys', async () => {
    const { F, run, backtest, key } = story;
    const paths = [F, `${F}/days`, `${F}/audit/export`, `${F}/history`, `/v1/backtests/${backtest.id}`];
    for (const path of [...paths, `/v1/runs/${run.id}`, `/v1/runs/${run.id}/iterations`, '/v1/me'])
      expect(await api.as(key.key).get(path)).toEqual(await source.api.as(key.key).get(path));
  });

  test('a fleet that was being written is whole, as of one moment', async () => {
    const verification = await api.get(`${busyFleet}/audit/verification`);
    expect(verification.valid).toBe(true);
    expect(verification.position).toBeGreaterThan(1);
    expect((await api.get(`${busyFleet}/days/2026-03-02`)).forecast.totalDemand).toBe(
      verification.position - 1,
    );
  });

  test('work goes on from there', async () => {
    await api.plan(story.D, { fix: false, totalDemand: 5 });
    const numbers = await site.sql('SELECT number FROM runs ORDER BY created_at');
    expect(numbers).toEqual([{ number: '1' }, { number: '2' }]);
  });

  test('a webhook goes on from where it was, under its secret', async () => {
    const { position } = await source.api.get(`${story.F}/audit/checkpoint`);
    await api.put(`${story.F}/depots/Z`, {});
    const { body, headers } = await eventually(() => receiver.posts[1]);
    expect(new Webhook(hook.secret).verify(body, headers)).toMatchObject({
      data: { position: position + 1 },
    });
  });

  test('a second restore is refused', async () => {
    expect(await site.holdback('restore', file)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('not empty'),
    });
  });
});
