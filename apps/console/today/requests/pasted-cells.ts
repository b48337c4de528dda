/**
 * The table that a paste into the grid stands for, or undefined if it is a single cell.
 * A bare column of figures fills downwards, so it is paired with `idsBelow`, the consumers from that cell on.
 */
export function tableOfPaste(text: string, idsBelow: string[]): string | undefined {
  const lines = text.replace(/[\r\n]+$/, '').split(/\r\n|\r|\n/);
  if (!lines.every((line) => /^[\d\s.,'-]*$/.test(line) && !line.includes('\t'))) {
    return lines.length > 1 || text.includes('\t') ? text : undefined;
  }
  if (lines.length === 1) return undefined;
  // A figure past the last consumer gets no id, so the server refuses it rather than it being dropped.
  const rows = lines.map((line, index) => `${quoted(idsBelow[index] ?? '')}\t${line}`);
  return ['consumer\trequest', ...rows].join('\n');
}

function quoted(id: string): string {
  return /["\t\r\n]/.test(id) ? `"${id.replaceAll('"', '""')}"` : id;
}
