import { Inject, Injectable } from '@nestjs/common';
import type { Logger } from 'pino';
import { DataSource } from 'typeorm';
import { LOGGER } from '#platform/logger.js';
import type { Day } from '#rules/day/day.js';
import { DayDesk, type DayAddress } from './day-desk.js';
import { readDay } from './day-store.js';

/** Reads days as they stand now, with what the clock has made due done first. */
@Injectable()
export class DayReader {
  constructor(
    private readonly database: DataSource,
    private readonly desk: DayDesk,
    @Inject(LOGGER) private readonly logger: Logger,
  ) {}

  async read({ fleetId, date }: DayAddress): Promise<Day> {
    await this.catchUp(fleetId);
    return (await readDay(this.database.manager, fleetId, date)).day;
  }

  /** A database that cannot be written can still be read. */
  catchUp(fleetId: string): Promise<void> {
    return this.desk.catchUp(fleetId).catch((error: unknown) => {
      this.logger.warn({ err: error, fleetId }, 'What is due could not be done, and will be tried again');
    });
  }
}
