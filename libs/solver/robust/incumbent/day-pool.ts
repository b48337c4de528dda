import { reservePriceOf } from '../../allocate.js';
import { createNetwork, membersOf, type Network, type Split } from '../../model.js';
import { recourseOf, type Recourse, valueAt } from '../../worst-case/recourse.js';

/** One depot's share of a day. Bad days differ at few depots, so they share most of their parts. */
export interface Part {
  depot: number;
  /** Its place among the depot's parts. */
  index: number;
  /** In the order of the depot's members. */
  requests: Float64Array;
  /** Its weight in the expected shortfall. */
  chance: number;
}

/** The days that a search has met, each as one part for every depot. */
export class DayPool {
  readonly partsByDepot: Part[][];
  /** The days that the worst case must hold on. */
  readonly badDays: Part[][] = [];
  private readonly depots: Network[];
  private readonly partsByKey: Map<string, Part> = new Map();
  private readonly badDayKeys: Set<string> = new Set();

  constructor(private readonly network: Network) {
    this.depots = Array.from(network.capacity, (_, depot) => depotAlone(network, depot));
    this.partsByDepot = this.depots.map(() => []);
  }

  /** Whether the day was new. */
  addBadDay(requests: Float64Array): boolean {
    const day = this.partsOf(requests);
    const key = day.map((part) => part.index).join();
    if (this.badDayKeys.has(key)) return false;
    this.badDayKeys.add(key);
    this.badDays.push(day);
    return true;
  }

  addOrdinaryDay(requests: Float64Array, chance: number): void {
    for (const part of this.partsOf(requests)) part.chance += chance;
  }

  /** The bad days, the worst for `split` first. */
  worstDaysFor(split: Split): Part[][] {
    const shortfalls = this.partsByDepot.map((parts, depot) => {
      const view = this.viewOf(depot, split);
      return parts.map((part) => view.shortfallOn(part));
    });
    return this.badDays
      .map((day) => ({
        day,
        shortfall: day.reduce((sum, { depot, index }) => sum + shortfalls[depot][index], 0),
      }))
      .sort((first, second) => second.shortfall - first.shortfall)
      .map(({ day }) => day);
  }

  /** The depot and its consumers as a fleet of their own. */
  viewOf(depot: number, { direct, reserve }: Split): DepotView {
    const split = {
      direct: pick(direct, membersOf(this.network, depot)),
      reserve: Float64Array.of(reserve[depot]),
    };
    return new DepotView(this.depots[depot], split);
  }

  private partsOf(day: Float64Array): Part[] {
    return this.partsByDepot.map((parts, depot) => {
      const requests = pick(day, membersOf(this.network, depot));
      const key = `${depot}:${requests.join()}`;
      let part = this.partsByKey.get(key);
      if (part === undefined) {
        part = { depot, index: parts.length, requests, chance: 0 };
        parts.push(part);
        this.partsByKey.set(key, part);
      }
      return part;
    });
  }
}

export class DepotView {
  private readonly recourse: Recourse;

  constructor(
    network: Network,
    private readonly split: Split,
  ) {
    this.recourse = recourseOf(network, split);
  }

  priceOn({ requests }: Part): number {
    return reservePriceOf(this.recourse, 0, this.split, requests);
  }

  shortfallOn(part: Part, price: number = this.priceOn(part)): number {
    const { requests } = part;
    let shortfall = -price * this.split.reserve[0];
    for (let member = 0; member < requests.length; member++)
      shortfall += valueAt(this.recourse, member, requests[member], price);
    return shortfall;
  }
}

function depotAlone(network: Network, depot: number): Network {
  const members = membersOf(network, depot);
  return createNetwork({
    whole: network.whole,
    weight: pick(network.weight, members),
    directRate: pick(network.directRate, members),
    reserveRate: pick(network.reserveRate, members),
    depotOf: new Int32Array(members.length),
    capacity: Float64Array.of(network.capacity[depot]),
  });
}

function pick(values: Float64Array, indices: Int32Array): Float64Array {
  const picked = new Float64Array(indices.length);
  for (let slot = 0; slot < indices.length; slot++) picked[slot] = values[indices[slot]];
  return picked;
}
