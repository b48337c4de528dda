import { setTimeout as sleep } from 'node:timers/promises';
import type { Environment, Holdback } from '../rig/holdback.js';
import type { Rig } from '../rig/rig.js';
import { until } from '../rig/waiting.js';
import type { Findings } from './findings.js';

const RESTART_AFTER_MS = 200;

interface LogLine {
  level: string;
  msg: string;
  run: string;
  attempt: number;
}

export interface Surroundings {
  rig: Rig;
  environment: Environment;
  findings: Findings;
}

/** An API or a worker, started again whenever it ends, as a supervisor would. */
export class SupervisedNode {
  /** The runs that the present process has begun, each as `id/attempt`. */
  claims: string[] = [];
  starts = 0;
  private retired = false;
  private process!: Holdback;
  private endedBy: 'SIGTERM' | 'SIGKILL' | undefined;

  constructor(
    readonly name: string,
    private readonly role: 'api' | 'worker',
    private readonly surroundings: Surroundings,
  ) {
    void this.supervise();
  }

  get url(): string | undefined {
    return this.process.url;
  }

  serving(): Promise<string> {
    return until(`${this.name} serves`, () => this.url).catch((error: Error) => {
      throw new Error(`${error.message} Its start number ${this.starts} said:\n${this.process.lastWords}`);
    });
  }

  async end(signal: 'SIGTERM' | 'SIGKILL'): Promise<void> {
    this.endedBy = signal;
    const { process } = this;
    void process.stop(signal);
    await until(`${this.name} ends on ${signal}`, () => process.url === undefined);
  }

  retire(): Promise<void> {
    this.retired = true;
    return this.end('SIGTERM');
  }

  signal(name: 'SIGSTOP' | 'SIGCONT'): void {
    this.process.child.kill(name);
  }

  private async supervise(): Promise<void> {
    const { rig, environment } = this.surroundings;
    for (; !rig.isClosed && !this.retired; await sleep(RESTART_AFTER_MS)) {
      [this.claims, this.endedBy] = [[], undefined];
      this.starts++;
      this.process = rig.holdback(['serve', '--role', this.role], environment);
      this.process.onLogLine = (line) => this.read(line);
      const code = await this.process.exited;
      if (!rig.isClosed) this.judgeExit(code);
    }
  }

  private judgeExit(code: number | null): void {
    const { findings } = this.surroundings;
    const { lastWords } = this.process;
    const asked = this.endedBy === 'SIGKILL' || (this.endedBy === 'SIGTERM' && code === 0);
    findings.check('noCrash', asked, `${this.name} ended with code ${code}:\n${lastWords}`);
  }

  private read(line: string): void {
    if (!line.startsWith('{"level"') || !line.endsWith('}')) return;
    const { level, msg, run, attempt } = JSON.parse(line) as LogLine;
    if (msg === 'A run began') this.claims.push(`${run}/${attempt}`);
    if (level === 'error') this.surroundings.findings.check('no500', false, `${this.name} logged ${line}`);
  }
}
