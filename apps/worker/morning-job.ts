import { Inject, Injectable } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import type { Logger } from 'pino';
import { ListDueMornings } from '#dispatch/mornings/due-mornings.js';
import { PlanMorning } from '#dispatch/mornings/plan-morning.js';
import { LOGGER } from '#platform/logger.js';

/** The scheduler only says "look now". What is due is read from PostgreSQL, so a lost tick loses nothing. */
@Injectable()
export class MorningJob {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
    @Inject(LOGGER) private readonly logger: Logger,
  ) {}

  async tick(): Promise<void> {
    for (const fleet of await this.queries.execute(new ListDueMornings())) {
      await this.commands.execute(new PlanMorning(fleet)).catch((error: unknown) => {
        this.logger.warn({ err: error, fleet }, 'A morning could not be started, and will be tried again');
      });
    }
  }
}
