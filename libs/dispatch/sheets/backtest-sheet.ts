import type { Backtest } from '#documents/backtest-job.js';
import { Refusal } from '#documents/refusal.js';
import type { OutgoingTable } from '#tables/write-table.js';

/** A row for each day, with each method's shortfall in a column. */
export function backtestSheet({ status, result }: Backtest): OutgoingTable {
  if (!result)
    throw new Refusal(
      'conflict',
      `The backtest has no result: its status is ${status}.`,
      'Take one that has succeeded.',
    );
  const scores = [...Object.values(result.methods), result.hindsight];
  return {
    name: 'Backtest',
    columns: ['date', 'totalDemand', ...Object.keys(result.methods), 'hindsight'],
    rows: result.hindsight.days.map(({ date, demand }, day) => [
      date,
      demand,
      ...scores.map(({ days }) => days[day].shortfall),
    ]),
  };
}
