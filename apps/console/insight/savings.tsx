import type { ReactNode } from 'react';
import type { BacktestRequest, BacktestResult } from '#client/schema.js';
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

/** What Holdback would have saved against a spreadsheet, and what that claim rests on. */
export function Savings({ request, result, unit }: Props): ReactNode {
  const {
    auto,
    history,
    spreadsheet,
    'fixed-share': fixedShare,
  } = result.methods as Partial<Record<string, Score>>;
  const [ours, theirs] = [auto ?? history, spreadsheet ?? fixedShare];
  if (!ours || !theirs) return null;
  const days = ours.days.filter(({ demand }) => demand > 0).length;
  const lossOf = ({ meanShortfall, meanCost = 0 }: Score): number => meanShortfall + meanCost;
  const hasCosts = Boolean(ours.meanCost) || Boolean(theirs.meanCost);
  const unmetOf = (score: Score): number => sumBy(score.days, ({ unmet }) => unmet);
  const daily = (score: Score): string => formatDemand(roughly(unmetOf(score) / Math.max(1, days)), unit);
  const isWeighted = [ours, theirs].some((score) =>
    score.days.some(({ unmet, shortfall }) => Math.abs(unmet - shortfall) > 1e-6),
  );

  function claim(mine: number, other: number): string {
    if (days < DAYS_FOR_A_CLAIM) return `${count(days, 'day')} of orders cannot show which does better.`;
    if (mine === other) return 'Holdback and a spreadsheet would have done equally well.';
    if (other === 0) return 'A spreadsheet would have served everything, and Holdback would not.';
    const change = `${formatShare(Math.round(100 * Math.abs(1 - mine / other)) / 100)} ${mine < other ? 'less' : 'more'}`;
    return `Holdback would have left ${change} unserved than a spreadsheet${hasCosts ? ', counting priorities and costs' : isWeighted ? ', counting priorities' : ''}.`;
  }

  return (
    <div className="stack tight">
      <p className="lead">
        <strong>{claim(lossOf(ours), lossOf(theirs))}</strong>
      </p>
      <p>
        {isWeighted ? 'Counting all consumers alike, it' : 'It'} serves {formatShare(ours.servedShare)}{' '}
        against {formatShare(theirs.servedShare)}, and is {daily(ours)} short a day against {daily(theirs)}.
      </p>
      <small>
        This rests on {count(days, 'day')} of your orders, {formatDates(request.from, request.to)}, replayed
        with requests {request.arrivals === 'one-by-one' ? 'one by one' : 'all at once'}. Each day was planned
        from the days before it
        {request.bookings && ', with what was ordered by then'}
        {!request.withholdTotal && ', and its true total'}.{' '}
        {spreadsheet
          ? 'The spreadsheet covers what is booked, and shares the rest by past demand and priority.'
          : 'The spreadsheet shares vehicles by past demand.'}{' '}
        It keeps back the share that had lately done best.
      </small>
    </div>
  );
}
