import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Holdback, type Environment } from './holdback.js';
import { lastingPort } from './ports.js';
import { Postgres } from './postgres.js';
import { Redis } from './redis.js';
import { ReplicatedPostgres } from './replicated-postgres.js';

/** The servers of one fault test or benchmark: all its own, on loopback, and gone when it ends. */
export class Rig {
  private readonly endings: (() => Promise<unknown>)[] = [];
  private closing: Promise<void> | undefined;
  private readonly interrupt = (): void => void this.close().finally(() => process.exit(130));

  private constructor(readonly folder: string) {
    process.on('SIGINT', this.interrupt).on('SIGTERM', this.interrupt);
  }

  static async open(): Promise<Rig> {
    return new Rig(await mkdtemp(join(tmpdir(), 'holdback-rig-')));
  }

  async startPostgres(): Promise<Postgres> {
    const postgres = await Postgres.create(this.folder);
    await this.start(postgres.start(), () => postgres.destroy());
    return postgres;
  }

  async startReplicatedPostgres(): Promise<ReplicatedPostgres> {
    const primary = await this.startPostgres();
    const standby = await primary.newSibling();
    await this.start(standby.follow(primary), () => standby.destroy());
    return new ReplicatedPostgres(primary, standby);
  }

  async startRedis(): Promise<Redis> {
    const redis = new Redis(this.folder, await lastingPort());
    await this.start(redis.start(), () => redis.stop());
    return redis;
  }

  holdback(args: string[], environment: Environment): Holdback {
    if (this.closing) throw new Error('The rig is closed.');
    const holdback = new Holdback(args, environment);
    this.endings.push(() => holdback.stop('SIGKILL'));
    return holdback;
  }

  get isClosed(): boolean {
    return this.closing !== undefined;
  }

  close(): Promise<void> {
    return (this.closing ??= this.endAll());
  }

  private start(starting: Promise<void>, end: () => Promise<void>): Promise<void> {
    this.endings.push(() => starting.then(end, end));
    return starting;
  }

  private async endAll(): Promise<void> {
    for (const end of this.endings.reverse()) await end();
    await rm(this.folder, { recursive: true, force: true });
    process.off('SIGINT', this.interrupt).off('SIGTERM', this.interrupt);
  }
}
