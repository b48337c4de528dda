import { type DateCell, readDates } from '../cells/date-reader.js';
import { FigureReader } from '../cells/figure-reader.js';
import { isBlank } from '../cells/figure-text.js';
import { FleetClock, type Moment } from '../cells/fleet-clock.js';
import { readOrderTimes } from '../cells/order-times.js';
import { LIMITS } from '#documents/limits.js';
import type { Match } from '../consumers/consumer-directory.js';
import { warnOfOtherColumns } from '../doubts/other-columns.js';
import { warnOfNoOrders } from '../doubts/no-orders.js';
import { withoutRepeatedOrders } from '../doubts/repeated-orders.js';
import { joinBlocks } from '../layout/blocks.js';
import { requireColumns } from '../layout/missing-columns.js';
import { weighColumns } from '../layout/weigh-columns.js';
import { cellAt, type Place, type Row, textOf } from '../sheet.js';
import { ConsumerCells } from './consumer-cells.js';
import { countRows, dataRows } from './data-rows.js';
import { DemandBook } from './demand-book.js';
import type { DemandImport } from './demand-import.js';
import { liftHeadings } from './headings.js';
import type { FoundHistory, HistoryRole } from './history-layout.js';

export interface ReadHistory {
  book: DemandBook;
  names: ConsumerCells;
}

type Columns = Partial<Record<HistoryRole, number>> & { demand: number };

const DOWNLOADED_HEADER = 'date,consumer,demand,booked';

/** Reads a history with a row for each figure. `labels` is its only column of labels, if the other is in headings. */
export function readLongHistory(
  work: DemandImport,
  found: FoundHistory,
  labels: 'date' | 'consumer' | undefined,
): ReadHistory {
  const { table, fleet } = work;
  const columns = columnsOf(work, found, labels);
  const { demand, depot, order, ordered } = columns;
  const headed = labels && liftHeadings(work, columns[labels] as number, demand);
  const keys = headed ? { [headed.gives === 'date' ? 'consumer' : 'date']: columns[labels] } : columns;
  const placeOf = (row: Row, key: 'date' | 'consumer'): Place =>
    (headed?.gives === key && headed.headingOf.get(row)) || { row, column: keys[key] ?? table.width };

  const names = new ConsumerCells(work, columns);
  const whose: (Match | undefined)[] = [];
  const listed = dataRows(work, table.rows, {
    date: keys.date,
    consumer: keys.consumer,
    depot,
    order,
    ordered,
    figures: [demand],
  });
  const rows = withoutRepeatedOrders(table, listed, { ...columns, figure: demand }).filter((row) => {
    const place = placeOf(row, 'consumer');
    const who = names.read(place.row, place.column);
    if (names.isSkipped(cellAt(place.row, place.column))) return false;
    if (!who) table.faults.repeat(place.row.number, row.number);
    whose.push(who);
    return true;
  });

  // Beside "Order date", "Order time" is when the order was placed.
  const isTimeOfOrder = ordered !== undefined && /order|call/i.test(table.headerOf(columns.time ?? -1));
  const [timeColumn, timeOfOrder] = isTimeOfOrder ? [undefined, columns.time] : [columns.time];
  const dateCellOf = (row: Row): DateCell => ({ ...placeOf(row, 'date'), timeColumn });
  const moments = readDates(table, rows, dateCellOf, fleet);
  const placed =
    ordered === undefined
      ? undefined
      : readOrderTimes(table, rows, { ordered, time: timeOfOrder }, moments, fleet);

  const book = new DemandBook(work, [demand]);
  const parts = new FigureReader(table, new Set([demand, columns.booked]));
  const clock = new FleetClock(fleet);
  rows.forEach((row, index) => {
    const [when, since] = [moments[index], placed?.[index]];
    if (!when) table.faults.repeat(placeOf(row, 'date').row.number, row.number);
    const booked = isBlank(cellAt(row, columns.booked))
      ? placed && !!when && !!since && since.date < when.date
      : parts.read(row, columns.booked as number, 0, LIMITS.demand);
    if (!table.faults.isLeftOut(row.number))
      book.enter(row, demand, when && arrival(when, since, clock), whose[index], booked);
    if (when && !book.covers(when)) table.skip(row, 'otherDate');
    else if (!table.faults.isLeftOut(row.number)) table.reading.rowsRead++;
  });
  warnOfOtherColumns(table, rows);
  warnOfNoOrders(table, rows, demand);
  return { book, names };
}

function columnsOf(
  work: DemandImport,
  found: FoundHistory,
  labels: 'date' | 'consumer' | undefined,
): Columns {
  const { table, directory, depots, fleet } = work;
  const isCounted = table.options.countRows === 'true';
  const required = found.kind.required.filter((role) => !labels || role === labels || role === 'demand');
  joinBlocks(table, found.kind.vocabulary, required);

  const { date, ordered, consumer, demand, time, booked, order, name, depot, note } = found.claims;
  const claims = {
    ...{ date, ...(!labels && { ordered }), consumer, ...(!isCounted && { demand }), time, booked, order },
    ...(table.options.unknownConsumers === 'add' && { name, depot }),
    ...(work.name === 'bookings' && { note }),
  };
  if (table.header?.cells.map(textOf).join() === DOWNLOADED_HEADER)
    claims.booked = [{ column: 3, strength: 60 }];
  const columns = weighColumns<HistoryRole>(table, {
    claims,
    required,
    directory,
    depots,
    demandUnit: fleet.demandUnit,
  });
  const sure = requireColumns(found, columns, required);
  return isCounted ? { ...sure, demand: countRows(work, columns.consumer) } : sure;
}

/** A row with no time of its own came when it was ordered, or if that was earlier, as its day began. */
function arrival(when: Moment, since: Moment | undefined, clock: FleetClock): Moment {
  if (when.clock !== undefined || since?.clock === undefined || since.date > when.date) return when;
  return since.date === when.date ? since : clock.startOf(when.date);
}
