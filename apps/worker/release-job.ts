import { Inject, Injectable } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import type { Logger } from 'pino';
import { ChangeDay } from '#dispatch/days/change-day.js';
import { ListDueReleases } from '#dispatch/days/due-releases.js';
import { asJob } from '#platform/caller.js';
import { LOGGER } from '#platform/logger.js';

const RELEASE_JOB = asJob('release-job');

/** Sends what look-ahead still holds at `releaseAt`. A second release finds nothing held, so any node may try. */
@Injectable()
export class ReleaseJob {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
    @Inject(LOGGER) private readonly logger: Logger,
  ) {}

  async tick(): Promise<void> {
    for (const address of await this.queries.execute(new ListDueReleases())) {
      const release = new ChangeDay(
        { caller: RELEASE_JOB, address, minimal: true },
        { type: 'Allocate', release: true },
      );
      await this.commands.execute(release).catch((error: unknown) => {
        this.logger.warn(
          { err: error, ...address },
          'Held vehicles could not be released, and will be tried again',
        );
      });
    }
  }
}
