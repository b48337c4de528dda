import type { Calls } from './calls-of.js';

/**
 * When a past day's demand came. A moment is a `progress`: the share of that day's total that had come by then.
 * First calls are kept apart from later ones, since only a consumer that has yet to call can make one.
 */
export class Timetable {
  /** Consumer i's calls are in the slots from `firstSlot[i]` up to `firstSlot[i + 1]`. */
  private readonly firstSlot: Int32Array;
  /** By slot: the call's progress, and the share of its consumer's day that it and later calls make up. */
  private readonly slotProgress: Float64Array;
  private readonly slotShare: Float64Array;
  /** By call: its progress, and the share of the day's total in first calls from it on. */
  private readonly progress: Float64Array;
  private readonly firstsFrom: Float64Array;
  private readonly before: Float64Array;
  private readonly minutes: number[];

  /** Every call must ask for something. */
  constructor({ consumer, demand, minutes }: Calls, consumers: number) {
    const count = consumer.length;
    const own = new Float64Array(consumers);
    this.minutes = minutes;
    this.firstSlot = new Int32Array(consumers + 1);
    this.before = new Float64Array(count + 1);
    for (let call = 0; call < count; call++) {
      own[consumer[call]] += demand[call];
      this.firstSlot[consumer[call] + 1]++;
      this.before[call + 1] = this.before[call] + demand[call];
    }
    for (let at = 0; at < consumers; at++) this.firstSlot[at + 1] += this.firstSlot[at];
    const total = this.before[count];
    this.before = this.before.map((sum) => sum / total);
    this.progress = this.before.subarray(1).map((after, call) => (this.before[call] + after) / 2);

    this.slotProgress = new Float64Array(count);
    this.slotShare = new Float64Array(count);
    this.firstsFrom = new Float64Array(count + 1);
    const nextSlot = this.firstSlot.slice(1);
    const seen = new Float64Array(consumers);
    for (let call = count - 1; call >= 0; call--) {
      const caller = consumer[call];
      const slot = --nextSlot[caller];
      seen[caller] += demand[call];
      this.slotProgress[slot] = this.progress[call];
      this.slotShare[slot] = seen[caller] / own[caller];
      const isFirst = slot === this.firstSlot[caller];
      this.firstsFrom[call] = this.firstsFrom[call + 1] + (isFirst ? demand[call] / total : 0);
    }
  }

  /** Calls at that very minute count as half come, since a table may give only the hour. */
  progressAt(minute: number): number {
    const { minutes, before } = this;
    const [from, to] = [minute - 1, minute].map((limit) => firstAbove(minutes, limit, 0, minutes.length));
    return (before[from] + before[to]) / 2;
  }

  /** The shares of the day's total that came after `progress`: in all, and in first calls. */
  toCome(progress: number): { all: number; first: number } {
    const call = firstAbove(this.progress, progress, 0, this.progress.length);
    return { all: 1 - this.before[call], first: this.firstsFrom[call] };
  }

  /** The share of a consumer's day that came after `progress`, in calls other than its first. */
  laterShareOf(consumer: number, progress: number): number {
    const end = this.firstSlot[consumer + 1];
    if (end === this.firstSlot[consumer]) {
      // It did not call on this day, so it is taken to call as the fleet did.
      const { all, first } = this.toCome(progress);
      return Math.max(0, all - first);
    }
    const slot = firstAbove(this.slotProgress, progress, this.firstSlot[consumer] + 1, end);
    return slot < end ? this.slotShare[slot] : 0;
  }
}

function firstAbove(sorted: ArrayLike<number>, limit: number, from: number, to: number): number {
  while (from < to) {
    const middle = (from + to) >> 1;
    if (sorted[middle] > limit) to = middle;
    else from = middle + 1;
  }
  return from;
}
