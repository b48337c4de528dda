export type Figures = Record<string, number>;

type Rounding = 'halfExpand' | 'ceil' | 'floor';

/** Noise in the last digits of a double must not move a bound by a whole step. */
const NOISE = 1e-12;

/** Small figures keep their digits, so that nothing but 0 reads as 0. */
function formatter(roundingMode: Rounding, scale: number = 1): (figure: number) => string {
  const small = new Intl.NumberFormat(undefined, { maximumSignificantDigits: 3, roundingMode });
  const large = new Intl.NumberFormat(undefined, { maximumFractionDigits: 2, roundingMode });
  return (figure) => (Math.abs(figure) < 1 ? small : large).format(figure * scale);
}

export const formatFigure = formatter('halfExpand');
/** A ceiling that was rounded down would be a false guarantee. */
export const formatCeiling = formatter('ceil', 1 - NOISE);
export const formatFloor = formatter('floor', 1 + NOISE);

export function formatOptional(figure: number | null | undefined, format = formatFigure): string {
  return figure === null || figure === undefined ? '–' : format(figure);
}

/** Cut short, so that only the whole reads as 100%. */
export function formatShare(share: number): string {
  return (share + NOISE).toLocaleString(undefined, {
    style: 'percent',
    maximumFractionDigits: 1,
    roundingMode: 'trunc',
  });
}

export function count(amount: number, noun: string): string {
  return `${formatFigure(amount)} ${noun}${amount === 1 ? '' : 's'}`;
}

/** Demand in the fleet's own word for it, which is a plural such as "pallets". */
export function formatDemand(amount: number, unit: string | undefined): string {
  if (unit === undefined) return formatFigure(amount);
  return `${formatFigure(amount)} ${amount === 1 ? singularOf(unit) : unit}`;
}

function singularOf(unit: string): string {
  return unit.replace(/(?<=\w\w[^aeiou])ies$/, 'y').replace(/(?<=x|ch|sh|ss)es$|(?<=\w[^su])s$/, '');
}

/** For a mean or an estimate, whose decimals say nothing once it is large. */
export function roughly(figure: number): number {
  return figure >= 10 ? Math.round(figure) : Number(figure.toPrecision(2));
}

export function sumBy<Item>(items: Item[], figureIn: (item: Item) => number): number {
  return items.reduce((sum, item) => sum + figureIn(item), 0);
}

/** Ids are users' text, so `constructor` must not find what every object inherits. */
export function entryOf(figures: Figures | null | undefined, id: string): number | undefined {
  return figures && Object.hasOwn(figures, id) ? figures[id] : undefined;
}

export function figureOf(figures: Figures | null | undefined, id: string): number {
  return entryOf(figures, id) ?? 0;
}

export function sumOf(figures: Figures | null | undefined): number {
  return Object.values(figures ?? {}).reduce((sum, figure) => sum + figure, 0);
}
