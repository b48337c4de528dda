import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { mkdtempSync, readFileSync, rmdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runningEmbeddedUrl } from '#platform/embedded-postgres/embedded-postgres.js';
import { query } from '#test/support/embedded-owner.js';
import { ADMIN_KEY, type Client } from '../e2e/support/client';
import { newFleet, SMALL_FLEET, SMALL_SPLIT } from '../e2e/support/fleets';
import { Node } from '../e2e/support/node';
import { eventually } from '../e2e/support/processes';

const disk = mkdtempSync(join(tmpdir(), 'holdback-disk-'));
const isMounted = spawnSync('mount', ['-t', 'tmpfs', '-o', 'size=128m', 'tmpfs', disk]).status === 0;
const nodes: Node[] = [];
afterAll(async () => {
  for (const node of nodes.reverse()) await node.stop();
  if (isMounted) spawnSync('umount', ['--lazy', disk]);
  rmdirSync(disk);
});

async function start(env: Record<string, string>) {
  nodes.push(new Node({ HOLDBACK_ADMIN_KEY: ADMIN_KEY, ...env }, 'api'));
  return (await nodes.at(-1).ready()).api;
}

const FULL = { status: 503, body: { detail: expect.stringContaining('disk is full') } };
const ready = (api: Client) => api.send('GET', '/health/ready');

// Only root may make a small disk.
(isMounted ? test : test.skip)(
  'a full disk is named, and the embedded PostgreSQL that dies of it comes back',
  async () => {
    const [dataDir, filler] = [join(disk, 'data'), join(disk, 'filler')];
    const owner = await start({
      HOLDBACK_DATA_DIR: dataDir,
      HOLDBACK_POSTGRES_BIN: process.env.HOLDBACK_POSTGRES_BIN ?? '',
    });
    const url = await runningEmbeddedUrl(dataDir);
    // This one cannot see the disk, as with a server of one's own.
    const remote = await start({ DATABASE_URL: url });
    const { D } = await newFleet(owner);
    await owner.post(`${D}/plan`, { totalDemand: 30, ...SMALL_SPLIT, reason: 'By hand.' });
    const fill = () => expect(() => writeFileSync(filler, Buffer.alloc(128 * 2 ** 20))).toThrow('ENOSPC');
    const consumers = Array.from({ length: 300 }, () => ({
      ...SMALL_FLEET.consumers[0],
      id: randomBytes(30).toString('hex'),
    }));
    const write = (api: Client) => api.send('PUT', '/v1/fleets/large', { ...SMALL_FLEET, consumers });

    fill();
    expect(await write(remote)).toMatchObject(FULL);
    expect([await ready(remote), await ready(owner)]).toMatchObject([FULL, FULL]);
    rmSync(filler);
    await eventually(async () => (await ready(remote)).status === 200);

    fill();
    const pid = () => readFileSync(join(dataDir, 'postgres/postmaster.pid'), 'utf8').split('\n')[0];
    const before = pid();
    // The write-ahead log needs a new file, and so does the recovery from that.
    const logMore = "SELECT pg_logical_emit_message(true, '', repeat('x', 60000000))";
    await expect(query(url, logMore)).rejects.toThrow('No space left');
    await eventually(
      () => spawnSync('ps', ['-o', 'args=', '-p', before]).stdout.includes('cluster_name') === false,
    );
    expect([await write(owner), await ready(owner)]).toMatchObject([FULL, FULL]);

    rmSync(filler);
    for (const api of [owner, remote]) await eventually(async () => (await ready(api)).status === 200);
    expect([(await write(owner)).status, (await owner.get(D)).status]).toEqual([201, 'planned']);
  },
);
