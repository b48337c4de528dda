import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import type { HistoryPreview } from '#documents/report.js';
import { type TableChoice, TableRefusal, type TableSample } from '#documents/table.js';
import { Clock } from '#platform/clock.js';
import { TableThreads } from '#table-threads/table-threads.js';
import type { Upload } from '#table-threads/tasks.js';
import { fleetDate } from '../fleets/fleet-clock.js';

const RECENT_DAYS = 28;

/** The reader wants rates for the consumers that it adds. They change nothing else that it reads. */
const STAND_INS = { defaultDirectRate: '1', defaultReserveRate: '1', unknownConsumers: 'add' } as const;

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
    const { days, newConsumers, reading } = await this.tables
      .run('readHistory', {
        bytes,
        options: { ...options, ...STAND_INS, dryRun: 'true' },
        consumers: [],
        fleet: { timeZone, date: fleetDate({ timeZone }, this.clock.now()) },
      })
      .catch(refuseAsSent);
    const totals = days
      .map(({ total }) => total)
      .filter((total) => total > 0)
      .slice(-RECENT_DAYS);
    return {
      reading: {
        ...reading,
        choices: reading.choices?.map(choiceAsSent),
        sample: sampleAsSent(reading.sample),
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

/** The stand-ins were never sent, and must not be sent back or saved. */
function asSent(query: string): string {
  return query
    .split('&')
    .filter((part) => !Object.hasOwn(STAND_INS, part.split('=')[0]))
    .join('&');
}

function choiceAsSent<Choice extends TableChoice>(choice: Choice): Choice {
  return { ...choice, options: asSent(choice.options) };
}

function sampleAsSent(sample: TableSample | undefined): TableSample | undefined {
  return sample && { ...sample, options: asSent(sample.options), confirmed: asSent(sample.confirmed) };
}

function refuseAsSent(error: unknown): never {
  if (!(error instanceof TableRefusal)) throw error;
  const refusal = new TableRefusal(error.issues, error.choices.map(choiceAsSent), sampleAsSent(error.sample));
  throw Object.assign(refusal, { message: error.message });
}
