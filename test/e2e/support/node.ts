import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { Client } from './client';
import { cleanEnvironment, eventually, outputOf } from './processes';

/** One process of the built server. */
export class Node {
  readonly output: ReturnType<typeof outputOf>;
  private readonly child: ChildProcess;
  private readonly exit: Promise<unknown[]>;
  api: Client;

  /** Without `now`, its clock is the real one until it is set. */
  constructor(env: Record<string, string>, role = 'all', now = '') {
    this.child = fork(join(__dirname, 'serve-with-clock.js'), [role, now], {
      env: cleanEnvironment({ PORT: '0', ...env }),
      execArgv: [],
      silent: true,
    });
    this.output = outputOf(this.child);
    this.exit = once(this.child, 'exit');
  }

  async ready() {
    const [url] = await eventually(() => {
      if (this.child.exitCode !== null) throw new Error(`The server did not start:\n${this.output.stderr}`);
      return /http:\/\/\S+(?=\n)/.exec(this.output.stdout);
    });
    this.api = new Client(url);
    return this;
  }

  async setClock(instant: string) {
    this.child.send(instant);
    await once(this.child, 'message');
  }

  signal(signal: NodeJS.Signals) {
    this.child.kill(signal);
  }

  /** Resolves to the exit code. */
  async stop(signal: NodeJS.Signals = 'SIGTERM') {
    this.signal(signal);
    return (await this.exit)[0];
  }
}
