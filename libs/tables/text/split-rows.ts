import { InputError } from '#documents/input-error.js';
import type { Cell, Row } from '../sheet.js';
import { enforce } from '../size-limits.js';
import { StrayQuotes } from './stray-quotes.js';
import { cellOfText } from './text-guard.js';

const [LINE_FEED, RETURN, SPACE, QUOTE] = [10, 13, 32, 34];

/** The first `most` rows that hold anything. */
export function splitRows(text: string, delimiter: string, most: number = Infinity): Row[] {
  // A first pass keeps nothing, so that a file past a limit is refused before it fills memory.
  if (most === Infinity) scan(text, delimiter, () => true);

  const rows: Row[] = [];
  let cells: Cell[] = [];
  let strayQuote: number | undefined;
  scan(text, delimiter, (field, endedRow, isStray) => {
    if (isStray && field.trim() !== '"') strayQuote = cells.length;
    cells.push(cellOfText(field));
    if (endedRow === undefined) return true;
    // The copy has no spare capacity, which would double the memory of a narrow table.
    if (cells.some((cell) => cell !== ''))
      rows.push({ number: endedRow, cells: cells.slice(), ...(strayQuote !== undefined && { strayQuote }) });
    [cells, strayQuote] = [[], undefined];
    return rows.length < most;
  });
  return rows;
}

/**
 * RFC 4180, forgiving any line end, spaces before a quote, and quotes inside a field. It is not csv-parse,
 * which cannot stop within an endless row, and builds an Error for each row that is not as wide as the first.
 */
function scan(
  text: string,
  delimiter: string,
  take: (field: string, endedRow: number | undefined, isStray: boolean) => boolean,
): void {
  const separator = delimiter.charCodeAt(0);
  const fieldEnd = (from: number): number => {
    for (let at = from; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === separator || code === LINE_FEED || code === RETURN) return at;
    }
    return text.length;
  };

  const quotes = new StrayQuotes(text, delimiter);
  let [start, lineStart, row, columns, width, cells] = [0, 0, 1, 0, 0, 0];
  while (start < text.length || columns > 0) {
    let opening = start;
    while (text.charCodeAt(opening) === SPACE) opening++;
    const opens = text.charCodeAt(opening) === QUOTE;
    const closing = opens ? closingQuote(text, opening) : undefined;
    // Text after the closing quote, as in `"Dawn" farm`, shows that the quotes belong to the cell.
    const endsCell = closing !== undefined && text.slice(closing + 1, fieldEnd(closing)).trim() === '';
    const isStray =
      opens && quotes.isStray({ lineStart, column: columns, opening, closing, endsCell, width });
    if (opens && !isStray && closing === undefined) throw neverCloses(text, opening, row);
    const end = fieldEnd(isStray ? start : (closing ?? start));
    enforce('tableCellLength', end - start, row);
    enforce('tableColumns', ++columns, row);
    enforce('tableCells', ++cells);
    enforce('tableRows', row);

    const field =
      endsCell && !isStray ? text.slice(opening + 1, closing).replaceAll('""', '"') : text.slice(start, end);
    const endsRow = text.charCodeAt(end) !== separator;
    if (!take(field, endsRow ? row : undefined, isStray)) return;
    start = end + (text.startsWith('\r\n', end) ? 2 : 1);
    if (endsRow) [lineStart, row, width, columns] = [start, row + 1, columns > 1 ? columns : width, 0];
  }
}

function closingQuote(text: string, opening: number): number | undefined {
  for (let at = text.indexOf('"', opening + 1); at >= 0; at = text.indexOf('"', at + 2)) {
    if (text.charCodeAt(at + 1) !== QUOTE) return at;
  }
  return undefined;
}

function neverCloses(text: string, opening: number, row: number): InputError {
  return new InputError({
    field: `row ${row}`,
    row,
    value: text.slice(opening, opening + 40).toWellFormed(),
    message: 'A quote opens here and never closes.',
    remedy: 'Close it, or remove it.',
  });
}
