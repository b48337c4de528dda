import type { Board } from '#rules/v2/sending/board.js';
import { roundUp } from '#solver/rounding.js';
import { ACCUMULATED_ERROR } from '#solver/tolerances.js';
import type { DaySoFar } from './day-so-far.js';
import type { RestOfDay } from './rest-of-day.js';
import { ValueHistogram } from './value-histogram.js';

/** Members times guide days, for one price. A large depot varies less from day to day, and needs fewer. */
const MOST_CELLS = 40_000;
const FEWEST_DAYS = 4;

/** What a depot's vehicles are worth if they stay. A step's price holds until `upTo` of them have left. */
export type PriceCurve = { upTo: number; price: number }[];

const histogram = new ValueHistogram();

/** Bid prices: the k-th vehicle is worth the mean, over the guide days, of the k-th best load still to come. */
export class DepotPrices {
  /** By consumer: the demand that it can add before it needs another vehicle, when its depot was last priced. */
  private readonly spare: Float64Array;
  private readonly kept = new Map<number, { stamp: string; waiting: number; curve: PriceCurve }>();

  constructor(private readonly rest: RestOfDay) {
    this.spare = new Float64Array(2 * rest.days[0].requests.length);
  }

  at(board: Board, soFar: DaySoFar, depot: number): PriceCurve {
    const { members, firstMember } = board.network;
    const { stamp } = this.rest;
    const waiting = board.waiting[depot];
    const kept = this.kept.get(depot);
    let isCurrent = kept?.stamp === stamp && kept.waiting === waiting;
    for (let slot = firstMember[depot]; slot < firstMember[depot + 1]; slot++) {
      const consumer = members[slot];
      const spare = this.rest.mayCall(consumer) ? spareOf(board, soFar, consumer) : Infinity;
      if (this.spare[2 * slot] === spare && this.spare[2 * slot + 1] === soFar.heard[consumer]) continue;
      this.spare[2 * slot] = spare;
      this.spare[2 * slot + 1] = soFar.heard[consumer];
      isCurrent = false;
    }
    if (isCurrent) return kept!.curve;
    const curve = this.curveAt(board, depot);
    this.kept.set(depot, { stamp, waiting, curve });
    return curve;
  }

  private curveAt(board: Board, depot: number): PriceCurve {
    const { firstMember } = board.network;
    const waiting = board.waiting[depot];
    const most = Math.max(FEWEST_DAYS, MOST_CELLS / (firstMember[depot + 1] - firstMember[depot]));
    const days = this.rest.days.slice(0, most);
    const sum = days.reduce((total, { probability }) => total + probability, 0);

    // How much the price rises once so many vehicles have left.
    const rises = new Map([[0, 0]]);
    const crumb = waiting * ACCUMULATED_ERROR;
    const rise = (gone: number, by: number): void => {
      const at = gone > crumb ? gone : 0;
      rises.set(at, (rises.get(at) ?? 0) + by);
    };
    days.forEach(({ probability }, day) => {
      this.countLoads(board, depot, day);
      let [gone, above] = [waiting, 0];
      histogram.drain((value, vehicles) => {
        if (gone <= crumb) return;
        if (gone < waiting) rise(gone, ((above - value) * probability) / sum);
        gone -= vehicles;
        above = value;
      });
      if (above > 0) rise(gone, (above * probability) / sum);
    });

    const starts = Float64Array.from(rises.keys()).sort();
    let price = 0;
    return Array.from(starts, (gone, step) => ({
      upTo: starts[step + 1] ?? waiting,
      price: (price += rises.get(gone)!),
    }));
  }

  private countLoads({ network }: Board, depot: number, day: number): void {
    const { members, firstMember, weight, reserveRate, whole } = network;
    for (let slot = firstMember[depot]; slot < firstMember[depot + 1]; slot++) {
      const spare = this.spare[2 * slot];
      if (spare === Infinity) continue;
      const consumer = members[slot];
      const coming = this.rest.of(day, consumer);
      if (coming === 0 || coming <= spare) continue;
      const loads = (coming - spare) / reserveRate[consumer];
      const value = weight[consumer] * reserveRate[consumer];
      const full = whole ? Math.floor(loads) : loads;
      if (full > 0) histogram.add(value, full);
      if (loads > full) histogram.add(value * (loads - full), 1);
    }
  }
}

/**
 * The loads that may be served now are not among those to come. One that may not, because its consumer is not
 * the caller, comes again with that consumer's next call, which makes this figure negative.
 */
export function spareOf(board: Board, { covered }: DaySoFar, consumer: number): number {
  const rate = board.network.reserveRate[consumer];
  const unmet = board.unmet[consumer];
  if (rate === 0) return Infinity;
  if (unmet === 0 || board.mayBeServed?.[consumer] === 0) return covered[consumer] - board.requests[consumer];
  return board.network.whole ? Math.max(0, roundUp(unmet / rate) * rate - unmet) : 0;
}
