import { readDates } from '../cells/date-reader.js';
import { warnOfOtherColumns } from '../doubts/other-columns.js';
import { joinBlocks } from '../layout/blocks.js';
import { type Found, requireColumns } from '../layout/find-table.js';
import { weighColumns } from '../layout/weigh-columns.js';
import { cellAt, type Place, type Row } from '../sheet.js';
import { ConsumerCells } from './consumer-cells.js';
import { dataRows } from './data-rows.js';
import { DemandBook } from './demand-book.js';
import type { DemandImport } from './demand-import.js';
import { liftHeadings } from './headings.js';
import type { HistoryLayout, HistoryRole } from './history-layout.js';

export interface ReadHistory {
  book: DemandBook;
  names: ConsumerCells;
}

/** Reads a history with a row for each figure. `labels` is its only column of labels, if the other is in headings. */
export function readLongHistory(
  work: DemandImport,
  found: Found<HistoryRole, HistoryLayout>,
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
  const entries = dataRows(work, table.rows, {
    date: keys.date,
    consumer: keys.consumer,
    depot: columns.depot,
    figures: [demand],
  })
    .map((row) => ({ row, place: placeOf(row, 'consumer') }))
    .map(({ row, place }) => ({
      row,
      who: names.read(place.row, place.column),
      label: cellAt(place.row, place.column),
    }))
    .filter(({ label }) => !names.isSkipped(label));
  const dateCells = entries.map(({ row }) => ({ ...placeOf(row, 'date'), timeColumn: columns.time }));
  const moments = readDates(table, dateCells, fleet);

  const book = new DemandBook(work, [demand]);
  entries.forEach(({ row, who }, index) => book.enter(row, demand, moments[index], who));
  table.reading.rowsRead = entries.length;
  warnOfOtherColumns(
    table,
    entries.map(({ row }) => row),
  );
  return { book, names };
}
