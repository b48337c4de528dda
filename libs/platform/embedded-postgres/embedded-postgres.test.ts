import { execFileSync, spawn } from 'node:child_process';
import * as fs from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { copyInstallation, query, spawnOwner } from '#test/support/embedded-owner.js';
import { runningEmbeddedUrl, startEmbeddedPostgres } from './embedded-postgres.js';

let scratch: string;
let cleanups: (() => unknown)[] = [];

beforeAll(() => {
  scratch = fs.mkdtempSync(join(tmpdir(), 'holdback-embedded-'));
  fs.chmodSync(scratch, 0o755);
});
afterEach(async () => {
  for (const cleanup of cleanups) await cleanup();
  cleanups = [];
});
afterAll(() => fs.rmSync(scratch, { recursive: true, force: true }));

async function start(dataDir: string) {
  const database = await startEmbeddedPostgres(dataDir);
  cleanups.push(() => database.stop());
  return database;
}

function startElsewhere(...args: Parameters<typeof spawnOwner>) {
  const owner = spawnOwner(...args);
  cleanups.push(() => owner.end('SIGINT'));
  return owner;
}

const pidFile = (dataDir: string) => join(dataDir, 'postgres/postmaster.pid');
const serverPid = (dataDir: string) => parseInt(fs.readFileSync(pidFile(dataDir), 'utf8'));
const notes = (url: string) => query(url, 'SELECT note FROM notes');

describe('a folder with data in it', () => {
  const kept = [{ note: 'Кунцево-2' }];
  let dataDir: string;

  beforeAll(async () => {
    dataDir = join(scratch, `it's a "$long" path`, 'ф'.repeat(100), 'data');
    const database = await start(dataDir);
    await query(database.url, `CREATE TABLE notes AS SELECT 'Кунцево-2' AS note`);
    await database.stop();
  });

  it('serves UTF8 to a user who may create databases', async () => {
    const { url } = await start(dataDir);
    await query(url, 'CREATE DATABASE another');
    expect(await query(url, 'SELECT length(note) FROM notes')).toEqual([{ length: 9 }]);
    expect(await query(url, 'SHOW max_connections')).toEqual([{ max_connections: '200' }]);
  });

  it('lets nobody in without the password, which only its owner can read', async () => {
    const { url } = await start(dataDir);
    await expect(query(url.replace(/:\w+@/, ':wrong@'), 'SELECT 1')).rejects.toThrow('authentication failed');
    expect(await query(url, 'SELECT DISTINCT auth_method FROM pg_hba_file_rules')).toEqual([
      { auth_method: 'scram-sha-256' },
    ]);
    expect(fs.statSync(join(dataDir, 'postgres/holdback-password')).mode & 0o077).toBe(0);
  });

  it("is stopped the way that Windows needs, which asks pg_ctl and not the process's command line", async () => {
    const plainDir = join(scratch, 'windows');
    fs.mkdirSync(plainDir, { mode: 0o755 });
    const database = await start(plainDir);
    const platform = Object.getOwnPropertyDescriptor(process, 'platform');
    Object.defineProperty(process, 'platform', { value: 'win32' });
    await database.stop().finally(() => Object.defineProperty(process, 'platform', platform));
    await expect(query(database.url, 'SELECT')).rejects.toThrow('ECONNREFUSED');
  });

  it('keeps its address between starts, unless the port is taken', async () => {
    const first = await start(dataDir);
    await first.stop();
    await expect(notes(first.url)).rejects.toThrow('ECONNREFUSED');
    const second = await start(dataDir);
    await second.stop();
    expect(second.url).toBe(first.url);

    const squatter = createServer().listen(Number(new URL(first.url).port), '127.0.0.1');
    cleanups.push(() => squatter.close());
    expect(await notes((await start(dataDir)).url)).toEqual(kept);
  });

  it('is refused to a second server, and shared with a second process', async () => {
    expect(await runningEmbeddedUrl(dataDir)).toBeUndefined();
    const owner = startElsewhere(dataDir);
    const url = await owner.url;
    await expect(start(dataDir)).rejects.toThrow(`(process ${owner.process.pid}) is already using`);
    expect(await runningEmbeddedUrl(dataDir)).toBe(url);
    expect(await notes(url)).toEqual(kept);
  });

  it('outlives a Ctrl-C until its owner stops it', async () => {
    const owner = startElsewhere(dataDir);
    await owner.url;
    expect(await owner.end('SIGINT')).toBe(0);
    expect(fs.existsSync(pidFile(dataDir))).toBe(false);
  });

  it('replaces the server that a killed owner left', async () => {
    const owner = startElsewhere(dataDir);
    await owner.url;
    const orphan = serverPid(dataDir);
    await owner.end('SIGKILL');
    expect(await runningEmbeddedUrl(dataDir)).toBeUndefined();

    expect(await notes((await start(dataDir)).url)).toEqual(kept);
    expect(serverPid(dataDir)).not.toBe(orphan);
  });

  it('recovers a commit after PostgreSQL was killed too', async () => {
    const owner = startElsewhere(dataDir);
    await query(await owner.url, 'CREATE TABLE last_words AS SELECT 7 AS word');
    await owner.end('SIGKILL');
    process.kill(serverPid(dataDir), 'SIGKILL');
    expect(await query((await start(dataDir)).url, 'TABLE last_words')).toEqual([{ word: 7 }]);
  });

  it('leaves alone a process that has the id in a stale pid file', async () => {
    const { uid, gid } = fs.statSync(join(dataDir, 'postgres'));
    const bystander = spawn('sleep', ['100'], { uid, gid, cwd: '/' });
    cleanups.push(() => bystander.kill());
    fs.writeFileSync(pidFile(dataDir), `${bystander.pid}\n`);
    expect(await notes((await start(dataDir)).url)).toEqual(kept);
    expect([bystander.exitCode, bystander.signalCode]).toEqual([null, null]);
  });

  it("starts a copy that carries the original's pid file, and leaves the original running", async () => {
    const copy = join(scratch, 'copy');
    fs.cpSync(dataDir, copy, { recursive: true });
    const original = await start(dataDir);
    fs.copyFileSync(pidFile(dataDir), pidFile(copy));
    expect(await notes((await start(copy)).url)).toEqual(kept);
    expect(await notes(original.url)).toEqual(kept);
  });
});

