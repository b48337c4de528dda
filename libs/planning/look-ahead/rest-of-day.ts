import { excessOf } from '#solver/rounding.js';
import { totalOf } from '#solver/rounding.js';
import { ACCUMULATED_ERROR } from '#solver/tolerances.js';
import type { DaySoFar } from './day-so-far.js';
import type { GuideDay } from './guide-days.js';

/** The outlook moves in steps, so that most calls leave other depots' prices as they were. */
const STEPS_A_DAY = 100;
const STEPS_A_DOUBLING = 16;

/** Where the total is too high, the last few to call are not expected to make up all of it. */
const MOST_GROWTH = 4;

/** Among this few consumers, one can make a guide day much larger or smaller, so each day gets its own scale. */
const MOST_SCALED_BY_DAY = 50;

/** With no total, today's pace counts as much as history's once this share of a usual day has come. */
const DOUBT = 0.2;

/** What is still to come on each guide day. It depends on today's calls alone, not on when it was last moved. */
export class RestOfDay {
  /** Rises whenever the outlook changes for a consumer that has not just called. */
  version: number = 0;
  /** What each consumer has yet to ask for, in a row with a figure for each guide day. See `rowOf`. */
  readonly coming: Float64Array;
  /** By consumer: the version of its row, which is negative once it has been heard from. */
  private readonly rowVersion: Float64Array;
  private stamp: number[] = [];
  /** By guide day, then by consumer: its first call. */
  private readonly firstCalls: Float64Array[];
  /** By consumer: its mean first call, and the chance that it calls at all. */
  private readonly meanFirst: Float64Array;
  private readonly callChance: Float64Array;
  private readonly allFirst: number;
  /** By guide day: how far it has got. */
  private readonly progress: Float64Array;
  /** The share of the first calls that should have come by now. */
  private overdue: number = 0;
  /** By guide day: the factor on its first calls. */
  private readonly firstScale: Float64Array;
  private heard: Uint8Array = new Uint8Array();

  constructor(
    readonly days: GuideDay[],
    /** Undefined if it is not known. */
    private readonly total: number | undefined,
    /** What was there before the first call. Neither the days nor the total include it. */
    private readonly promised: number = 0,
  ) {
    this.progress = new Float64Array(days.length);
    this.firstScale = new Float64Array(days.length);
    this.firstCalls = days.map(({ requests, timetable }) =>
      timetable ? requests.map((request, at) => request * (1 - timetable.laterShareOf(at, 0))) : requests,
    );
    this.meanFirst = new Float64Array(days[0].requests.length);
    this.callChance = new Float64Array(this.meanFirst.length);
    days.forEach(({ probability, requests }, day) => {
      for (let at = 0; at < requests.length; at++) {
        this.meanFirst[at] += probability * this.firstCalls[day][at];
        if (requests[at] > 0) this.callChance[at] += probability;
      }
    });
    this.allFirst = totalOf(this.meanFirst);
    this.coming = new Float64Array(days.length * this.meanFirst.length);
    this.rowVersion = new Float64Array(this.meanFirst.length);
  }

  /** False if nothing more is expected. */
  moveTo(requests: Float64Array, { heard, minutes }: DaySoFar): boolean {
    const { total, allFirst } = this;
    const come = excessOf(totalOf(requests), this.promised);
    if (total !== undefined && come >= total * (1 - ACCUMULATED_ERROR)) return false;
    this.heard = heard;

    const { all, first } = this.moveTimetables(come, minutes);
    if (total !== undefined) this.expectFirstCalls((total - come) * (all > 0 ? first / all : 1));
    else if (this.days[0].timetable) this.expectFirstCalls(first);
    else {
      // With neither a total nor times, nothing says how far the day has got, or when it is over.
      this.overdue = stepped(come / (come + allFirst / 2));
      this.firstScale.fill(this.unheardMean() > 0 ? coarse(this.busyness(come)) : 0);
    }
    const stamp = [this.overdue, all, ...this.firstScale];
    if (stamp.some((figure, at) => figure !== this.stamp[at])) this.version++;
    this.stamp = stamp;
    return this.firstScale.some((scale) => scale > 0) || all - first > all * ACCUMULATED_ERROR;
  }

