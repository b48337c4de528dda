import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export const ROOT = join(__dirname, '../../..');
export const CLI = join(ROOT, 'dist/apps/cli/main.js');

export const isSetting = (name: string) => /^(HOLDBACK_|DATABASE_URL$|REDIS_URL$|HOST$|PORT$)/.test(name);

/** The environment, less whatever would point a test at a developer's own data. */
export function cleanEnvironment(extra = {}) {
  const inherited = Object.entries(process.env).filter(([name]) => !isSetting(name));
  return { ...Object.fromEntries(inherited), ...extra };
}

/** Collects what a process prints. */
export function outputOf(child: ChildProcess) {
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  return output;
}

export async function runNode(args: string[], { env = {}, input = '' as string | Buffer } = {}) {
  const child = spawn(process.execPath, args, { cwd: ROOT, env: cleanEnvironment(env) });
  const output = outputOf(child);
  child.stdin.on('error', () => undefined).end(input);
  const [code] = await once(child, 'close');
  return { code, ...output };
}

export function holdback(args: string[], options?: Parameters<typeof runNode>[1]) {
  return runNode([CLI, ...args], options);
}

/** Asks until the answer is truthy, and returns it. */
export async function eventually<Result>(ask: () => Result | Promise<Result>) {
  const began = Date.now();
  // Asking costs the server time too, so a long wait asks less often.
  const pause = () => sleep(Math.min(200, 20 + (Date.now() - began) / 20));
  for (; Date.now() < began + 90_000; await pause()) {
    const answer = await ask();
    if (answer) return answer;
  }
  throw new Error(`This never held: ${ask}`);
}
