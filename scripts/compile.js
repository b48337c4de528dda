import { createHash } from 'node:crypto';
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { fail, readText, root, run } from './checkout.js';

const SOURCE_FOLDERS = ['apps', 'libs', 'migrations', 'bench', 'test/faults', 'test/rig'];
/** The second writes the type declarations of `holdback/client`. */
const PROJECTS = ['tsconfig.build.json', 'tsconfig.client.json'];
const SETTINGS = ['package-lock.json', 'tsconfig.json', ...PROJECTS];
const STAMP = 'dist/build-stamp';

/** Whether dist is exactly what the present sources built. */
export function isCompiled() {
  return readText(STAMP) === `${sourceDigest()} ${digest(outputFiles())}`;
}

export function compile() {
  console.error('Building…');
  // Taken first, so that an edit made during the build calls for another.
  const sources = sourceDigest();
  const emitted = new Set(PROJECTS.flatMap(emit));
  // tsc leaves behind what it once built from a source that is now gone.
  for (const path of outputFiles()) if (!emitted.has(path)) rmSync(path);
  bundleConsole();
  makeCommandsExecutable();
  writeFileSync(join(root, STAMP), `${sources} ${digest(outputFiles())}`);
}

/** Returns the files that tsc wrote. */
function emit(project) {
  const tsc = ['node_modules/typescript/bin/tsc', '-p', project, '--listEmittedFiles'];
  const { status, stdout, stderr } = run(process.execPath, tsc);
  if (status !== 0) fail(`${stdout.replace(/^TSFILE: .*\r?\n/gm, '')}${stderr}The build failed.`);
  return Array.from(stdout.matchAll(/^TSFILE: (.*)$/gm), ([, path]) => resolve(root, path));
}

function bundleConsole() {
  const vite = ['node_modules/vite/bin/vite.js', 'build', 'apps/console'];
  // Under any other NODE_ENV, Vite would bundle React's slow development build.
  const env = { ...process.env, NODE_ENV: 'production' };
  const { status, stdout, stderr } = run(process.execPath, vite, { env });
  if (status !== 0) fail(`${stdout}${stderr}The console's build failed.`);
}

/** npx does this only when it first meets a folder, and so not after dist was deleted or the folder cloned again. */
function makeCommandsExecutable() {
  for (const path of Object.values(JSON.parse(readText('package.json')).bin))
    chmodSync(join(root, path), 0o755);
}

function sourceDigest() {
  const sources = SOURCE_FOLDERS.flatMap((folder) => filesUnder(join(root, folder)));
  return digest([
    ...SETTINGS.map((file) => join(root, file)),
    ...sources.filter((path) => !path.endsWith('.test.ts')),
  ]);
}

function outputFiles() {
  return SOURCE_FOLDERS.flatMap((folder) => filesUnder(join(root, 'dist', folder)));
}

function digest(paths) {
  const hash = createHash('sha256');
  for (const path of paths.sort()) hash.update(`\0${relative(root, path)}\0`).update(readFileSync(path));
  return hash.digest('hex');
}

function filesUnder(folder) {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return filesUnder(path);
    return entry.isFile() ? [path] : [];
  });
}
