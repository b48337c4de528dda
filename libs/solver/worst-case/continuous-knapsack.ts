// Without ranges, the worst day at a depot has a simple shape. Some consumers ask for just enough to tie up one
// reserve vehicle each. One more, the main consumer, asks for all the rest.
//
// At a price λ, a consumer's value v (recourse.ts) is a staircase in its request, with a step of λ for each
// load. It lies under the line `bonus + pace × request` through the steps' corners, where pace = λ/q. If the bonus is
// positive, v also lies under `slope × request`, and the consumer is a knapsack item that earns `slope` until
// the two lines meet. A negative bonus is a fixed charge, which is worth paying for one consumer at most. Taking
// items steepest first, the last of them in part (Dantzig's bound), gives a ceiling on Σv for any demand spent.
import { type Recourse, valueAt } from './recourse.js';

/**
 * One depot at one price, in a whole fleet without ranges. Each consumer's value is bounded by a line,
 * `bonus + pace × request`. A consumer whose bonus is positive is an item, and earns it at a steeper slope.
 */
export class ContinuousKnapsack {
  private readonly pace: Float64Array;
  private readonly bonus: Float64Array;
  private readonly slope: Float64Array;
  /** The items, steepest first, and the demand spent and value earned before each. */
  private readonly items: Int32Array;
  private readonly spent: Float64Array;
  private readonly earned: Float64Array;
  private count = 0;
  private depot = 0;
  private price = 0;
  private main = -1;
  private mainValue = 0;

  constructor(
    private readonly recourse: Recourse,
    private readonly total: number,
  ) {
    const size = recourse.weight.length;
    [this.pace, this.bonus, this.slope, this.spent, this.earned] = Array.from(
      { length: 5 },
      () => new Float64Array(size + 1),
    );
    this.items = new Int32Array(size);
  }

  draw(depot: number, price: number): void {
    const { members, firstMember, cover } = this.recourse;
    const { pace, bonus, slope, items, total } = this;
    const [from, to] = [firstMember[depot], firstMember[depot + 1]];
    this.depot = depot;
    this.price = price;

    // Demand earns this pace at no cost, so nothing slower is of any use.
    let freePace = 0;
    this.main = -1;
    for (let slot = from; slot < to; slot++) {
      const consumer = members[slot];
      this.drawLine(consumer);
      if (bonus[consumer] < 0 || pace[consumer] <= freePace) continue;
      freePace = pace[consumer];
      this.main = consumer;
    }

    let found = 0;
    for (let slot = from; slot < to; slot++)
      if (bonus[members[slot]] > 0 && slope[members[slot]] > freePace) items[found++] = members[slot];
    this.lineUp(found);

    const mostFromItems = this.gainOver(freePace, total);
    this.mainValue = freePace * total + mostFromItems;
    for (let slot = from; slot < to; slot++) {
      const consumer = members[slot];
      const alone = bonus[consumer] + pace[consumer] * total;
      if (bonus[consumer] >= 0 || alone + mostFromItems <= this.mainValue) continue;
      const value = alone + this.gainOver(pace[consumer], total - cover[consumer]);
      if (value <= this.mainValue) continue;
      this.mainValue = value;
      this.main = consumer;
    }
  }

  /**
   * A figure C such that no share s of the total causes more than s × C here, if the reserve's price is
   * `price`, at most the one drawn. So the largest C bounds all depots together, however they share the day.
   */
  ceilingAt(price: number): number {
    const saved = price * this.recourse.reserve[this.depot];
    let ceiling = Math.max(0, this.mainValue - saved);
    for (let taken = 1; taken <= this.count; taken++)
      ceiling = Math.max(ceiling, ((this.earned[taken] - saved) * this.total) / this.spent[taken]);
    return ceiling;
  }

  /** Whole-number requests that come close to the bound. They may add up to less than the total. */
  worstDay(): Float64Array {
    const { recourse, main, price, pace } = this;
    const requests = new Float64Array(recourse.weight.length);
    if (main < 0) return requests;
    const kept = this.bonus[main] < 0 ? Math.ceil(recourse.cover[main]) : 0;
    let left = this.total - kept;
    for (const item of this.items.subarray(0, this.count)) {
      const gainAt = (request: number): number =>
        valueAt(recourse, item, request, price) - pace[main] * request;
      const below = Math.floor(recourse.cover[item] + price / recourse.weight[item]);
      const request = Math.min(left, gainAt(below) >= gainAt(below + 1) ? below : below + 1);
      if (gainAt(request) <= 0) continue;
      requests[item] = request;
      left -= request;
    }
    requests[main] += kept + left;
    return requests;
  }

  private drawLine(consumer: number): void {
    const { recourse, price, total } = this;
    const weight = recourse.weight[consumer];
    const rate = recourse.reserveRate[consumer];
    const cover = recourse.cover[consumer];
    // The request at which the first load comes to be worth the price.
    const knee = cover + price / weight;
    if (weight * rate <= price || knee >= total) {
      this.pace[consumer] = cover < total ? weight : 0;
      this.bonus[consumer] = cover < total ? -weight * cover : 0;
      return;
    }

    const pace = price / rate;
    this.pace[consumer] = pace;
    this.bonus[consumer] = price - pace * knee;
    const repeats = Number.isInteger(rate);
    if (this.bonus[consumer] <= 0 && !repeats) return;

    // Requests are whole, so they miss the knee. With a whole rate they miss every later knee alike.
    const below = Math.floor(knee);
    const atBelow = Math.max(0, weight * (below - cover));
    const atAbove = valueAt(recourse, consumer, below + 1, price);
    this.slope[consumer] = Math.max(below > 0 ? atBelow / below : 0, atAbove / (below + 1));
    if (repeats) {
      const bonusBelow = below >= cover ? atBelow - pace * below : -Infinity;
      this.bonus[consumer] = Math.max(bonusBelow, atAbove - pace * (below + 1));
    } else {
      const secondLoad = Math.max(below + 2, Math.floor(cover + rate) + 1);
      this.slope[consumer] = Math.max(this.slope[consumer], pace + this.bonus[consumer] / secondLoad);
    }
  }

  private lineUp(found: number): void {
    const { pace, bonus, slope, items, spent, earned, total } = this;
    if (found > 1) items.subarray(0, found).sort((a, b) => slope[b] - slope[a]);
    let count = 0;
    for (; count < found && spent[count] < total; count++) {
      const item = items[count];
      spent[count + 1] = Math.min(total, spent[count] + bonus[item] / (slope[item] - pace[item]));
      earned[count + 1] = earned[count] + slope[item] * (spent[count + 1] - spent[count]);
    }
    this.count = count;
  }

  /** What items earn beyond `pace`, with at most `demand` to spend. */
  private gainOver(pace: number, demand: number): number {
    const { slope, items, spent, earned } = this;
    let [taken, end] = [0, this.count];
    while (taken < end) {
      const middle = (taken + end) >> 1;
      if (slope[items[middle]] > pace && spent[middle + 1] <= demand) taken = middle + 1;
      else end = middle;
    }
    const inPart = taken < this.count ? Math.max(0, slope[items[taken]] - pace) * (demand - spent[taken]) : 0;
    return earned[taken] - pace * spent[taken] + inPart;
  }
}
