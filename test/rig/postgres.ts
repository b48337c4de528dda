import { mkdir, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import pg from 'pg';
import { handOver } from '#platform/embedded-postgres/account.js';
import {
  pathInCluster,
  prepareCluster,
  readPassword,
  runInCluster,
  SUPERUSER,
  type Cluster,
} from '#platform/embedded-postgres/cluster.js';
import { runProgram } from '#platform/embedded-postgres/programs.js';
import { readServerRecord } from '#platform/embedded-postgres/server.js';
import { lastingPort, LOOPBACK } from './ports.js';

/** A PostgreSQL of our own, found as the embedded one is, with the default settings for durability. */
export class Postgres {
  private frozen: number[] = [];
  private readonly pools = new Map<string, pg.Pool>();

  private constructor(
    private readonly cluster: Cluster,
    private readonly port: number,
    private readonly password: string,
  ) {}

  static async create(folder: string): Promise<Postgres> {
    const dir = join(folder, 'postgres');
    const cluster = await prepareCluster(dir, { chosen: process.env.HOLDBACK_POSTGRES_BIN });
    return new Postgres(cluster, await lastingPort(), await readPassword(dir));
  }

  /** Returns its URL, and connections for looking into it that outlive a restart. */
  async createDatabase(name: string): Promise<{ url: string; sql: pg.Pool }> {
    await this.connect('postgres').sql.query(`CREATE DATABASE ${name}`);
    return this.connect(name);
  }

  /** A server beside this one, which has no data until it follows. */
  async newSibling(): Promise<Postgres> {
    const cluster = { ...this.cluster, dir: `${this.cluster.dir}-sibling` };
    return new Postgres(cluster, await lastingPort(), this.password);
  }

  /** Drops whatever this stopped server holds, and starts it as a standby. */
  async follow(primary: Postgres): Promise<void> {
    const { dir, account, binaries } = this.cluster;
    await rm(dir, { recursive: true, force: true });
    await mkdir(dir, { mode: 0o700 });
    await handOver(dir, account);
    await runInCluster(this.cluster, join(dirname(binaries.pgCtl), 'pg_basebackup'), [
      `--dbname=${primary.connect('postgres').url}`,
      `--pgdata=${pathInCluster(this.cluster, '.')}`,
      ...['--write-recovery-conf', '--checkpoint=fast', '--no-sync', '--no-manifest'],
    ]);
    await this.start();
  }

  async promote(): Promise<void> {
    await this.control('promote');
  }

  async start(): Promise<void> {
    const options =
      `-p ${this.port} -h ${LOOPBACK} -c unix_socket_directories= -c max_connections=200 ` +
      '-c wal_keep_size=128MB -c wal_retrieve_retry_interval=200ms';
    await this.control('start', '-l', pathInCluster(this.cluster, 'server.log'), '-o', options);
  }

  /** `immediate` is a crash: nothing is flushed, and the next start recovers from the write-ahead log. */
  async stop(mode: 'fast' | 'immediate'): Promise<void> {
    await this.control('stop', `--mode=${mode}`);
  }

  /** Connections stay open, and nothing answers. */
  async freeze(): Promise<void> {
    const { pid } = (await readServerRecord(this.cluster.dir))!;
    this.frozen = [pid];
    signal(pid, 'SIGSTOP');
    const processes = await runProgram('ps', ['-A', '-o', 'pid=', '-o', 'ppid=']);
    for (const line of processes.split('\n')) {
      const [child, parent] = line.trim().split(/\s+/).map(Number);
      if (parent !== pid) continue;
      this.frozen.push(child);
      signal(child, 'SIGSTOP');
    }
  }

  thaw(): void {
    for (const pid of this.frozen.splice(0).reverse()) signal(pid, 'SIGCONT');
  }

  async destroy(): Promise<void> {
    this.thaw();
    if (await readServerRecord(this.cluster.dir)) await this.stop('immediate');
    for (const pool of this.pools.values()) void pool.end();
  }

  connect(database: string): { url: string; sql: pg.Pool } {
    const url = `postgres://${SUPERUSER}:${this.password}@${LOOPBACK}:${this.port}/${database}?sslmode=disable`;
    const known = this.pools.get(database);
    if (known) return { url, sql: known };
    const sql = new pg.Pool({ connectionString: url, max: 20 });
    // A lost connection also fails its query, which is where we hear of it.
    sql.on('error', () => undefined).on('connect', (client) => client.on('error', () => undefined));
    this.pools.set(database, sql);
    return { url, sql };
  }

  private control(...args: string[]): Promise<string> {
    return runInCluster(this.cluster, this.cluster.binaries.pgCtl, ['--timeout=300', ...args]);
  }
}

/** A backend may end between being listed and being signalled. */
function signal(pid: number, name: NodeJS.Signals): void {
  try {
    process.kill(pid, name);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error;
  }
}
