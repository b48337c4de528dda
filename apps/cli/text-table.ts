import { formatFigure } from '#documents/format-figure.js';

export type Cell = string | number;

/** Columns for a terminal: text to the left and numbers to the right. */
export function textTable(header: string[], rows: Cell[][]): string {
  const lines = [header, ...rows].map((row) => row.map(cellText));
  const widths = header.map((_, at) => lines.reduce((most, line) => Math.max(most, line[at].length), 0));
  const isNumeric = header.map((_, at) => rows.some((row) => typeof row[at] === 'number'));
  const pad = (text: string, at: number): string =>
    isNumeric[at] ? text.padStart(widths[at]) : text.padEnd(widths[at]);
  return lines.map((line) => line.map(pad).join('  ').trimEnd()).join('\n');
}

/** An id is a user's text, and its control characters must not steer the terminal. */
function cellText(cell: Cell): string {
  if (typeof cell === 'number') return formatFigure(cell);
  return cell.replace(
    /\p{Cc}/gu,
    (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}
