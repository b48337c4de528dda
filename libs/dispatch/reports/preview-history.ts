import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import type { HistoryPreview } from '#documents/report.js';
import { sumOf } from '#documents/values.js';
import { Clock } from '#platform/clock.js';
import { TableThreads } from '#table-threads/table-threads.js';
import type { Upload } from '#table-threads/tasks.js';
import { fleetDate } from '../fleets/fleet-clock.js';

const RECENT_DAYS = 28;

/** The reader wants rates for the consumers that it adds. They change nothing else that it reads. */
const STAND_IN_RATES = { defaultDirectRate: '1', defaultReserveRate: '1' };

/** What a new fleet would make of a table of past demand. */
export class PreviewHistory extends Query<HistoryPreview> {
  constructor(
    readonly upload: Upload,
    readonly timeZone: string,
  ) {
    super();
  }
}

@QueryHandler(PreviewHistory)
export class PreviewHistoryHandler implements IQueryHandler<PreviewHistory> {
  constructor(
    private readonly tables: TableThreads,
    private readonly clock: Clock,
  ) {}

  async execute({ upload: { bytes, options }, timeZone }: PreviewHistory): Promise<HistoryPreview> {
    const { days, newConsumers, reading } = await this.tables.run('readHistory', {
      bytes,
      options: { ...options, ...STAND_IN_RATES, unknownConsumers: 'add' },
      consumers: [],
      fleet: { timeZone, date: fleetDate({ timeZone }, this.clock.now()) },
    });
    const totals = days
      .map(({ requests }) => sumOf(requests))
      .filter((total) => total > 0)
      .slice(-RECENT_DAYS);
    return {
      reading: {
        ...reading,
        assumptions: reading.assumptions.filter((text) => !text.includes('directRate')),
      },
      days: days.length,
      from: days.at(0)?.date ?? null,
      to: days.at(-1)?.date ?? null,
      consumers: newConsumers.length,
      depots: new Set(newConsumers.map(({ depot }) => depot)).size,
      meanDemand: totals.reduce((sum, total) => sum + total, 0) / Math.max(1, totals.length),
    };
  }
}
