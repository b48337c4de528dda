import { totalOf } from '../rounding.js';
import type { Network, Split } from '../model.js';
import { copyOf } from '../placing/supply.js';
import type { DepotDays } from './depot-days.js';
import { DepotSaddle, FLEET_PRICE_SCALE, type Blend } from './depot-saddle.js';
import { LagrangianBound } from './lagrangian-bound.js';
import { rankedRequestsOf } from './ranked-requests.js';

const PLAIN_STEP: Blend = { next: 1, last: 0, anchor: 0 };
const SLOWING = { factor: 0.75, least: 0.2 };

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
  /** How many units of price match one of scale. */
  private balance: number;
  private speed: number = 1;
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
    const ranked = depots.map(rankedRequestsOf);
    this.saddles = depots.map(
      (days, depot) => new DepotSaddle(days, ranked[depot], days.vehiclesIn(start), leastScale, usualWorth),
    );
    this.bounds = depots.map((days, depot) => new LagrangianBound(days, ranked[depot], fleetSize));
    this.totalScale = this.saddles.reduce((sum, { totalScale }) => sum + totalScale, 0);
    this.balance = usualWorth / 2;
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

  /** The step sizes are those of a usual day. Where that is too bold the method circles, and shorter ones mend it. */
  slowDown(): void {
    this.speed = Math.max(SLOWING.least, this.speed * SLOWING.factor);
  }

  private step(blend: Blend): void {
    const { price, balance, speed } = this;
    const pace = { vehicles: speed / balance, prices: speed * balance };
    let overdrawn = -this.fleetSize;
    for (const saddle of this.saddles) overdrawn += saddle.step(price.point, pace, blend);
    price.stepped = Math.max(
      0,
      price.point + (pace.prices * FLEET_PRICE_SCALE * overdrawn) / this.totalScale,
    );
    price.point = blend.next * price.stepped + blend.last * price.point + blend.anchor * price.anchor;
  }
}

/** The geometric mean of γp, the shortfall that a fully used direct vehicle saves. */
export function usualWorthOf({ weight, directRate }: Network): number {
  return Math.exp(totalOf(weight.map((value, at) => Math.log(value * directRate[at]))) / weight.length);
}
