const TWO_PLACES = new Intl.NumberFormat('en', { maximumFractionDigits: 2 });
const THREE_DIGITS = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });

/** A figure for people to read. Small ones keep their digits, so that nothing but 0 reads as 0. */
export function formatFigure(figure: number): string {
  // Intl takes most of the time that a large day's explanation does.
  if (Number.isInteger(figure) && figure > 0 && figure < 1_000) return String(figure);
  return (Math.abs(figure) < 1 ? THREE_DIGITS : TWO_PLACES).format(figure);
}

/** A ceiling must not be rounded down, or the printed guarantee would be false. */
export function formatCeiling(ceiling: number): string {
  const step = ceiling >= 1 || ceiling === 0 ? 0.01 : 10 ** (Math.floor(Math.log10(ceiling)) - 2);
  return formatFigure(Math.ceil((ceiling / step) * (1 - 1e-12)) * step);
}