describe('a first start', () => {
  it('is won by exactly one of several', async () => {
    const owners = [1, 2, 3].map(() => startElsewhere(join(scratch, 'race')));
    const results = await Promise.all(owners.map(({ url }) => url.catch((error) => error.message)));
    expect(results.filter((result) => result.startsWith('postgres://'))).toHaveLength(1);
    expect(results.filter((result) => result.includes('is already using'))).toHaveLength(2);
  });

  it('can be killed half-way', async () => {
    const dataDir = join(scratch, 'half');
    fs.mkdirSync(dataDir);
    const owner = startElsewhere(dataDir);
    const outcome = owner.url.catch(() => 'killed');
    const begun = (name: string) => fs.existsSync(join(dataDir, name, 'cluster/PG_VERSION'));
    while (!fs.readdirSync(dataDir).some(begun)) await sleep(5);
    await owner.end('SIGKILL');
    expect(await outcome).toBe('killed');
    expect(await query((await start(dataDir)).url, 'SELECT 1 AS one')).toEqual([{ one: 1 }]);
  });

  it('works on the copy from npm, in a closed folder, without library symlinks, and opens nothing up', async () => {
    const closed = join(scratch, 'closed');
    fs.mkdirSync(closed, { mode: 0o700 });
    copyInstallation(closed);
    const url = await startElsewhere('.holdback', { cwd: closed, search: { installed: [] } }).url;
    await query(url, 'DO $$ BEGIN END $$; CHECKPOINT');
    expect(fs.statSync(closed).mode & 0o777).toBe(0o700);
    expect(fs.statSync(join(closed, '.holdback')).mode & 0o066).toBe(0);
  });

  it('works on the copy from npm for an ordinary user', async () => {
    const home = join(scratch, 'home');
    copyInstallation(home);
    const nobody = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : undefined;
    if (nobody) execFileSync('chown', ['-R', '65534:65534', home]);
    // Root's own Node may lie where no other user can reach it.
    fs.copyFileSync(process.execPath, join(home, 'node'));
    const url = await startElsewhere('.holdback', {
      cwd: home,
      node: './node',
      search: { installed: [] },
      ...nobody,
    }).url;
    expect(await query(url, 'SELECT 1 AS one')).toEqual([{ one: 1 }]);
  });
});

describe('a folder that cannot be used', () => {
  it.each([
    [{ 'thesis.txt': 'mine' }, 'is not a database of Holdback'],
    [
      { PG_VERSION: '12', 'holdback-password': 'old' },
      /written by PostgreSQL 12.*apt install postgresql-12/s,
    ],
  ])('is refused and left as it was: %j', async (files, message) => {
    const dataDir = fs.mkdtempSync(join(scratch, 'foreign-'));
    fs.mkdirSync(join(dataDir, 'postgres'));
    for (const [name, text] of Object.entries(files)) fs.writeFileSync(join(dataDir, 'postgres', name), text);
    await expect(start(dataDir)).rejects.toThrow(message);
    expect(fs.readdirSync(join(dataDir, 'postgres')).sort()).toEqual(Object.keys(files));
    expect(await runningEmbeddedUrl(dataDir)).toBeUndefined();
  });

  it('names the setting when the path is a file', async () => {
    fs.writeFileSync(join(scratch, 'file'), '');
    await expect(start(join(scratch, 'file'))).rejects.toThrow('set HOLDBACK_DATA_DIR');
  });
});
