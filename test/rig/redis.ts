import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { Redis as Connection } from 'ioredis';
import { LOOPBACK } from './ports.js';
import { until } from './waiting.js';

export function hasRedisServer(): boolean {
  return spawnSync('redis-server', ['--version']).status === 0;
}

/** A Redis of our own. It keeps nothing on disk, so stopping it loses every job. */
export class Redis {
  readonly url: string;
  private child: ChildProcess | undefined;

  constructor(
    private readonly folder: string,
    private readonly port: number,
  ) {
    this.url = `redis://${LOOPBACK}:${port}`;
  }

  async start(...more: string[]): Promise<void> {
    const args = ['--bind', LOOPBACK, '--port', String(this.port), '--save', '', '--dir', this.folder];
    const child = (this.child = spawn('redis-server', [...args, ...more]));
    let output = '';
    child.stdout.on('data', (text) => (output += String(text)));
    await until('Redis starts', () => {
      if (child.exitCode !== null) throw new Error(`Redis did not start:\n${output}`);
      return /ready to accept connections/i.test(output);
    });
  }

  async stop(): Promise<void> {
    if (this.child?.kill('SIGKILL')) await once(this.child, 'exit');
  }

  async flush(): Promise<void> {
    const connection = new Connection(this.url);
    await connection.flushall();
    await connection.quit();
  }

  signal(name: 'SIGSTOP' | 'SIGCONT'): void {
    this.child?.kill(name);
  }
}
