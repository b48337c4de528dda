/** A day on which something was asked for. */
export interface PastDay {
  /** In days before the one being planned. */
  age: number;
  /** By consumer. */
  requests: Float64Array;
  total: number;
}

/** A day is wild if its total is this many times that of a busy day. */
const WILD = 4;
/** One day in this many is a busy one. */
const DAYS_TO_A_BUSY_ONE = 15;
const FEWEST_DAYS_TO_JUDGE = 3;

/**
 * Each day's total, but for a wild day that of a busy one. A large day is not wild if it recurs after a week,
 * or is one of several in a row that lead up to today, which may be the start of a season.
 */
export function tamedTotalsOf(days: PastDay[]): number[] {
  const totals = days.map(({ total }) => total);
  if (days.length < FEWEST_DAYS_TO_JUDGE) return totals;
  const busy = totals.toSorted((first, second) => second - first)[
    Math.ceil(days.length / DAYS_TO_A_BUSY_ONE)
  ];
  const lastOrdinary = totals.findLastIndex((total) => total <= WILD * busy);
  const seasonStart = lastOrdinary < days.length - 2 ? lastOrdinary + 1 : days.length;
  return days.map(({ age, total }, day) => {
    if (total <= WILD * busy || day >= seasonStart) return total;
    const isWeekly = days.some((other) => Math.abs(other.age - age) === 7 && total <= WILD * other.total);
    return isWeekly ? total : busy;
  });
}
