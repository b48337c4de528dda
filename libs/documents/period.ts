import type { z } from 'zod';
import { addIssue } from './parse-document.js';

const MOST_DAYS = 366;
const DAY_MS = 86_400_000;

/** For work that goes through a period day by day. */
export function checkPeriod({ from, to }: { from: string; to: string }, context: z.RefinementCtx): void {
  if (to < from) addIssue(context, ['to'], 'Before the first day.', `Give ${from} or later.`);
  if (Date.parse(to) - Date.parse(from) >= MOST_DAYS * DAY_MS)
    addIssue(context, ['to'], 'Too long a period.', `Ask for at most ${MOST_DAYS} days at a time.`);
}
