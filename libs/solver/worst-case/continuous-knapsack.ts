// Without ranges, the worst day at a depot has a simple shape. Some consumers, the decoys, ask for just
// enough to tie up one reserve vehicle each. One more, the main consumer, asks for all the rest.
import { type Exposure, valueAt } from './recourse.js';

/**
 * One depot at one price, in a whole fleet without ranges. Each consumer's value is bounded by a line,
 * `bonus + pace × request`. A consumer whose bonus is positive is a decoy, and earns it at a steeper slope.
 */
export class DecoyCurve {
  private readonly pace: Float64Array;
  private readonly bonus: Float64Array;
  private readonly slope: Float64Array;
  /** The decoys, steepest first, and the demand spent and value earned before each. */
  private readonly decoys: Int32Array;
  private readonly spent: Float64Array;
  private readonly earned: Float64Array;
  private count = 0;
  private depot = 0;
  private price = 0;
  private main = -1;
  private mainValue = 0;

  constructor(
    private readonly exposure: Exposure,
    private readonly total: number,
  ) {
    const size = exposure.weight.length;
    [this.pace, this.bonus, this.slope, this.spent, this.earned] = Array.from(
      { length: 5 },
      () => new Float64Array(size + 1),
    );
    this.decoys = new Int32Array(size);
  }

  draw(depot: number, price: number): void {
    const { members, firstMember, cover } = this.exposure;
    const { pace, bonus, slope, decoys, total } = this;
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
      if (bonus[members[slot]] > 0 && slope[members[slot]] > freePace) decoys[found++] = members[slot];
    this.lineUp(found);

    const mostFromDecoys = this.gainOver(freePace, total);
    this.mainValue = freePace * total + mostFromDecoys;
    for (let slot = from; slot < to; slot++) {
      const consumer = members[slot];
      const alone = bonus[consumer] + pace[consumer] * total;
      if (bonus[consumer] >= 0 || alone + mostFromDecoys <= this.mainValue) continue;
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
    const saved = price * this.exposure.reserve[this.depot];
    let ceiling = Math.max(0, this.mainValue - saved);
    for (let taken = 1; taken <= this.count; taken++)
      ceiling = Math.max(ceiling, ((this.earned[taken] - saved) * this.total) / this.spent[taken]);
    return ceiling;
  }

  /** Whole-number requests that come close to the bound. They may add up to less than the total. */
  worstDay(): Float64Array {
    const { exposure, main, price, pace } = this;
    const requests = new Float64Array(exposure.weight.length);
    if (main < 0) return requests;
    const kept = this.bonus[main] < 0 ? Math.ceil(exposure.cover[main]) : 0;
    let left = this.total - kept;
    for (const decoy of this.decoys.subarray(0, this.count)) {
      const gainAt = (request: number): number =>
        valueAt(exposure, decoy, request, price) - pace[main] * request;
      const below = Math.floor(exposure.cover[decoy] + price / exposure.weight[decoy]);
      const request = Math.min(left, gainAt(below) >= gainAt(below + 1) ? below : below + 1);
      if (gainAt(request) <= 0) continue;
      requests[decoy] = request;
      left -= request;
    }
    requests[main] += kept + left;
    return requests;
  }

  private drawLine(consumer: number): void {
    const { exposure, price, total } = this;
    const weight = exposure.weight[consumer];
    const rate = exposure.reserveRate[consumer];
    const cover = exposure.cover[consumer];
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
    const atAbove = valueAt(exposure, consumer, below + 1, price);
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
    const { pace, bonus, slope, decoys, spent, earned, total } = this;
    if (found > 1) decoys.subarray(0, found).sort((a, b) => slope[b] - slope[a]);
    let count = 0;
    for (; count < found && spent[count] < total; count++) {
      const decoy = decoys[count];
      spent[count + 1] = Math.min(total, spent[count] + bonus[decoy] / (slope[decoy] - pace[decoy]));
      earned[count + 1] = earned[count] + slope[decoy] * (spent[count + 1] - spent[count]);
    }
    this.count = count;
  }

  /** What decoys earn beyond `pace`, with at most `demand` to spend. */
  private gainOver(pace: number, demand: number): number {
    const { slope, decoys, spent, earned } = this;
    let [taken, end] = [0, this.count];
    while (taken < end) {
      const middle = (taken + end) >> 1;
      if (slope[decoys[middle]] > pace && spent[middle + 1] <= demand) taken = middle + 1;
      else end = middle;
    }
    const inPart =
      taken < this.count ? Math.max(0, slope[decoys[taken]] - pace) * (demand - spent[taken]) : 0;
    return earned[taken] - pace * spent[taken] + inPart;
  }
}
