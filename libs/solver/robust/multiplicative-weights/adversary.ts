import { totalOf } from '../../rounding.js';
import { membersOf, type Split } from '../../model.js';
import { type Box, costOfNeed } from '../../worst-case/recourse.js';
import { boxOf } from '../../worst-case/worst-case.js';
import { AverageDay } from './average-day.js';
import type { Game } from '../game.js';

const PRICES_TRIED = 8;
const HALVINGS = 20;
/** Steps of this size visit an interval evenly, so every price gets its turn. */
const GOLDEN_STEP = (Math.sqrt(5) - 1) / 2;
/** The cost on demand must move slowly, or the depots swing from one price to another in step. */
const COST_MEMORY = 0.97;

/**
 * Answers each divisible split with a bad day, in a few passes and with no proof: a reserve price for each
 * depot, and every consumer at one end of its range.
 */
export class Adversary {
  /** What one more vehicle in each place would have saved on the last day. */
  readonly saving: Split;
  readonly average: AverageDay;
  private readonly box: Box;
  private readonly pricesByDepot: Float64Array[];
  /** By consumer: the cost of a unit of need, and the harm of a unit of demand if it asks for its most. */
  private readonly cost: Float64Array;
  private readonly harm: Float64Array;
  private demandCost: number = 0;

  constructor(private readonly game: Game) {
    const { network } = game;
    const { weight, reserveRate, capacity } = network;
    this.box = boxOf(network, game.demand);
    this.average = new AverageDay(game, this.box);
    this.cost = new Float64Array(weight.length);
    this.harm = new Float64Array(weight.length);
    this.saving = { direct: new Float64Array(weight.length), reserve: new Float64Array(capacity.length) };
    this.pricesByDepot = Array.from(capacity, (_, depot) =>
      Float64Array.from([
        0,
        ...Array.from(membersOf(network, depot), (each) => weight[each] * reserveRate[each]),
      ]).sort(),
    );
  }

  answer(split: Split, round: number, weight: number): void {
    const { network } = this.game;
    const {
      box: { min, max },
      cost,
      harm,
      saving,
      average,
    } = this;
    for (let depot = 0; depot < saving.reserve.length; depot++) {
      saving.reserve[depot] = this.worstPrice(depot, split, (round * GOLDEN_STEP) % 1);
      average.price[depot] += weight * saving.reserve[depot];
    }
    for (let each = 0; each < cost.length; each++) {
      cost[each] = costOfNeed(network, each, saving.reserve[network.depotOf[each]]);
      const uncovered = max[each] - Math.max(min[each], network.directRate[each] * split.direct[each]);
      harm[each] = uncovered > 0 ? (cost[each] * uncovered) / (max[each] - min[each]) : 0;
    }

    const threshold = this.leastAffordableHarm();
    this.demandCost = COST_MEMORY * this.demandCost + (1 - COST_MEMORY) * threshold;
    average.weight += weight;
    for (let each = 0; each < cost.length; each++) {
      const isRaised = harm[each] > threshold;
      (isRaised ? average.costAtMax : average.costAtMin)[each] += weight * cost[each];
      const isShort = (isRaised ? max : min)[each] > network.directRate[each] * split.direct[each];
      saving.direct[each] = isShort ? cost[each] * network.directRate[each] : 0;
    }
  }

  private worstPrice(depot: number, split: Split, offset: number): number {
    const prices = this.pricesByDepot[depot];
    let worst = this.saving.reserve[depot];
    let most = this.harmAt(depot, split, worst);
    const count = Math.min(PRICES_TRIED, prices.length);
    for (let turn = -1; turn <= count; turn++) {
      const index = Math.max(
        0,
        Math.min(prices.length - 1, Math.floor(((turn + offset) * prices.length) / count)),
      );
      const harm = this.harmAt(depot, split, prices[index]);
      if (harm > most) [worst, most] = [prices[index], harm];
    }
    return worst;
  }

  /** A depot's shortfall at one price, less the cost of the demand that it takes. */
  private harmAt(depot: number, split: Split, price: number): number {
    const { network } = this.game;
    const { min, max } = this.box;
    let harm = -price * split.reserve[depot];
    for (let slot = network.firstMember[depot]; slot < network.firstMember[depot + 1]; slot++) {
      const each = network.members[slot];
      const cost = costOfNeed(network, each, price);
      const cover = network.directRate[each] * split.direct[each];
      const raised = cost * (max[each] - cover) - this.demandCost * (max[each] - min[each]);
      harm += Math.max(0, cost * (min[each] - cover), raised);
    }
    return harm;
  }

  /** The total can raise every consumer whose harm for a unit of demand is above this. */
  private leastAffordableHarm(): number {
    const {
      box: { min, max },
      harm,
    } = this;
    const spare = Math.max(0, this.game.demand.total - totalOf(min));
    let [low, high] = [0, harm.reduce((top, each) => Math.max(top, each))];
    for (let halving = 0; halving < HALVINGS; halving++) {
      const middle = (low + high) / 2;
      let spent = 0;
      for (let each = 0; each < harm.length; each++) if (harm[each] > middle) spent += max[each] - min[each];
      if (spent > spare) low = middle;
      else high = middle;
    }
    return high;
  }
}
