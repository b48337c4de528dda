import type { Incumbent } from '../incumbent/incumbent.js';
import { ACCUMULATED_ERROR } from '../../tolerances.js';
import type { MoveEffects, Slot } from './move-effects.js';

/** The limits that a new best split must keep, and the weighted sum by which a split misses them. */
export class Penalty {
  private readonly weights: number[] = [];
  private expectedWeight: number = 1;
  private excess: Float64Array = new Float64Array(0);
  private expectedExcess: number = 0;

  constructor(
    private readonly best: Incumbent,
    private readonly effects: MoveEffects,
  ) {}

  /** Takes stock of the present split and days. Its penalty is 0 if it may beat the best by the share `gain`. */
  measure(gain: number): number {
    const { pool, game, value } = this.best;
    const toBeat = value * (1 - gain);
    while (this.weights.length < pool.badDays.length) this.weights.push(1);
    this.excess = new Float64Array(pool.badDays.length).fill(
      game.hedge ? -game.hedge.limit * (1 + ACCUMULATED_ERROR) : -toBeat,
    );
    this.expectedExcess = game.hedge ? -toBeat : 0;
    for (let depot = 0; depot < pool.partsByDepot.length; depot++) {
      const { byBadDay, expected } = this.effects.at(depot);
      byBadDay.forEach((shortfall, day) => (this.excess[day] += shortfall));
      this.expectedExcess += expected;
    }
    return this.excess.reduce(
      (penalty, excess, day) => penalty + this.weights[day] * Math.max(0, excess),
      this.expectedWeight * Math.max(0, this.expectedExcess),
    );
  }

  /** The penalty with one vehicle fewer at `from` and one more at `to`. Stops adding up once past `enough`. */
  after(from: Slot | undefined, to: Slot | undefined, enough: number = Infinity): number {
    const { effects, excess, weights } = this;
    const [first, second] = [(from ?? to)!.depot, (to ?? from)!.depot];
    const [firstNow, secondNow] = [effects.at(first), effects.at(second)];
    const firstThen = effects.at(first, from, first === second ? to : undefined);
    const secondThen = first === second ? secondNow : effects.at(second, undefined, to);

    const expected =
      this.expectedExcess + firstThen.expected - firstNow.expected + secondThen.expected - secondNow.expected;
    let penalty = this.expectedWeight * Math.max(0, expected);
    let day = excess.length - 1;
    for (; day >= 0 && penalty < enough; day--) {
      const over =
        excess[day] +
        firstThen.byBadDay[day] -
        firstNow.byBadDay[day] +
        secondThen.byBadDay[day] -
        secondNow.byBadDay[day];
      if (over > 0) penalty += weights[day] * over;
    }
    effects.work += 50 + excess.length - day;
    return penalty;
  }

  stressMissed(): void {
    this.excess.forEach((excess, day) => (this.weights[day] += excess > 0 ? 1 : 0));
    if (this.expectedExcess > 0) this.expectedWeight++;
  }
}
