import type { Problem } from '#documents/problem.js';
import { totalOf } from '#solver/rounding.js';
import { dayNumberOf, plannedDateOf } from '../dates.js';
import type { Outlook } from '../history/outlook.js';
import { historyWindow } from '../history-window.js';
import { indexById } from '../network-of.js';
import { timedCallsOf, type Calls } from './calls-of.js';
import { Timetable } from './timetable.js';

/** Consumers times guide days, within a least and a most number of days. */
const MOST_CELLS = 400_000;
const [FEWEST_DAYS, MOST_DAYS] = [16, 64];

/** One way that today may go, and when its demand would come. */
export interface GuideDay {
  probability: number;
  /** By consumer. */
  requests: Float64Array;
  total: number;
  /** How many times larger it is than the past day that it was made from. */
  scale: number;
  /** Absent if no day of the history has times. */
  calls?: Calls;
  timetable?: Timetable;
}

/** The likeliest scenarios, likeliest first. One whose own day has no times borrows those of a recent day. */
export function guideDaysOf({ scenarios, days, calls: problem }: Outlook): GuideDay[] {
  const most = Math.max(FEWEST_DAYS, Math.min(MOST_DAYS, MOST_CELLS / problem.fleet.consumers.length));
  const { probability, requests, ages } = scenarios;
  const kept = [...probability.keys()]
    .sort((first, second) => probability[second] - probability[first])
    .slice(0, most);
  const sum = kept.reduce((total, day) => total + probability[day], 0);
  const timesOf = timesByAge(problem);
  const sizes = new Map(days.map(({ age, total }) => [age, total]));
  return kept.map((day, rank) => {
    const total = totalOf(requests[day]);
    const scale = total / (sizes.get(ages[day]) ?? total);
    return {
      probability: probability[day] / sum,
      requests: requests[day],
      total,
      scale,
      ...timesOf(ages[day], rank),
    };
  });
}

type Times = Pick<GuideDay, 'calls' | 'timetable'>;

function timesByAge(problem: Problem): (age: number, rank: number) => Times {
  const { fleet } = problem;
  const index = indexById(fleet.consumers);
  const timed = historyWindow(problem)
    .filter(({ calls }) => calls?.some(({ consumer, demand }) => demand > 0 && index.has(consumer)))
    .reverse();
  if (timed.length === 0) return () => ({});

  const today = dayNumberOf(plannedDateOf(problem)!);
  const byAge = new Map(timed.map((day, at) => [today - dayNumberOf(day.date), at]));
  const made: Times[] = [];
  return (age, rank) => {
    const at = byAge.get(age) ?? rank % timed.length;
    if (made[at]) return made[at];
    const calls = timedCallsOf(timed[at], index, fleet)!;
    return (made[at] = { calls, timetable: new Timetable(calls, index.size) });
  };
}
