import type { Day } from '../../api/schema.js';
import { count, formatFigure, sumOf } from '../../text/figures.js';

export function previewSentence(now: Day, then: Day): string {
  const leaving = Math.max(0, sumOf(then.allocation?.sent) - sumOf(now.allocation?.sent));
  return `${count(leaving, 'reserve vehicle')} would leave, for a shortfall of ${formatFigure(then.allocation?.shortfall ?? 0)}.`;
}
