import { Inject, Injectable } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import type { Logger } from 'pino';
import { KeepTime, ListFleetsBehindTime } from '#dispatch/days/keep-time.js';
import { LOGGER } from '#platform/logger.js';

/** Loses the calls that have waited too long, and carries on what a day that has passed left waiting. */
@Injectable()
export class ClockJob {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
    @Inject(LOGGER) private readonly logger: Logger,
  ) {}

  async tick(): Promise<void> {
    for (const fleetId of await this.queries.execute(new ListFleetsBehindTime())) {
      await this.commands.execute(new KeepTime(fleetId)).catch((error: unknown) => {
        this.logger.warn({ err: error, fleetId }, 'What is due could not be done, and will be tried again');
      });
    }
  }
}
