import { totalOf } from '../rounding.js';
import type { Network, Split } from '../model.js';
import { copyOf } from '../placing/supply.js';
import type { DepotDays } from './depot-days.js';
import { DepotSaddle, FLEET_PRICE_SCALE, type Blend } from './depot-saddle.js';
import { LagrangianBound } from './lagrangian-bound.js';

const PLAIN_STEP: Blend = { next: 1, last: 0, anchor: 0 };

/**
 * The primal-dual hybrid gradient method on the scenario program with divisible vehicles, with reflected
 * Halpern steps and restarts (Lu and Yang, 2024). A step is one pass over consumers and days, and the
 * number of steps does not grow with the fleet.
 */
export class PrimalDual {
  stepsSinceRestart: number = 0;
  private readonly saddles: DepotSaddle[];
  private readonly bounds: LagrangianBound[];
  private readonly totalScale: number;
  private balance: number;
  /** The price μ of a vehicle: after the last plain step, at the point, and at the anchor. */
  private readonly price = { stepped: 0, point: 0, anchor: 0 };

  constructor(
    network: Network,
    private readonly fleetSize: number,
    depots: DepotDays[],
    private readonly start: Split,
  ) {
    const usualWorth = usualWorthOf(network);
    const leastScale = (0.01 * fleetSize) / network.weight.length;
    this.saddles = depots.map(
      (days) => new DepotSaddle(days, days.vehiclesIn(start), leastScale, usualWorth),
    );
    this.bounds = depots.map((days) => new LagrangianBound(days, fleetSize));
    this.totalScale = this.saddles.reduce((sum, { scale }) => sum + totalOf(scale), 0);
    this.balance = usualWorth;
  }

  /** Within the pins and capacities, but it only nears the fleet size. */
  get split(): Split {
    const split = copyOf(this.start);
    for (const { days, vehicles } of this.saddles) days.writeTo(split, vehicles);
    return split;
  }

  get lowerBound(): number {
    const price = this.price.stepped;
    return this.bounds.reduce(
      (sum, bound, depot) => sum + bound.at(price, this.saddles[depot].dayPrice),
      -price * this.fleetSize,
    );
  }

  advance(): void {
    const anchor = 1 / (++this.stepsSinceRestart + 1);
    this.step({ next: 2 * (1 - anchor), last: anchor - 1, anchor });
  }

  /** Anchors the method where it stands, and evens out how far vehicles and prices have to go. */
  restart(): void {
    this.step(PLAIN_STEP);
    const { price } = this;
    const moved = {
      vehicles: 0,
      prices: ((price.point - price.anchor) ** 2 * this.totalScale) / FLEET_PRICE_SCALE,
    };
    for (const saddle of this.saddles) saddle.reanchor(moved);
    price.anchor = price.point;
    this.stepsSinceRestart = 0;
    const even = Math.sqrt(moved.prices / moved.vehicles);
    this.balance *= Math.sqrt(Math.max(1 / 100, Math.min(100, even / this.balance || 1)));
  }

  private step(blend: Blend): void {
    const { price, balance } = this;
    let overdrawn = -this.fleetSize;
    for (const saddle of this.saddles) overdrawn += saddle.step(price.point, balance, blend);
    price.stepped = Math.max(0, price.point + (balance * FLEET_PRICE_SCALE * overdrawn) / this.totalScale);
    price.point = blend.next * price.stepped + blend.last * price.point + blend.anchor * price.anchor;
  }
}

/** The geometric mean of γp, the shortfall that a fully used direct vehicle saves. */
export function usualWorthOf({ weight, directRate }: Network): number {
  return Math.exp(totalOf(weight.map((value, at) => Math.log(value * directRate[at]))) / weight.length);
}
