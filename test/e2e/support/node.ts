import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import type { Socket } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Client } from './client';
import { cleanEnvironment, eventually, isSetting, outputOf } from './processes';

/**
 * Processes whose server has stopped. Loading and compiling the server's code costs more than most test files
 * do, so a later server starts in one of these.
 */
const resting: ChildProcess[] = globalThis.restingProcesses ?? [];
const MOST_RESTING = 4;
/** A little more than a server gives the requests under way. */
const REST_WITHIN_MS = 12_000;

/** The built server, alone in a process. */
export class Node {
  readonly output: ReturnType<typeof outputOf>;
  private readonly child: ChildProcess;
  private readonly exit: Promise<unknown[]>;
  /** Node reads variables such as NODE_OPTIONS and TZ only as it starts. */
  private readonly sharesProcess: boolean;
  private isReleased = false;
  api: Client;

  /** Without `now`, its clock is the real one until it is set. */
  constructor(env: Record<string, string>, role = 'all', now = '') {
    this.sharesProcess = 'DATABASE_URL' in env && Object.keys(env).every(isSetting);
    const rested = this.sharesProcess ? resting.pop() : undefined;
    this.child = rested?.connected ? keepingJestAlive(rested, true) : newProcess(env);
    this.output = outputOf(this.child);
    this.exit = once(this.child, 'exit');
    this.child.send({ order: 'serve', role, now, env: { PORT: '0', ...env } }, () => undefined);
  }

  async ready() {
    const [url] = await eventually(() => {
      if (this.child.exitCode !== null) throw new Error(`The server did not start:\n${this.output.stderr}`);
      return /http:\/\/\S+(?=\n)/.exec(this.output.stdout);
    });
    this.api = new Client(url);
    return this;
  }

  setClock(now: string) {
    return this.order({ order: 'setClock', now });
  }

  signal(signal: NodeJS.Signals) {
    if (!this.isReleased) this.child.kill(signal);
  }

  /** Ends the process, and resolves to its exit code. */
  async stop(signal: NodeJS.Signals = 'SIGTERM') {
    this.signal(signal);
    return this.isReleased ? 0 : (await this.exit)[0];
  }

  /** Stops the server, and leaves its process to another. A test of how a process ends uses `stop`. */
  async release() {
    if (this.isReleased) return;
    const { child } = this;
    const mayRest = this.sharesProcess && this.api && child.connected && !child.killed;
    const stopped = () => this.order({ order: 'rest' }).then(() => true);
    const tooLate = () => sleep(REST_WITHIN_MS, false, { ref: false });
    const rests = mayRest && (await Promise.race([stopped(), tooLate()]));
    if (!rests || resting.length >= MOST_RESTING) return void (await this.stop('SIGKILL'));

    this.isReleased = true;
    child.removeAllListeners('exit').removeAllListeners('error');
    for (const stream of [child.stdout, child.stderr]) stream.removeAllListeners('data');
    resting.push(keepingJestAlive(child, false));
  }

  private async order(message: object) {
    this.child.send(message, () => undefined);
    await once(this.child, 'message');
  }
}

function newProcess(env: Record<string, string>) {
  const options = { env: cleanEnvironment(env), execArgv: [], silent: true };
  return fork(join(__dirname, 'serve-with-clock.js'), options);
}

/** A resting process ends by itself when Jest's does. */
function keepingJestAlive(child: ChildProcess, keeps: boolean) {
  for (const handle of [child, child.channel, ...(child.stdio.slice(0, 3) as Socket[])])
    handle[keeps ? 'ref' : 'unref']();
  return child;
}
