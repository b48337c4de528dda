import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { ADMIN_KEY } from '../e2e/support/client';
import { Node } from '../e2e/support/node';
import { cleanEnvironment, ROOT } from '../e2e/support/processes';

const PAGE = join(ROOT, 'docs/tutorial.md');
const STEP = /```sh\n([^]*?)```\n\n```(json|text)\n([^]*?)```/g;
const BETWEEN_STEPS = '-- next step --';

const folder = mkdtempSync(join(tmpdir(), 'holdback-tutorial-'));
const node = new Node({ HOLDBACK_DATA_DIR: folder, HOLDBACK_ADMIN_KEY: ADMIN_KEY });
afterAll(async () => {
  await node.stop();
  rmSync(folder, { recursive: true });
});

/** An answer without what differs from one reader, or one processor, to the next. */
function comparable(kind: string, answer: string) {
  const text = answer
    .replace(/\b[0-9a-f]{64}\b|\b[0-9a-f]{8}-[0-9a-f-]{27}\b/g, 'id')
    .replace(/\d{4}-\d\d-\d\dT[\d:.]+Z/g, 'time')
    .replace(/\ufeff|\r/g, '')
    .trim();
  const rounded = (_: string, value: unknown) => (typeof value === 'number' ? +value.toPrecision(9) : value);
  return kind === 'json' ? JSON.parse(text, rounded) : text;
}

test("the tutorial's commands, as typed, give its answers", async () => {
  const { api } = await node.ready();
  const page = readFileSync(PAGE, 'utf8');
  const steps = [...page.matchAll(STEP)].map(([, commands, kind, answer]) => ({ commands, kind, answer }));
  expect(steps).toHaveLength(page.split('```sh').length - 1);

  const script = steps.map(({ commands }) => commands).join(`echo '${BETWEEN_STEPS}'\n`);
  const env = cleanEnvironment({ HOLDBACK_URL: api.url, HOLDBACK_KEY: ADMIN_KEY });
  const { stdout } = await promisify(execFile)('sh', ['-ec', script], { cwd: ROOT, env });
  const answers = stdout.split(`${BETWEEN_STEPS}\n`);
  expect(steps.map(({ kind }, at) => comparable(kind, answers[at]))).toEqual(
    steps.map(({ kind, answer }) => comparable(kind, answer)),
  );
});
