// These scripts run before anything is installed, so they use Node alone.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isAmong } from './node-versions.js';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** A file of the checkout as text, or undefined if it is missing. */
export function readText(path) {
  try {
    return readFileSync(join(root, path), 'utf8');
  } catch (error) {
    if (error.code === 'ENOENT') return undefined;
    throw error;
  }
}

export function run(program, args, options) {
  return spawnSync(program, args, { cwd: root, encoding: 'utf8', ...options });
}

export function fail(message) {
  console.error(message);
  process.exit(1);
}

export function requireSupportedNode() {
  const range = JSON.parse(readText('package.json')).engines.node;
  if (!isAmong(range, process.versions.node))
    fail(`Holdback needs Node ${range}, and this is ${process.versions.node}. Install a newer Node.`);
}
