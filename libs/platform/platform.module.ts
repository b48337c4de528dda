import { Module, type DynamicModule } from '@nestjs/common';
import type { Logger } from 'pino';
import { DataSource } from 'typeorm';
import { Clock } from './clock.js';
import { JobQueues } from './job-queues.js';
import { LOGGER } from './logger.js';
import { Metrics } from './metrics.js';
import { SETTINGS, type Settings } from './settings.js';
import { Transactions } from './transactions.js';

export const SHUTDOWN = Symbol('Shutdown');

/** What a process opens before Nest starts, and closes after it stops. */
export interface Platform {
  settings: Settings;
  logger: Logger;
  clock: Clock;
  database: DataSource;
  queues: JobQueues;
  /** Aborted when the process begins to stop. */
  shutdown: AbortSignal;
}

@Module({})
export class PlatformModule {
  static of({ settings, logger, clock, database, queues, shutdown }: Platform): DynamicModule {
    const providers = [
      { provide: SETTINGS, useValue: settings },
      { provide: LOGGER, useValue: logger },
      { provide: Clock, useValue: clock },
      { provide: DataSource, useValue: database },
      { provide: JobQueues, useValue: queues },
      { provide: SHUTDOWN, useValue: shutdown },
      Metrics,
      Transactions,
    ];
    return { module: PlatformModule, global: true, providers, exports: providers };
  }
}
