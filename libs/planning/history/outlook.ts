import type { Problem } from '#documents/problem.js';
import { totalOf } from '#solver/rounding.js';
import { forecast, meanTotalOf, type Forecast } from '#solver/forecast/forecast.js';
import { demandOf } from '../ranges/demand-of.js';
import { pastOf, type Past } from './past.js';

/** What a problem's history says of the day being planned. */
export interface Outlook extends Past {
  readonly scenarios: Forecast;
}

export function outlookOf(problem: Problem): Outlook | undefined {
  const past = pastOf(problem);
  let scenarios: Forecast | undefined;
  return (
    past && {
      ...past,
      // Worked out on first use, since a backtest of the other methods never asks.
      get scenarios() {
        return (scenarios ??= forecast(past.days, problem.totalDemand));
      },
    }
  );
}

/** The total for which the guarantee is stated when none is given. It is one that stated ranges can add up to. */
export function estimatedTotalOf({ fleet, ranges }: Problem, { days }: Past): number {
  const mean = meanTotalOf(days);
  if (typeof ranges !== 'object') return mean;
  const { min, max } = demandOf(fleet, Infinity, ranges).ranges!;
  // The sum of a list that holds Infinity is NaN.
  return Math.max(totalOf(min), max.includes(Infinity) ? mean : Math.min(mean, totalOf(max)));
}
