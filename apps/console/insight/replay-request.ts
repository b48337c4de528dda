import type { BacktestRequest, HistorySpan } from '#client/schema.js';
import { addDays } from '../text/dates.js';

const USUAL_DAYS = 28;
const DAYS_TO_LEARN_FROM = 7;

/** A replay of the last four weeks that are over, as they would really have gone. Undefined with too little history. */
export function replayRequest(
  { from: first, to: last, lastBooked = '' }: HistorySpan,
  today: string,
): BacktestRequest | undefined {
  if (first === null || last === null) return undefined;
  const [to] = [last, addDays(today, -1)].sort();
  const [, from] = [addDays(to, 1 - USUAL_DAYS), addDays(first, DAYS_TO_LEARN_FROM)].sort();
  if (from > to) return undefined;
  return {
    from,
    to,
    methods: ['auto', 'spreadsheet'],
    arrivals: 'one-by-one',
    withholdTotal: true,
    bookings: lastBooked >= from,
  };
}
