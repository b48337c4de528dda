import type { BacktestResult, DayScore, Score } from '#documents/backtest.js';
import { exceeds } from '#rules/tolerances.js';
import type { BacktestDayResult } from './backtest-day.js';

/** Joins the results of one or more days, which may come in any order. */
export function summariseBacktest(dayResults: readonly BacktestDayResult[]): BacktestResult {
  const days = dayResults.toSorted((first, second) => (first.date < second.date ? -1 : 1));
  const names = Object.keys(days[0].methods);
  return {
    methods: Object.fromEntries(
      names.map((name) => [name, methodScoreOf(days.map(({ methods }) => methods[name]))]),
    ),
    hindsight: hindsightScoreOf(days.map(({ hindsight }) => hindsight)),
  };
}

function hindsightScoreOf(days: DayScore[]): Score {
  return { ...scoreOf(days), ...(days[0].cost !== undefined && { meanCost: meanCostOf(days) }) };
}

function meanCostOf(days: DayScore[]): number {
  return days.reduce((sum, { loanCost = 0, cost = loanCost }) => sum + cost, 0) / days.length;
}

function methodScoreOf(days: DayScore[]): Score {
  const forecast = days.filter(({ likelyShortfall }) => likelyShortfall !== undefined);
  const held = forecast.filter(({ shortfall, likelyShortfall }) => !exceeds(shortfall, likelyShortfall!));
  return {
    ...scoreOf(days),
    meanLoanCost: days.reduce((sum, { loanCost = 0 }) => sum + loanCost, 0) / days.length,
    meanCost: meanCostOf(days),
    ...(forecast.length > 0 && { likelyHeld: held.length / forecast.length }),
  };
}

function scoreOf(days: DayScore[]): Score {
  const sumOf = (field: 'shortfall' | 'demand' | 'unmet'): number =>
    days.reduce((sum, day) => sum + day[field], 0);
  const demand = sumOf('demand');
  return {
    meanShortfall: sumOf('shortfall') / days.length,
    worstShortfall: days.reduce((worst, { shortfall }) => Math.max(worst, shortfall), 0),
    servedShare: demand > 0 ? 1 - sumOf('unmet') / demand : 1,
    days,
  };
}