  /** Brings the consumer's row of `coming` up to date, and says where it starts. */
  rowOf(consumer: number): number {
    const { days, coming } = this;
    const row = consumer * days.length;
    const version = this.heard[consumer] ? -this.version : this.version;
    if (this.rowVersion[consumer] === version) return row;
    this.rowVersion[consumer] = version;
    for (let day = 0; day < days.length; day++) {
      const { requests, timetable } = days[day];
      const laterShare = timetable?.laterShareOf(consumer, this.progress[day]) ?? 0;
      const first = this.isYetToCall(day, consumer) ? this.firstCalls[day][consumer] : 0;
      coming[row + day] = laterShare * requests[consumer] + this.firstScale[day] * first;
    }
    return row;
  }

  mayCall(consumer: number): boolean {
    return !this.heard[consumer] || this.days[0].timetable !== undefined;
  }

  /** Gives the mean demand that the guide days still had before them: all of it, and that in first calls. */
  private moveTimetables(come: number, minutes: number | undefined): { all: number; first: number } {
    const { total } = this;
    const mean = { all: 0, first: 0 };
    this.days.forEach(({ probability, timetable, total: own }, day) => {
      if (!timetable || own === 0) return;
      if (total !== undefined) this.progress[day] = stepped(come / total);
      else this.progress[day] = minutes === undefined ? coarse(come) / own : timetable.progressAt(minutes);
      const { all, first } = timetable.toCome(this.progress[day]);
      mean.all += probability * own * all;
      mean.first += probability * own * first;
    });
    return mean;
  }

  /** Shares `demand` among those not yet heard from. */
  private expectFirstCalls(demand: number): void {
    this.overdue = stepped(1 - demand / this.allFirst);
    const scaleFor = (usual: number): number =>
      usual > 0 ? coarse(Math.min(MOST_GROWTH, demand / usual)) : 0;
    this.firstScale.fill(scaleFor(this.unheardMean()));
    const { heard, firstCalls } = this;
    if (this.days[0].timetable || heard.length > MOST_SCALED_BY_DAY) return;
    firstCalls.forEach((calls, day) => {
      let sum = 0;
      for (let at = 0; at < heard.length; at++) if (this.isYetToCall(day, at)) sum += calls[at];
      this.firstScale[day] = scaleFor(sum);
    });
  }

  private unheardMean(): number {
    const { heard, meanFirst } = this;
    let sum = 0;
    for (let at = 0; at < heard.length; at++) if (!heard[at]) sum += meanFirst[at] * this.stillLikely(at);
    return sum;
  }

  /** What those heard from have asked for, over what they usually do when they call. */
  private busyness(come: number): number {
    const { heard, meanFirst, callChance } = this;
    const doubt = DOUBT * this.allFirst;
    let usual = 0;
    for (let at = 0; at < heard.length; at++)
      if (heard[at] && meanFirst[at] > 0) usual += meanFirst[at] / callChance[at];
    return Math.min(MOST_GROWTH, (come + doubt) / (usual + doubt));
  }

  private isYetToCall(day: number, consumer: number): boolean {
    return !this.heard[consumer] && evenDraw(day, consumer) < this.stillLikely(consumer);
  }

  /** Bayes's rule: the longer a consumer that does not call every day is silent, the likelier it stays so. */
  private stillLikely(consumer: number): number {
    return (1 - this.overdue) / (1 - this.callChance[consumer] * this.overdue);
  }
}

/** From 0 to the last step before 1. */
function stepped(share: number): number {
  return share > 0 ? Math.min(Math.round(share * STEPS_A_DAY), STEPS_A_DAY - 1) / STEPS_A_DAY : 0;
}

function coarse(figure: number): number {
  return 2 ** (Math.round(Math.log2(figure) * STEPS_A_DOUBLING) / STEPS_A_DOUBLING);
}

/** From 0 to 1, and evenly spread along both days and consumers (the R2 sequence). */
function evenDraw(day: number, consumer: number): number {
  const sum = day * 0.5698402909980532 + consumer * 0.7548776662466927;
  return sum - Math.floor(sum);
}
