import type { Plan } from '#documents/plan.js';
import { roundedAlong } from '#solver/forecast/draws.js';
import type { ShouldStop } from '#solver/model.js';
import { totalOf } from '#solver/rounding.js';
import type { GuideDay } from '../look-ahead/guide-days.js';
import type { Opening } from '../play/opening.js';
import { playGuideDays, type Prospect } from './play-guide-days.js';

export const FEWEST_DAYS_FOR_LIKELY = 14;
const CONFIDENCE = 0.9;

/** The figure is the mean of the quantiles between two levels, which is steadier than any one of them. */
const LEVELS = { totalKnown: [0.86, 0.96], totalEstimated: [0.75, 0.9] };
/** The plan was fitted to the guide days, so real ones go this much worse. */
const MARGIN = 1.1;
/** With no total, today may be busier than any of them. */
const STRETCH = 1.07;

/** What the split should stay within on nine days in ten. It is a forecast, and proves nothing. */
export function likelyOf(
  prospect: Prospect,
  opening: Opening,
  shouldStop: ShouldStop = () => false,
): Plan['likely'] {
  const { isTotalKnown, promised } = prospect;
  const days = isTotalKnown ? prospect.days : prospect.days.map(stretched);
  const played = playGuideDays({ ...prospect, days }, opening, shouldStop);
  if (!played) return undefined;

  // A quiet day blown up to a busy one's total exaggerates its accidents, and would fill the tail.
  const odds = Float64Array.from(
    days,
    ({ probability, scale }) => probability / (1 + Math.log(scale || 1) ** 2),
  );
  const [from, to] = isTotalKnown ? LEVELS.totalKnown : LEVELS.totalEstimated;
  const highOf = (figures: number[]): number =>
    Math.min(Math.max(...figures), MARGIN * meanOfQuantiles(figures, odds, from, to));
  const unmetShares = played.map(
    ({ unmet }, day) => unmet / (days[day].total + (promised ? totalOf(promised) : 0) || 1),
  );
  return {
    confidence: CONFIDENCE,
    shortfall: highOf(played.map(({ shortfall }) => shortfall)),
    servedShare: Math.max(0, 1 - highOf(unmetShares)),
  };
}

function stretched(day: GuideDay, turn: number): GuideDay {
  const scaled = day.requests.map((request) => request * STRETCH);
  const requests = day.requests.every(Number.isInteger) ? roundedAlong(scaled, turn) : scaled;
  return { ...day, requests, total: totalOf(requests) };
}

function meanOfQuantiles(figures: number[], odds: Float64Array, from: number, to: number): number {
  const sum = totalOf(odds);
  let [level, mean] = [0, 0];
  for (const day of [...figures.keys()].sort((first, second) => figures[first] - figures[second])) {
    const start = Math.max(from, level);
    level += odds[day] / sum;
    mean += (figures[day] * Math.max(0, Math.min(to, level) - start)) / (to - from);
  }
  return mean;
}
