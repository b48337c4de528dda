import type { InputIssue } from '#documents/input-error.js';
import type { Ranges } from '#documents/planning-options.js';
import type { Problem } from '#documents/problem.js';
import { excessOf, totalOf } from '#solver/rounding.js';
import { unknownIdIssues } from '../check-pins.js';
import { demandOf } from './demand-of.js';

export function rangeIssues(problem: Problem): InputIssue[] {
  const { ranges, fleet, totalDemand } = problem;
  if (typeof ranges !== 'object') return [];
  const issues = [
    ...unknownIdIssues('ranges', ranges, fleet.consumers, 'consumer'),
    ...crossedIssues(ranges),
  ];
  return issues.length > 0 || totalDemand === undefined ? issues : sumIssues(problem, ranges, totalDemand);
}

function crossedIssues(ranges: Ranges): InputIssue[] {
  return Object.entries(ranges)
    .filter(([, { min = 0, max = Infinity }]) => min > max)
    .map(([id, value]) => ({
      field: `ranges.${id}`,
      value,
      message: 'Its min is above its max.',
      remedy: 'Lower the min, or raise the max.',
    }));
}

function sumIssues({ fleet }: Problem, ranges: Ranges, total: number): InputIssue[] {
  const { min, max } = demandOf(fleet, total, ranges).ranges!;
  const [least, most] = [totalOf(min), totalOf(max)];
  const refuse = (sum: number, ends: string, than: string, mend: string): InputIssue[] => {
    const value = Number(sum.toPrecision(15));
    const message = `The ${ends} add up to ${value}, ${than} than the total demand of ${total}.`;
    return [{ field: 'ranges', value, message, remedy: `${mend}, or set totalDemand to ${value}.` }];
  };
  if (excessOf(least, total) > 0) return refuse(least, 'minimums', 'more', 'Lower some minimums');
  if (excessOf(total, most) > 0) return refuse(most, 'maximums', 'less', 'Raise some maximums');
  return [];
}
