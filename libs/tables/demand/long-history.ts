import { type DateCell, readDates } from '../cells/date-reader.js';
import type { Match } from '../consumers/consumer-directory.js';
import { warnOfOtherColumns } from '../doubts/other-columns.js';
import { joinBlocks } from '../layout/blocks.js';
import { requireColumns } from '../layout/find-table.js';
import { weighColumns } from '../layout/weigh-columns.js';
import { cellAt, type Place, type Row } from '../sheet.js';
import { ConsumerCells } from './consumer-cells.js';
import { dataRows } from './data-rows.js';
import { DemandBook } from './demand-book.js';
import type { DemandImport } from './demand-import.js';
import { liftHeadings } from './headings.js';
import type { FoundHistory, HistoryRole } from './history-layout.js';

export interface ReadHistory {
  book: DemandBook;
  names: ConsumerCells;
}

/** Reads a history with a row for each figure. `labels` is its only column of labels, if the other is in headings. */
export function readLongHistory(
  work: DemandImport,
  found: FoundHistory,
  labels: 'date' | 'consumer' | undefined,
): ReadHistory {
  const { table, directory, fleet } = work;
  const required: HistoryRole[] = labels ? [labels, 'demand'] : ['date', 'consumer', 'demand'];
  joinBlocks(table, found.kind.vocabulary, required);
  const { name, depot, ...ofDemand } = found.claims;
  const claims = table.options.unknownConsumers === 'add' ? { ...ofDemand, name, depot } : ofDemand;
  const columns = weighColumns<HistoryRole>(table, {
    claims,
    required,
    directory,
    demandUnit: fleet.demandUnit,
  });
  const { demand } = requireColumns(found, columns, required);

  const headed = labels && liftHeadings(work, columns[labels] as number, demand);
  const keys = headed ? { [headed.gives === 'date' ? 'consumer' : 'date']: columns[labels] } : columns;
  const placeOf = (row: Row, key: 'date' | 'consumer'): Place =>
    (headed?.gives === key && headed.headingOf.get(row)) || { row, column: keys[key] ?? table.width };

  const names = new ConsumerCells(work, columns);
  const whose: (Match | undefined)[] = [];
  const listed = dataRows(work, table.rows, {
    date: keys.date,
    consumer: keys.consumer,
    depot: columns.depot,
    figures: [demand],
  });
  const rows = listed.filter((row) => {
    const place = placeOf(row, 'consumer');
    const who = names.read(place.row, place.column);
    if (names.isSkipped(cellAt(place.row, place.column))) return false;
    whose.push(who);
    return true;
  });
  const dateCellOf = (own: Row): DateCell => {
    const { row, column } = placeOf(own, 'date');
    return { row, column, timeColumn: columns.time };
  };
  const moments = readDates(table, rows, dateCellOf, fleet);

  const book = new DemandBook(work, [demand]);
  rows.forEach((row, index) => book.enter(row, demand, moments[index], whose[index]));
  table.reading.rowsRead = rows.length;
  warnOfOtherColumns(table, rows);
  return { book, names };
}
