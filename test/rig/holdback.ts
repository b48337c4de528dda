import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { ADMIN_KEY } from './http.js';
import { LOOPBACK } from './ports.js';

const CLI = fileURLToPath(new URL('../../apps/cli/main.js', import.meta.url));
const LINES_KEPT = 30;

export type Environment = Record<string, string>;

/** One process of the built `holdback` command. */
export class Holdback {
  readonly child: ChildProcessWithoutNullStreams;
  /** The exit code, or null after a signal. */
  readonly exited: Promise<number | null>;
  /** Where it serves, while it does. */
  url: string | undefined;
  onLogLine: (line: string) => void = () => undefined;
  private readonly lastLines: string[] = [];
  private readonly announced: Promise<string>;

  constructor(args: string[], environment: Environment) {
    // Nothing else is inherited, so that no setting can point it at a developer's own data.
    const { PATH, TMPDIR } = process.env;
    this.child = spawn(process.execPath, [CLI, ...args], {
      env: { PATH, TMPDIR, HOST: LOOPBACK, PORT: '0', HOLDBACK_ADMIN_KEY: ADMIN_KEY, ...environment },
    });
    this.exited = once(this.child, 'close').then(([code]) => {
      this.url = undefined;
      return code as number | null;
    });
    this.announced = new Promise((resolve) => {
      createInterface(this.child.stdout).once('line', (line) => {
        this.url = /http:\S+/.exec(line)?.[0];
        if (this.url) resolve(this.url);
      });
    });
    createInterface(this.child.stderr).on('line', (line) => {
      if (this.lastLines.push(line) > LINES_KEPT) this.lastLines.shift();
      this.onLogLine(line);
    });
  }

  get lastWords(): string {
    return this.lastLines.join('\n');
  }

  async serving(): Promise<string> {
    const url = await Promise.race([this.announced, this.exited]);
    if (typeof url !== 'string') throw new Error(`The server did not start:\n${this.lastWords}`);
    return url;
  }

  async succeeded(): Promise<void> {
    if ((await this.exited) !== 0) throw new Error(`The command failed:\n${this.lastWords}`);
  }

  stop(signal: 'SIGTERM' | 'SIGKILL'): Promise<number | null> {
    this.child.kill(signal);
    return this.exited;
  }
}
