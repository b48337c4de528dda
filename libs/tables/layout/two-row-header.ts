import { cellAt, type Row, textOf } from '../sheet.js';

/** A row's cells, each also standing for the empty ones to its right, as a merged cell does. */
export function spanned(row: Row, width: number): string[] {
  let last = '';
  return Array.from({ length: width }, (_, column) => (last = textOf(cellAt(row, column)) || last));
}

/** The header that two rows of words make together, as `Order` over `No` and `Qty`. */
export function joinedHeader(upper: Row, lower: Row | undefined): Row | undefined {
  if (lower?.number !== upper.number + 1) return undefined;
  if ([upper, lower].some(({ cells }) => cells.some((cell) => /\d/.test(textOf(cell))))) return undefined;
  const above = spanned(upper, Math.max(upper.cells.length, lower.cells.length));
  const cells = above.map((top, column) => {
    const [own, below] = [cellAt(upper, column), textOf(cellAt(lower, column))];
    return below === '' || below === own ? own : `${top} ${below}`.trim();
  });
  return { number: lower.number, cells };
}
