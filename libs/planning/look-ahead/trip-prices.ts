import type { Board } from '#rules/sending/board.js';
import { membersOf } from '#rules/sending/network.js';
import { minus } from '#rules/tolerances.js';
import type { WeightedOrder } from '../play/clock-days.js';
import type { Clock } from '../play/sender.js';
import type { DaySoFar } from './day-so-far.js';
import type { PriceCurve } from './price-curve.js';
const MINUTES_A_DAY = 1_440;
/** A past day is also tried as if the clock were this much on, since one day has few calls in any one hour. */
const SHIFTS = [0, -40, 40, -80, 80];
/** After this many of the longest trips, a pool has forgotten which vehicle left when. */
const TRIPS_AHEAD = 3;
/** Loads and vehicles, over all the days tried for one price. */
const MOST_WORK = 20_000;
/** Further vehicles that leave at once share the last price. */
const MOST_PRICES = 4;
/** A vehicle that is overdue is expected back this soon. */
const SOON = 5;

/** A vehicle's worth of a past call. */
interface Job {
  minute: number;
  consumer: number;
  demand: number;
}

/** Pools whose vehicles serve each other's consumers: for nothing, or by loans. */
interface Stand {
  pools: number[];
  consumers: Set<number>;
  horizon: number;
  days: { probability: number; jobs: Job[] }[];
}

/**
 * Prices a vehicle by what its pool would lose while it is gone. The hours ahead are played on each past day, with
 * the vehicle and without it, and with the others coming back when they are due: a rollout.
 */
export class TripPrices {
  private readonly stands = new Map<number, Stand | undefined>();

  constructor(
    private readonly clock: Clock,
    private readonly days: WeightedOrder[],
  ) {}

  /** Undefined for a pool whose vehicles never come back. */
  curveOf(board: Board, soFar: DaySoFar, pool: number): PriceCurve | undefined {
    if (!this.stands.has(pool)) this.stands.set(pool, this.standOf(board, pool));
    const stand = this.stands.get(pool);
    if (!stand) return undefined;
    const [waiting, now] = [board.waiting[pool], soFar.minutes];
    if (now === undefined) return [{ upTo: waiting, price: 0 }];

    const idle = Math.ceil(stand.pools.reduce((sum, at) => sum + board.waiting[at], 0));
    const out = (soFar.dueBack?.() ?? [])
      .filter((trip) => stand.pools.includes(trip.pool))
      .flatMap(({ vehicles, inMinutes }) =>
        new Array<number>(Math.min(MOST_WORK, Math.round(vehicles))).fill(inMinutes > 0 ? inMinutes : SOON),
      );
    if (idle > MOST_WORK) return [{ upTo: waiting, price: 0 }];
    const { trip, vehicles } = this.nextTripFrom(board, pool);
    const lossWith = (gone: number): number => {
      const free = [...new Array<number>(idle - gone).fill(0), ...new Array<number>(gone).fill(trip), ...out];
      return this.lossOf(
        board,
        soFar,
        stand,
        free.sort((one, other) => one - other),
        trip,
      );
    };

    const steps = Math.min(MOST_PRICES, Math.ceil(waiting), vehicles);
    let [lost, price] = [lossWith(0), 0];
    return Array.from({ length: steps }, (_, step) => {
      const before = lost;
      lost = lossWith(step + 1);
      price = Math.max(price, lost - before);
      return { upTo: step + 1 < steps ? step + 1 : waiting, price };
    });
  }

