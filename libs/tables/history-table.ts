import type { Consumer } from '#documents/fleet.js';
import type { HistoryDay } from '#documents/problem.js';
import type { TableOptions, TableReading } from '#documents/table.js';
import { ConsumerDirectory } from './consumers/consumer-directory.js';
import { readColumnPerConsumer } from './demand/column-per-consumer.js';
import { readColumnPerDate } from './demand/column-per-date.js';
import { historyKind } from './demand/history-layout.js';
import { readLongHistory } from './demand/long-history.js';
import { warnOfDataAbove } from './doubts/file-form.js';
import { type KnownConsumer, type KnownFleet, namesIn } from './known-fleet.js';
import { findTable } from './layout/find-table.js';
import { textOf } from './sheet.js';

const EXPORTED_HEADER = 'date,consumer,demand';

/** Reads demand by the fleet's dates, oldest first, and the consumers that `unknownConsumers=add` makes. */
export async function readHistoryTable(
  bytes: Uint8Array,
  consumers: readonly KnownConsumer[],
  options: TableOptions = {},
  fleet: KnownFleet = {},
): Promise<{ days: HistoryDay[]; newConsumers: Consumer[]; reading: TableReading }> {
  const directory = new ConsumerDirectory(consumers);
  const kind = historyKind(directory, options.unknownConsumers === 'add');
  const found = await findTable(bytes, options, kind, namesIn(consumers, fleet));
  const { table, layout } = found;
  table.reading.layout = layout.kind;

  const work = { table, fleet, directory, depots: new ConsumerDirectory(fleet.depots ?? []) };
  const { book, names } =
    layout.kind === 'long'
      ? readLongHistory(work, found, layout.labels)
      : layout.kind === 'columnPerConsumer'
        ? readColumnPerConsumer(work, found, layout.date)
        : readColumnPerDate(work, found, layout.consumer);

  const days = book.close();
  warnOfDataAbove(work);
  if (book.hasBlanks || table.hasSkipped('noFigure')) {
    table.assume(
      'A cell that is empty or says n/a stores nothing. Plans count it as 0, unless its date has no figure at all.',
    );
  }
  const isEmptyExport = table.rows.length === 0 && table.header?.cells.map(textOf).join() === EXPORTED_HEADER;
  return {
    days,
    newConsumers: names.added(),
    reading: table.finish(isEmptyExport && fleet.history !== undefined),
  };
}
