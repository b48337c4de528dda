const MOST_STEPS = 8;

/** Whole, round figures between the least and the greatest value. The chart's own would count from the least. */
export function roundTicks(values: number[]): number[] | undefined {
  const [least, greatest] = [Math.min(...values), Math.max(...values)];
  if (!(greatest - least >= 1)) return undefined;
  const finest = Math.max(1, (greatest - least) / MOST_STEPS);
  const power = 10 ** Math.floor(Math.log10(finest));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= finest)!;
  const first = Math.ceil(least / step);
  return Array.from({ length: Math.floor(greatest / step) - first + 1 }, (_, at) => (first + at) * step);
}

/** Five round shares that end at the whole, and begin at or below the least. */
export function shareTicks(shares: number[]): number[] {
  const step = [1, 2, 5, 10].find((percent) => 1 - (4 * percent) / 100 <= Math.min(...shares)) ?? 25;
  return [4, 3, 2, 1, 0].map((steps) => 1 - (steps * step) / 100);
}
