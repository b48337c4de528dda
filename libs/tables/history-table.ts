import type { Consumer } from '#documents/fleet.js';
import type { HistoryDay } from '#documents/problem.js';
import type { TableOptions, TableReading } from '#documents/table.js';
import { readDatedDemand } from './demand/dated-demand.js';
import { warnOfPeriodSums, warnOfUnfinishedDates } from './doubts/history-shape.js';
import type { KnownConsumer, KnownFleet } from './known-fleet.js';
import { textOf } from './sheet.js';

const EXPORTED_HEADER = 'date,consumer,demand';

export interface HistoryTable {
  /** By the fleet's dates, oldest first. */
  days: HistoryDay[];
  /** Those that `unknownConsumers=add` makes. */
  newConsumers: Consumer[];
  /** By date, the codes under which the file names the consumers that have had several. */
  codes: Record<string, string[]>;
  /** Those in force, a layout's included. */
  options: TableOptions;
  reading: TableReading;
}

export function readHistoryTable(
  bytes: Uint8Array,
  consumers: readonly KnownConsumer[],
  options: TableOptions = {},
  fleet: KnownFleet = {},
): Promise<HistoryTable> {
  return readDatedDemand(
    'history',
    { bytes, options, consumers, fleet },
    ({ work, book, days, newConsumers }) => {
      const { table } = work;
      warnOfUnfinishedDates(work, days);
      warnOfPeriodSums(work, days);
      if (book.hasBlanks || table.hasSkipped('noFigure')) {
        table.assume(
          'A cell that is empty or says n/a stores nothing. Plans count it as 0, unless its date has no figure at all.',
        );
      }
      const isEmptyExport =
        table.rows.length === 0 && table.header?.cells.map(textOf).join() === EXPORTED_HEADER;
      const reading = table.finish(isEmptyExport && fleet.history !== undefined);
      return { days, newConsumers, codes: book.codesUsed(), options: table.options, reading };
    },
  );
}