  private standOf({ network, links, firstHirer = Infinity }: Board, pool: number): Stand | undefined {
    const free = links.filter(({ from, local, cost }) => from < firstHirer && (!local || cost === 0));
    const served = new Set([pool, ...free.filter(({ from }) => from === pool).map(({ to }) => to)]);
    const pools = [
      ...new Set([
        ...served,
        ...free.filter(({ to }) => to !== pool && served.has(to)).map(({ from }) => from),
      ]),
    ];
    const consumers = new Set(
      pools.flatMap((at) => [...membersOf(network, at)]).filter((at) => network.reserveRate[at] > 0),
    );
    const trips = [...consumers].map((at) => this.clock.trip[at]);
    if (!trips.some(Number.isFinite)) return undefined;

    const days = this.days.map(({ probability, order }) => {
      const [jobs, before]: [Job[], Map<number, number>] = [[], new Map<number, number>()];
      order.consumer.forEach((consumer, call) => {
        if (!consumers.has(consumer)) return;
        const rate = network.reserveRate[consumer];
        for (
          let left = minus(order.total[call], before.get(consumer) ?? 0);
          left > 0 && jobs.length < MOST_WORK;
          left = minus(left, rate)
        )
          jobs.push({ minute: order.minutes![call], consumer, demand: Math.min(left, rate) });
        before.set(consumer, order.total[call]);
      });
      return { probability, jobs };
    });
    return {
      pools,
      consumers,
      horizon: TRIPS_AHEAD * trips.reduce((most, trip) => Math.max(most, trip)),
      days,
    };
  }

  /** That of the best load that waits within the pool's reach, and how many vehicles are wanted there in all. */
  private nextTripFrom(
    { network, links, unmet, mayBeServed }: Board,
    pool: number,
  ): { trip: number; vehicles: number } {
    const reach = [pool, ...links.filter(({ from }) => from === pool).map(({ to }) => to)];
    const next = { trip: Infinity, worth: 0, vehicles: 0 };
    for (const consumer of reach.flatMap((at) => [...membersOf(network, at)])) {
      const rate = network.reserveRate[consumer];
      if (unmet[consumer] === 0 || rate === 0 || mayBeServed?.[consumer] === 0) continue;
      next.vehicles += Math.ceil(unmet[consumer] / rate);
      const worth = network.weight[consumer] * Math.min(rate, unmet[consumer]);
      if (worth > next.worth) Object.assign(next, { worth, trip: this.clock.trip[consumer] });
    }
    return { trip: next.trip, vehicles: next.vehicles || 1 };
  }

  /** The mean shortfall of the hours ahead, first come. `free` says in how many minutes each vehicle is, the soonest first. */
  private lossOf(
    { network, requests }: Board,
    soFar: DaySoFar,
    stand: Stand,
    free: number[],
    trip: number,
  ): number {
    const [now, { clock }] = [soFar.minutes!, this];
    const horizon = Math.min(MINUTES_A_DAY - now, Math.max(trip, stand.horizon));
    const times = new Float64Array(free.length);
    let [lost, odds, work] = [0, 0, 0];
    for (const shift of SHIFTS) {
      for (const { probability, jobs } of stand.days) {
        if (work > MOST_WORK) break;
        times.set(free);
        let used: Map<number, number> | undefined;
        for (let job = firstAfter(jobs, now + shift); job < jobs.length; job++) {
          const { minute, consumer, demand } = jobs[job];
          const at = minute - now - shift;
          if (at >= horizon) break;
          work++;
          if (clock.trip[consumer] === Infinity) {
            // Its vehicles stay with it, and may still have room.
            const asked = ((used ??= new Map<number, number>()).get(consumer) ?? requests[consumer]) + demand;
            used.set(consumer, asked);
            if (asked <= soFar.covered[consumer]) continue;
          }
          if (times[0] > Math.min(at + clock.wait[consumer], MINUTES_A_DAY - now)) {
            lost += probability * network.weight[consumer] * demand;
            continue;
          }
          const back = Math.max(at, times[0]) + clock.trip[consumer];
          let slot = 1;
          for (; slot < times.length && times[slot] < back; slot++) times[slot - 1] = times[slot];
          times[slot - 1] = back;
        }
        odds += probability;
        work += free.length;
      }
    }
    return lost / odds;
  }
}

function firstAfter(jobs: Job[], minute: number): number {
  let [from, to] = [0, jobs.length];
  while (from < to) {
    const middle = (from + to) >> 1;
    if (jobs[middle].minute > minute) to = middle;
    else from = middle + 1;
  }
  return from;
}
