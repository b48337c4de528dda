// A report may give a date, or a consumer, once: in a title, or as a heading over its rows.
import { isBlank } from '../cells/figure-text.js';
import { isWrittenDate } from '../layout/column-sample.js';
import { mentionsTotal } from '../layout/labels.js';
import { type Cell, cellAt, filledColumns, type Place, type Row, textOf } from '../sheet.js';
import type { DemandImport } from './demand-import.js';

const ABOUT_THE_FILE = /print|export|generat|creat|updat|\brun\b|gedruckt|erstellt|\bstand\b/i;
const LONGEST_TITLE = 120;
const MOST_WORDS_IN_A_DATE = 6;

/** The one date that a title names, as a cell of its own. When the file was printed does not count. */
export function dateInTitle(row: Row): Place | undefined {
  if (row.cells.some((cell) => ABOUT_THE_FILE.test(textOf(cell)) || mentionsTotal(cell))) return undefined;
  const found = filledColumns(row)
    .slice(0, 5)
    .flatMap((column) => datesIn(row.cells[column]).map((date) => ({ date, column })));
  if (found.length !== 1) return undefined;
  const [{ date, column }] = found;
  return { row: { ...row, cells: row.cells.with(column, date) }, column };
}

function datesIn(cell: Cell): string[] {
  if (typeof cell !== 'string' || cell.length > LONGEST_TITLE || !/\d.*\d/.test(cell)) return [];
  const words = cell.split(/\s+/);
  const dates: string[] = [];
  for (let start = 0; start < words.length; start++) {
    for (let length = Math.min(MOST_WORDS_IN_A_DATE, words.length - start); length > 0; length--) {
      const text = words.slice(start, start + length).join(' ');
      if (!isWrittenDate(text)) continue;
      dates.push(text);
      start += length - 1;
      break;
    }
  }
  return dates;
}

export interface Headed {
  /** What the headings give. The column gives the other. */
  gives: 'date' | 'consumer';
  headingOf: Map<Row, Place>;
}

/** For a history with one column of labels. A heading's own figure is a subtotal. */
export function liftHeadings(
  { table, depots, directory }: DemandImport,
  column: number,
  figure: number,
): Headed {
  const hasFigure = (row: Row): boolean => !isBlank(cellAt(row, figure));
  const isDepot = (row: Row): boolean =>
    depots.has(cellAt(row, column)) && !directory.has(cellAt(row, column));
  // The last row of data is of the inner kind.
  const last = table.rows.findLast(
    (row) => hasFigure(row) && cellAt(row, column) !== '' && !row.cells.some(mentionsTotal),
  );
  const gives = last && isWrittenDate(cellAt(last, column)) ? 'consumer' : 'date';
  const firstCell = (row: Row): Place => ({ row, column: filledColumns(row)[0] });

  // A heading that cannot be read still ends the group above it, and is refused if rows follow.
  const headingIn = (row: Row): Place | undefined => {
    if (row.cells.some(mentionsTotal) || isDepot(row)) return undefined;
    const label = cellAt(row, column);
    if (gives === 'consumer')
      return isWrittenDate(label) || (label === '' && hasFigure(row)) ? undefined : firstCell(row);
    if (directory.has(label)) return undefined;
    return dateInTitle(row) ?? (hasFigure(row) || filledColumns(row).length > 1 ? undefined : firstCell(row));
  };
  const inTitle = (row: Row): Place | undefined => {
    const named = row.cells.findIndex((cell) => directory.has(cell));
    return gives === 'date' ? dateInTitle(row) : named < 0 ? undefined : { row, column: named };
  };

  const headingOf = new Map<Row, Place>();
  let heading = table.titles.map(inTitle).findLast((place) => place);
  table.rows = table.rows.filter((row) => {
    const own = headingIn(row);
    if (own) table.skip((heading = own).row, hasFigure(row) ? 'total' : 'note');
    else if (heading) headingOf.set(row, heading);
    return !own;
  });
  table.assume(`Each row takes its ${gives} from the heading above it.`);
  return { gives, headingOf };
}
