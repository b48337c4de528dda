// Installs Holdback outside the checkout, as a user would, and puts it to work.
// With no argument it installs a pack of the checkout; with `git`, the last commit by its git URL.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, realpathSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { root } from './checkout.js';

const KEY = 'install-check';
const folder = mkdtempSync(join(tmpdir(), 'holdback-install-'));
const holdback = join(folder, 'node_modules/.bin/holdback');
const examples = join(folder, 'node_modules/holdback/examples');
const inherited = Object.entries(process.env).filter(
  ([name]) => !/^(HOLDBACK_|DATABASE_URL|REDIS_URL|HOST$)/.test(name),
);
const env = {
  ...Object.fromEntries(inherited),
  PORT: '0',
  HOLDBACK_LOG_LEVEL: 'warn',
  HOLDBACK_ADMIN_KEY: KEY,
  HOLDBACK_KEY: KEY,
};

function output(program, args, cwd = folder) {
  return execFileSync(program, args, { cwd, env, encoding: 'utf8' }).trim();
}

function install() {
  const source =
    process.argv[2] === 'git'
      ? `git+${pathToFileURL(root).href}`
      : join(folder, output('npm', ['pack', '--silent', '--pack-destination', folder], root));
  writeFileSync(join(folder, 'package.json'), '{}');
  output('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', '--loglevel=error', source]);
}

/** The exports map must close no path: each file can be imported by its name, and a module without its extension too. */
function checkPaths() {
  const installed = join(realpathSync(folder), 'node_modules/holdback');
  const { resolve } = createRequire(join(folder, 'package.json'));
  for (const file of readdirSync(installed, { recursive: true })) {
    const path = join(installed, file);
    if (/^node_modules|\.d\.ts$/.test(file) || !statSync(path).isFile()) continue;
    assert.equal(resolve(`holdback/${file}`), path);
    if (/^(dist\/(?!apps\/console)|package)/.test(file))
      assert.equal(resolve(`holdback/${file.replace(/\.js(on)?$/, '')}`), path);
  }
}

/** A user's compiler accepts a right call, and refuses a wrong one. */
function checkClientTypes() {
  const program = `
    import { HoldbackClient, type Day } from 'holdback/client';
    const holdback = new HoldbackClient({ url: '' });
    const day: Day = await holdback.call('GET /v1/fleets/{fleet}/days/{date}', { fleet: '', date: '' });
    // @ts-expect-error An unplanned day has no plan.
    day.plan.worstCase;
    // @ts-expect-error The date is missing.
    await holdback.call('GET /v1/fleets/{fleet}/days/{date}', { fleet: '' });
    for await (const { today } of holdback.list('GET /v1/fleets', {})) today.status satisfies string;`;
  writeFileSync(join(folder, 'program.mts'), program);
  const tsc = join(root, 'node_modules/typescript/bin/tsc');
  output(process.execPath, [tsc, '--noEmit', '--strict', '--module', 'nodenext', 'program.mts']);
}

async function useServer(url) {
  const get = async (path) => {
    const response = await fetch(new URL(path, url), { headers: { authorization: `Bearer ${KEY}` } });
    assert.equal(response.status, 200, `GET ${path}`);
    return response.text();
  };
  assert.match(output(process.execPath, [join(examples, 'walk-a-day.js'), url]), /ZAllocated/);
  assert.match(await get('/v1/fleets/hub-1978/consumers'), /directRate/);
  assert.match(await get('/docs/swagger-ui-bundle.js'), /SwaggerUIBundle/);
  const assets = (await get('/')).match(/\/assets\/[^"]+/g);
  assert.ok(
    assets?.some((path) => path.endsWith('.js')),
    'The console has no script.',
  );
  for (const path of assets) await get(path);
  assert.match(output(holdback, ['backup', 'holdback.backup']), /The backup is in/);
}

async function serve() {
  const server = spawn(holdback, ['serve'], { cwd: folder, env, stdio: ['ignore', 'pipe', 'inherit'] });
  const exit = once(server, 'exit');
  try {
    const [line] = await Promise.race([once(createInterface(server.stdout), 'line'), exit]);
    assert.match(String(line), /serving at/);
    await useServer(/http:\S+/.exec(line)[0]);
  } finally {
    server.kill();
    await exit;
  }
}

try {
  install();
  checkPaths();
  checkClientTypes();
  assert.match(output(holdback, ['solve', join(examples, 'hub-problem.json')]), /shortfall is at most/);
  await serve();
  console.log('Installed outside the checkout, Holdback solves and serves.');
} finally {
  rmSync(folder, { recursive: true, force: true });
}
