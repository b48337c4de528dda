import { ACCUMULATED_ERROR } from '#solver/tolerances.js';
import type { DaySoFar } from './day-so-far.js';
import type { GuideDay } from './guide-days.js';

/** The outlook moves in steps, so that most calls leave other depots' prices as they were. */
const STEPS_A_DAY = 100;
const STEPS_A_DOUBLING = 16;

/** Where the total is too high, the last few to call are not expected to make up all of it. */
const MOST_GROWTH = 4;

/** What is still to come on each guide day. It depends on today's calls alone, not on when it was last moved. */
export class RestOfDay {
  /** Changes whenever the outlook does for a consumer that has not just called. */
  stamp: string = '';
  /** By consumer: its mean first call. */
  private readonly meanFirst: Float64Array;
  /** By guide day, then by consumer: its first call. */
  private readonly firstCalls: Float64Array[];
  /** By guide day: how far it has got. */
  private readonly progress: Float64Array;
  private firstScale: number = 1;
  private heard: Uint8Array = new Uint8Array();

  constructor(
    readonly days: GuideDay[],
    /** Undefined if it is not known. */
    private readonly total: number | undefined,
  ) {
    this.progress = new Float64Array(days.length);
    this.firstCalls = days.map(({ requests, timetable }) =>
      timetable ? requests.map((request, at) => request * (1 - timetable.laterShareOf(at, 0))) : requests,
    );
    this.meanFirst = new Float64Array(days[0].requests.length);
    this.firstCalls.forEach((calls, day) => {
      for (let at = 0; at < calls.length; at++) this.meanFirst[at] += days[day].probability * calls[at];
    });
  }

  /** False if nothing more is expected. */
  moveTo(requests: Float64Array, { heard, minutes }: DaySoFar): boolean {
    const { days, total, meanFirst } = this;
    let [come, unheard] = [0, 0];
    for (let consumer = 0; consumer < requests.length; consumer++) {
      come += requests[consumer];
      if (!heard[consumer]) unheard += meanFirst[consumer];
    }
    if (total !== undefined && come >= total * (1 - ACCUMULATED_ERROR)) return false;

    // Of the demand that the guide days still had before them, on average: all of it, and the first calls.
    let [all, first] = [0, 0];
    days.forEach(({ probability, timetable, total: own }, day) => {
      if (!timetable || own === 0) return;
      const share = total === undefined ? coarse(come) / own : stepped(come / total);
      const byClock = total === undefined && minutes !== undefined;
      this.progress[day] = byClock ? timetable.progressAt(minutes) : share;
      const toCome = timetable.toCome(this.progress[day]);
      all += probability * own * toCome.all;
      first += probability * own * toCome.first;
    });
    const later = all - first > all * ACCUMULATED_ERROR ? all - first : 0;
    if (total !== undefined) first = (total - come) * (all > 0 ? first / all : 1);
    else if (!days[0].timetable) first = unheard;

    this.heard = heard;
    this.firstScale = unheard > 0 ? coarse(Math.min(MOST_GROWTH, first / unheard)) : 0;
    this.stamp = `${this.firstScale} ${all}`;
    return later > 0 || this.firstScale > 0;
  }

  /** What the consumer has yet to ask for, if today goes on like that guide day. */
  of(day: number, consumer: number): number {
    const { requests, timetable } = this.days[day];
    if (requests[consumer] === 0) return 0;
    const first = this.heard[consumer] ? 0 : this.firstScale * this.firstCalls[day][consumer];
    return (
      first + (timetable ? requests[consumer] * timetable.laterShareOf(consumer, this.progress[day]) : 0)
    );
  }

  mayCall(consumer: number): boolean {
    return !this.heard[consumer] || this.days[0].timetable !== undefined;
  }
}

function stepped(share: number): number {
  return Math.round(share * STEPS_A_DAY) / STEPS_A_DAY;
}

function coarse(figure: number): number {
  return 2 ** (Math.round(Math.log2(figure) * STEPS_A_DOUBLING) / STEPS_A_DOUBLING);
}
