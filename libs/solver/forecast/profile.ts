import { totalOf } from '../rounding.js';
import { tamedTotalsOf, type PastDay } from './past-day.js';

/** What is assumed of a fleet fades with each day of demand, and is gone after this many. */
const YOUNG_DAYS = 20;
/** The noise assumed before any two days can be compared. It counts as one day's worth of evidence. */
const FIRST_NOISE = 0.4;
/** Taylor's law: a consumer's variance goes with this power of its mean. */
const TAYLOR_POWER = 1.2;
/** The variance of a consumer's true mean, over the square of its usual demand, or else of the fleet's average. */
const DOUBT = { usual: 0.1, average: 2 };

/** What each consumer asks for on an ordinary day, for use where its own days are too few. */
export interface Profile {
  /** By consumer. */
  mean: Float64Array;
  /** By consumer: the variance of a request, over its mean squared. It includes the doubt about that mean. */
  dispersion: Float64Array;
  /** By consumer: on how many days its request is known. */
  known: Float64Array;
  /** By day: how busy it was. An ordinary day is 1. */
  activity: number[];
  /** Whether every known request is a whole number. */
  areCounts: boolean;
}

/** From 1 for a fleet with no days of demand, down to 0. */
export function youthOf(days: number): number {
  return Math.max(0, 1 - days / YOUNG_DAYS);
}

/**
 * An empirical Bayes estimate from days whose unknown requests are NaN. The noisier the fleet's days, the more a
 * consumer's mean is drawn towards its `usual` demand or, where that is NaN, towards the average consumer's.
 */
export function profileOf(days: PastDay[], usual: Float64Array): Profile {
  const sample = new Sample(days, usual.length);
  const { known, activity, mean: seen, evidence } = sample;
  const sizes = seen.map((mean, at) => (known[at] > 0 ? mean : usual[at])).filter((size) => size >= 0);
  const average = totalOf(sizes) / sizes.length || 1;
  const median = known.some((count, at) => count === 0 && Number.isNaN(usual[at]))
    ? (sizes.toSorted()[(sizes.length - 1) >> 1] ?? 0)
    : NaN;
  const varianceAt = (mean: number): number => average ** 2 * (mean / average) ** TAYLOR_POWER;
  const noise = sample.noise(varianceAt, youthOf(days.length) * average * usual.length);

  const mean = usual.map((stated, at) => {
    const isStated = !Number.isNaN(stated);
    if (known[at] === 0) return isStated ? stated : median;
    const priorDays = isStated ? Math.max(1, noise / DOUBT.usual) : noise / DOUBT.average;
    return (evidence[at] * seen[at] + priorDays * (isStated ? stated : average)) / (evidence[at] + priorDays);
  });
  // With nothing to tell the consumers apart, they are alike.
  if (!mean.some((each) => each > 0)) mean.fill(1);
  const dispersion = mean.map(
    (each, at) => ((noise * varianceAt(each)) / each ** 2) * (1 + 1 / (known[at] + 1)) || 0,
  );
  const figures = days.length > 0 ? days.map(({ requests }) => requests) : [mean];
  return { mean, dispersion, known, activity, areCounts: figures.every(isCounts) };
}

/** The known requests, with wild days counting for little. Every array is by consumer, except `activity`. */
class Sample {
  readonly known: Float64Array;
  readonly activity: number[];
  /** How many ordinary days its known days come to. */
  readonly evidence: Float64Array;
  /** On an ordinary day. */
  readonly mean: Float64Array;
  private readonly weights: number[];
  private readonly counted: Float64Array;

  constructor(
    private readonly days: PastDay[],
    private readonly consumers: number,
  ) {
    const weights = tamedTotalsOf(days).map((tamed, day) => (tamed / days[day].total) ** 2);
    this.weights = weights;
    this.known = this.sumOf(days.map(() => 1));
    this.counted = this.sumOf(weights);
    const asked = new Float64Array(consumers);
    days.forEach(({ requests }, day) => {
      for (let at = 0; at < consumers; at++) asked[at] += weights[day] * (requests[at] || 0);
    });
    this.activity = activityOf(
      days,
      asked.map((sum, at) => sum / this.counted[at] || 0),
    );
    this.evidence = this.sumOf(weights.map((weight, day) => weight * this.activity[day]));
    this.mean = asked.map((sum, at) => sum / this.evidence[at]);
  }

  /**
   * The variance of requests as a multiple of `varianceAt` their mean, pooled over the consumers. Each counts
   * by its standard deviation, and the first guess by `guessWeight`.
   */
  noise(varianceAt: (mean: number) => number, guessWeight: number): number {
    const { mean, activity, weights, consumers } = this;
    const squares = new Float64Array(consumers);
    this.days.forEach(({ requests }, day) => {
      const [level, weight] = [activity[day], weights[day] / activity[day]];
      for (let at = 0; at < consumers; at++)
        squares[at] += weight * (requests[at] - level * mean[at]) ** 2 || 0;
    });
    let [seen, expected] = [guessWeight * FIRST_NOISE, guessWeight];
    for (let at = 0; at < consumers; at++) {
      const deviation = Math.sqrt(varianceAt(mean[at]));
      if (!(deviation > 0 && this.counted[at] > 1)) continue;
      seen += squares[at] / deviation;
      expected += (this.counted[at] - 1) * deviation;
    }
    return seen / expected || 0;
  }

  /** The sum of `terms`, which are by day, over each consumer's known days. */
  private sumOf(terms: number[]): Float64Array {
    const sums = new Float64Array(this.consumers);
    this.days.forEach(({ requests }, day) => {
      for (let at = 0; at < sums.length; at++) if (!Number.isNaN(requests[at])) sums[at] += terms[day];
    });
    return sums;
  }
}

/** A day's total over an ordinary day's, with each unknown request taken to be ordinary. */
function activityOf(days: PastDay[], mean: Float64Array): number[] {
  const ordinary = totalOf(mean);
  return days.map(({ requests, total }) => {
    let unknown = 0;
    for (let at = 0; at < requests.length; at++) if (Number.isNaN(requests[at])) unknown += mean[at];
    return (total + unknown) / ordinary;
  });
}

function isCounts(requests: Float64Array): boolean {
  for (let at = 0; at < requests.length; at++) if (!Number.isInteger(requests[at] || 0)) return false;
  return true;
}
