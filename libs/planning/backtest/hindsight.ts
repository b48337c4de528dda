import type { Problem } from '#documents/problem.js';
import { sizeOf } from '#documents/vehicles.js';
import { countOf } from '#rules/ledgers/lot-book.js';
import { stockOf } from '#rules/plan/stock.js';
import { Ladder } from '#rules/sending/ladder.js';
import { FlowNode, moveWhileGaining } from '#rules/sending/min-cost-flow.js';
import { networkOf, weighted } from '#rules/sending/network.js';
import { EPSILON, excessOf, minus, ROUNDING, totalOf } from '#rules/tolerances.js';
import { hirersOf, sourcesOf } from '../arranging/sources.js';
import type { Rung } from '../arranging/supply.js';
import { coverBookings } from '../bookings/cover-bookings.js';
import type { CallOrder } from '../play/call-order.js';
import { meanPlayed, type RecordedDay } from '../play/recorded-day.js';
import { clockOf, hasTrips, type Played } from '../play/sender.js';

const MINUTES_A_DAY = 1_440;

/** The least shortfall plus costs that the fleet could have had, knowing the day's requests, and free of pins. */
export function hindsightOn(morning: Problem, { requests, orders }: RecordedDay): Played {
  const { fleet } = morning;
  if (orders && hasTrips(fleet)) return meanPlayed(orders.map((order) => byTheClock(morning, order)));

  const consumers = fleet.consumers.map(({ onCall, tripMinutes, ...one }) =>
    onCall && one.reserveRate > 0 ? { ...one, directRate: one.reserveRate } : one,
  );
  const free = { direct: requests.map(() => NaN), reserve: Float64Array.from(fleet.depots, () => NaN) };
  const sources = sourcesOf(fleet, stockOf(fleet, morning));
  const { cover, cost } = coverBookings({
    fleet: { ...fleet, consumers },
    sources,
    promised: requests,
    pinned: free,
  });
  const unmet = requests.map((request, at) => excessOf(request, cover[at]));
  return { shortfall: weighted(networkOf(fleet), unmet), unmet: totalOf(unmet), loanCost: 0, cost };
}

/**
 * A bound: any vehicle may serve any call, and is needed only for the minutes that every way of serving it would
 * take. Vehicles then flow along the day, and earn each call that they pass through.
 */
function byTheClock(morning: Problem, { consumer, total, minutes, booked }: CallOrder): Played {
  const { fleet } = morning;
  const { trip, wait } = clockOf(fleet)!;
  const before = new Map<number, number>();
  const calls = [
    ...Array.from(booked ?? [], (demand, caller) => ({ caller, demand, minute: 0, latest: MINUTES_A_DAY })),
    ...consumer.map((caller, at) => {
      const demand = minus(total[at], before.get(caller) ?? 0);
      before.set(caller, total[at]);
      return {
        caller,
        demand,
        minute: minutes![at],
        latest: Math.min(MINUTES_A_DAY, minutes![at] + wait[caller]),
      };
    }),
  ]
    .map((call) => ({ ...call, back: Math.min(MINUTES_A_DAY + 1, call.minute + trip[call.caller]) }))
    .filter(({ demand, latest, back }) => demand > 0 && latest < back);

  const wanted = calls.reduce(
    (sum, { caller, demand }) => sum + demand / fleet.consumers[caller].directRate,
    0,
  );
  const supplies: Rung[] = [
    ...hirersOf(fleet).map(({ hirer, vehicles }) => ({
      value: hirer!.cost,
      vehicles: Math.min(vehicles, wanted),
    })),
    { value: 0, vehicles: Math.min(wanted, sizeOf(stockOf(fleet, morning))) },
  ]
    .filter(({ vehicles }) => vehicles > 0)
    .sort((first, second) => second.value - first.value);
  const crumb = wanted * EPSILON;
  const [stock, evening] = [
    new Ladder(supplies, crumb),
    new Ladder([{ value: 0, vehicles: countOf(supplies) }], crumb),
  ];
  for (const { vehicles } of supplies) stock.add(vehicles);

  const moments = [...new Set(calls.flatMap(({ latest, back }) => [latest, back]))].sort(
    (first, second) => first - second,
  );
  const nodes = new Map(moments.map((moment) => [moment, new FlowNode()]));
  const line = [new FlowNode(stock), ...nodes.values(), new FlowNode(evening)];
  line.slice(1).forEach((node, at) => line[at].connect(node, 0, Infinity));
  const arcs = calls.map(({ caller, demand, latest, back }) => {
    const { weight, directRate } = fleet.consumers[caller];
    return nodes.get(latest)!.connect(nodes.get(back)!, -weight * directRate, demand / directRate);
  });
  moveWhileGaining(line, ROUNDING * arcs.reduce((most, { cost }) => Math.max(most, -cost), 0), crumb);

  const played = { shortfall: 0, unmet: 0, loanCost: 0, cost: 0 };
  arcs.forEach(({ room, cost }, at) => {
    played.shortfall -= room * cost;
    played.unmet += room * fleet.consumers[calls[at].caller].directRate;
  });
  supplies.forEach(
    ({ value, vehicles }, rung) => (played.cost += value * minus(vehicles, stock.filledOn(rung))),
  );
  return played;
}
