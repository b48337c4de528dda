import type { ReactNode } from 'react';
import type { BacktestRequest, BacktestResult } from '../api/schema.js';
import { formatDates } from '../text/dates.js';
import { count, formatDemand, formatShare, roughly, sumBy } from '../text/figures.js';

/** With fewer, a difference may well be chance. */
const DAYS_FOR_A_CLAIM = 7;

type Score = BacktestResult['hindsight'];

interface Props {
  request: BacktestRequest;
  result: BacktestResult;
  unit: string | undefined;
}

/** What Holdback would have saved against the spreadsheet rule, and what that claim rests on. */
export function Savings({ request, result, unit }: Props): ReactNode {
  const { auto, history, 'fixed-share': theirs } = result.methods as Partial<Record<string, Score>>;
  const ours = auto ?? history;
  if (!ours || !theirs) return null;
  const days = ours.days.filter(({ demand }) => demand > 0).length;
  const unmetOf = (score: Score): number => sumBy(score.days, ({ unmet }) => unmet);
  const daily = (score: Score): string => formatDemand(roughly(unmetOf(score) / Math.max(1, days)), unit);
  const isWeighted = [ours, theirs].some((score) =>
    score.days.some(({ unmet, shortfall }) => Math.abs(unmet - shortfall) > 1e-6),
  );

  function claim(mine: number, other: number): string {
    if (days < DAYS_FOR_A_CLAIM) return `${count(days, 'day')} of orders cannot show which does better.`;
    if (mine === other) return 'Holdback and the spreadsheet rule would have done equally well.';
    if (other === 0) return 'The spreadsheet rule would have served everything, and Holdback would not.';
    const change = `${formatShare(Math.round(100 * Math.abs(1 - mine / other)) / 100)} ${mine < other ? 'less' : 'more'}`;
    return `Holdback would have left ${change} unserved than the spreadsheet rule${isWeighted ? ', counting priorities' : ''}.`;
  }

  return (
    <div className="stack tight">
      <p className="lead">
        <strong>{claim(ours.meanShortfall, theirs.meanShortfall)}</strong>
      </p>
      <p>
        {isWeighted ? 'Counting all consumers alike, it' : 'It'} serves {formatShare(ours.servedShare)}{' '}
        against {formatShare(theirs.servedShare)}, and is {daily(ours)} short a day against {daily(theirs)}.
      </p>
      <small>
        This rests on {count(days, 'day')} of your orders, {formatDates(request.from, request.to)}, replayed
        with requests {request.arrivals === 'one-by-one' ? 'one by one' : 'all at once'}. Each day was planned
        from the days before it
        {request.withholdTotal ? ' alone' : ' and its true total'}. The spreadsheet rule shares vehicles in
        proportion to past demand, and keeps back the share that had lately done best.
      </small>
    </div>
  );
}
