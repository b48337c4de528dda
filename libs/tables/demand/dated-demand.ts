import type { Consumer } from '#documents/fleet.js';
import { InputError } from '#documents/input-error.js';
import type { HistoryDay } from '#documents/problem.js';
import type { TableReading } from '#documents/table.js';
import { ConsumerDirectory } from '../consumers/consumer-directory.js';
import { warnOfDataAbove } from '../doubts/file-form.js';
import { readTable, type Source } from '../read-table.js';
import { readColumnPerConsumer } from './column-per-consumer.js';
import { readColumnPerDate } from './column-per-date.js';
import type { DemandBook } from './demand-book.js';
import type { DemandImport } from './demand-import.js';
import { historyKind } from './history-layout.js';
import { readLongHistory } from './long-history.js';

export interface DatedDemand {
  work: DemandImport;
  book: DemandBook;
  /** By the fleet's dates, oldest first. */
  days: HistoryDay[];
  /** Those that `unknownConsumers=add` makes. */
  newConsumers: Consumer[];
}

/** Reads demand by date and consumer, in any of its three shapes. */
export function readDatedDemand<Result extends { reading: TableReading }>(
  name: 'history' | 'bookings',
  source: Source,
  finish: (demand: DatedDemand) => Result,
): Promise<Result> {
  const { fleet } = source;
  const directory = new ConsumerDirectory(source.consumers);
  return readTable(
    source,
    (options) => historyKind(name, directory, options),
    (found) => {
      const { table, layout } = found;
      const { from, to } = table.options;
      if (from && to && to < from)
        throw new InputError({
          field: 'to',
          value: to,
          message: 'Before the first day.',
          remedy: `Give ${from} or later.`,
        });
      table.reading.layout = layout.kind;

      const work = { name, table, fleet, directory, depots: new ConsumerDirectory(fleet.depots ?? []) };
      const { book, names } =
        layout.kind === 'long'
          ? readLongHistory(work, found, layout.labels)
          : layout.kind === 'columnPerConsumer'
            ? readColumnPerConsumer(work, found, layout.date)
            : readColumnPerDate(work, found, layout.consumer);
      const days = book.close();
      warnOfDataAbove(work);
      const newConsumers = names.added((id) => table.faults.mode !== 'skip' || book.hasEntered(id));
      return finish({ work, book, days, newConsumers });
    },
  );
}
