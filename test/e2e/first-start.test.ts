import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Node } from './support/node';
import { holdback, runNode } from './support/processes';

const HOLDBACK_DATA_DIR = mkdtempSync(join(tmpdir(), 'holdback-test-'));
let node: Node;
const start = () => (node = new Node({ HOLDBACK_DATA_DIR })).ready();

afterAll(async () => {
  await node.stop();
  rmSync(HOLDBACK_DATA_DIR, { recursive: true });
});

test('with no settings it prints a key once, runs the example, and keeps it all through kill -9', async () => {
  await start();
  const [, key, script, url] = /HOLDBACK_KEY=(\S+) node (\S+) (\S+)/.exec(node.output.stdout);
  const walk = await runNode([script, url], { env: { HOLDBACK_KEY: key } });
  expect(walk).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/PlanFixed.*RequestsReceived.*ZAllocated/s),
  });
  const days = () => node.api.as(key).all('/v1/fleets/hub-1978/days');
  const before = await days();
  expect(before).toMatchObject([{ status: 'allocated' }]);
  for (const line of node.output.stderr.trimEnd().split('\n'))
    expect(JSON.parse(line)).toHaveProperty('level', 'info');

  const second = await holdback(['serve'], { env: { HOLDBACK_DATA_DIR, PORT: '0' } });
  expect(second).toMatchObject({ code: 1, stderr: expect.stringContaining('already using') });
  expect(await holdback(['rebuild'], { env: { HOLDBACK_DATA_DIR } })).toMatchObject({ code: 0 });

  await node.stop('SIGKILL');
  await start();
  expect(node.output.stdout).not.toContain('hb_');
  expect(await days()).toEqual(before);

  // An open stream must not hold up a graceful stop.
  const stream = await node.api.as(key).open('GET', '/v1/fleets/hub-1978/events/stream');
  expect(await node.stop()).toBe(0);
  expect(await stream.text()).toContain('ZAllocated');
});
