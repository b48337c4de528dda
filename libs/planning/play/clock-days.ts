import type { Fleet } from '#documents/fleet.js';
import type { Outlook } from '../history/outlook.js';
import { guideDaysOf, type GuideDay } from '../look-ahead/guide-days.js';
import type { Task } from '../task.js';
import { clockOrder, loadsOf, type CallOrder } from './call-order.js';

export interface WeightedOrder {
  probability: number;
  order: CallOrder;
}

const known = new WeakMap<Outlook, WeightedOrder[]>();

/** The ways that the task's day may go, call by call. */
export function clockDaysOf({ problem, outlook, promised }: Task): WeightedOrder[] {
  const days = known.get(outlook!) ?? clockOrdersOf(problem.fleet, guideDaysOf(outlook!), promised);
  known.set(outlook!, days);
  return days;
}

export function clockOrdersOf(fleet: Fleet, days: GuideDay[], booked?: Float64Array): WeightedOrder[] {
  const loads = loadsOf(fleet);
  return days.map(({ probability, requests, calls }, day) => ({
    probability,
    order: { ...clockOrder(requests, loads, calls, calls?.minutes ?? [], day), booked },
  }));
}

/** For each group of consumers, the same days with its calls alone, by its own indexes. */
export function splitOrders(days: WeightedOrder[], groups: number[][]): WeightedOrder[][] {
  const places = new Map(
    groups.flatMap((members, group) => members.map((consumer, member) => [consumer, { group, member }])),
  );
  const parts = groups.map((): WeightedOrder[] => []);
  for (const { probability, order } of days) {
    const own = groups.map((members) => ({
      ...{ consumer: [] as number[], total: [] as number[], minutes: [] as number[] },
      booked: order.booked && Float64Array.from(members, (at) => order.booked![at]),
    }));
    order.consumer.forEach((consumer, call) => {
      const place = places.get(consumer);
      if (!place) return;
      own[place.group].consumer.push(place.member);
      own[place.group].total.push(order.total[call]);
      own[place.group].minutes.push(order.minutes![call]);
    });
    own.forEach((part, group) => parts[group].push({ probability, order: part }));
  }
  return parts;
}
