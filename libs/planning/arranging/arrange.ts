import { countOf } from '#rules/ledgers/lot-book.js';
import { lower, raise } from '#rules/ledgers/vehicle-ledger.js';
import type { Split } from '#rules/sending/network.js';
import { minus } from '#rules/tolerances.js';
import { membersOf } from '#solver/model.js';
import { fillInProportion } from '#solver/placing/fill-in-proportion.js';
import { isFree } from '#solver/placing/supply.js';
import { coverBookings, type Claimants, type Claims } from '../bookings/cover-bookings.js';
import type { Outcome, Report, Search, Task } from '../task.js';
import { Budgets, type Want } from './budgets.js';
import { roomIn, sectorsOf, type Sector } from './sectors.js';
import { pairedOff, sourcesOf, splitOf, type Post, type Source } from './sources.js';
import type { Delivery } from './supply.js';
/** How a method plans a fleet that falls into sectors. */
export interface Strategy {
  /** Whether a depot whose vehicles come back is a sector of its own. */
  byClock: boolean;
  bookingsFirst: boolean;
  /** Whether only the vehicles that a depot holds count, as they do for the ceiling. */
  isCautious: boolean;
  wants(sectors: Sector[], budgets: Budgets, claims: Claims): Want[];
  /** `task` is the sector's, with its vehicles. */
  search(task: Task, sector: Sector): Search;
}

export interface Arrangement {
  posts: Post[];
  claims: Claims;
}

/**
 * Places real vehicles. Pins and bookings claim theirs, one flow shares the rest between the sectors, and the method
 * then plans each sector as the paper's day.
 */
export async function* arrange(task: Task, strategy: Strategy): AsyncGenerator<Report, Arrangement> {
  const { fleet } = task.problem;
  const { claims, own, sectors, deliveries, sources } = shareOut(task, strategy);
  const pinned = task.supply.pinned.reserve;
  const pinnedDepots = [...pinned.keys()].filter((depot) => pinned[depot] > 0);
  const held = pinnedDepots.flatMap((depot, at) =>
    deliveries[sectors.length + at].map(({ source, vehicles }): Post => ({ source, depot, vehicles })),
  );
  const posts = [...claims.hired, ...held];

  const room = task.network.capacity.slice();
  fleet.consumers.forEach(
    ({ onCall }, at) => onCall && take(room, task.network.depotOf[at], claims.vehicles[at]),
  );
  const sharing = new Int32Array(room.length);
  for (const { depots } of sectors) for (const depot of depots) sharing[depot]++;

  for (const [at, sector] of sectors.entries()) {
    const claimed = sector.consumers.map((consumer) => ({
      consumer,
      depot: task.network.depotOf[consumer],
      vehicles: own[consumer],
    }));
    const more = minus(countOf(deliveries[at]), countOf(claimed));
    const rest = withVehicles(sector, more, held, (depot) => room[depot] / sharing[depot]--);
    const postsFor = ({ direct, reserve }: Split): Post[] => {
      const slots = [
        ...claimed.filter(({ consumer }) => !fleet.consumers[consumer].onCall),
        ...claimed.map((slot, member) => ({ ...slot, vehicles: direct[member] })),
        ...claimed.filter(({ consumer }) => fleet.consumers[consumer].onCall),
        ...sector.depots.map((depot, local) => ({
          depot,
          vehicles: isFree(pinned[depot]) ? reserve[local] : 0,
        })),
      ];
      const ordered = inTurn(deliveries[at], sector, strategy.isCautious);
      return Array.from(pairedOff(ordered, slots), ([{ source }, slot, vehicles]) => ({
        ...slot,
        source,
        vehicles,
      }));
    };

    const search = hasDemand(rest) ? strategy.search(rest, sector) : holdAll(rest);
    let step = await search.next();
    try {
      for (; !step.done; step = await search.next()) {
        // A sector's bounds are the whole day's only if it is the whole day, and they are on the mean.
        const isWhole = sectors.length === 1 && step.value.objective === 'expectedShortfall';
        const split = splitOf(fleet, [...posts, ...postsFor(step.value.split)]);
        yield { ...step.value, split, ...(!isWhole && { lowerBound: null, upperBound: null }) };
      }
    } finally {
      if (!step.done) await search.return({ split: step.value.split });
    }
    const { split } = step.value;
    sector.depots.forEach((depot, local) => take(room, depot, split.reserve[local]));
    for (const post of postsFor(split))
      posts.push(strategy.isCautious || sector.hasTrips ? post : unlessItCanWait(post, task));
  }
  return { posts: [...posts, ...parked(task, sources, posts)], claims };
}

/** The first two steps, which say how many vehicles of which source each sector gets. */
export function shareOut(
  task: Task,
  strategy: Strategy,
): { claims: Claims; own: Float64Array; sectors: Sector[]; deliveries: Delivery[][]; sources: Source[] } {
  const { fleet } = task.problem;
  const sources = sourcesOf(fleet, task.stock);
  const claimants = { fleet, sources, promised: task.promised, pinned: task.supply.pinned };
  const claims = strategy.bookingsFirst ? coverBookings(claimants) : hiredAndPinned(claimants);
  const own = claims.vehicles.slice();
  for (const { consumer, vehicles } of claims.hired) lower(own, consumer!, vehicles);

  const sectors = sectorsOf(task, claims, strategy.byClock);
  const budgets = new Budgets(task, sources, sectors, own);
  return {
    claims,
    own,
    sectors,
    sources,
    deliveries: budgets.deliver(strategy.wants(sectors, budgets, claims)),
  };
}

/** Where bookings compete with calls, the morning still hires for those that its own vehicles could never cover. */
function hiredAndPinned(claimants: Claimants): Claims {
  const claims = coverBookings({ ...claimants, promised: undefined });
  const all = claimants.fleet.hire?.length ? coverBookings(claimants) : claims;
  for (const { consumer, vehicles } of all.hired) {
    raise(claims.vehicles, consumer!, vehicles);
    raise(claims.cover, consumer!, (vehicles * all.cover[consumer!]) / all.vehicles[consumer!]);
  }
  return { ...claims, hired: all.hired };
}

function take(room: Float64Array, depot: number, vehicles: number): void {
  room[depot] = Math.max(0, room[depot] - vehicles);
}

/** The sector's task with so many vehicles to place, the pinned ones that it can use, and its share of each depot. */
function withVehicles(
  sector: Sector,
  vehicles: number,
  held: Post[],
  roomAt: (depot: number) => number,
): Task {
  const { task, depots, kind } = sector;
  const { network, supply } = task;
  const reserve = supply.pinned.reserve.map((pin, local) =>
    isFree(pin)
      ? NaN
      : countOf(
          held.filter(
            ({ depot, source }) => depot === depots[local] && (kind ?? source.kind) === source.kind,
          ),
        ),
  );
  const capacity = Float64Array.from(depots, roomAt).map((room, local) =>
    Math.max(reserve[local] || 0, network.whole ? Math.ceil(room) : room),
  );
  const rest = {
    ...task,
    network: { ...network, capacity },
    supply: { fleetSize: 0, pinned: { ...supply.pinned, reserve } },
  };
  rest.supply.fleetSize = reserve.reduce((sum, pin) => sum + (pin || 0), Math.min(vehicles, roomIn(rest)));
  return rest;
}

function hasDemand({ method, demand, expected }: Task): boolean {
  if (method === 'minimax' || method === 'classic') return demand.total > 0;
  return expected!.scenarios.requests.some((day) => day.some((request) => request > 0));
}

/** With no use in sight, vehicles wait at the depots. */
export function* holdAll({ network, supply }: Task): Generator<Report, Outcome> {
  const reserve = network.capacity.map((_, depot) => membersOf(network, depot).length);
  const split = fillInProportion(network, supply, { direct: network.weight.map(() => 0), reserve });
  yield { split, lowerBound: null, upperBound: null };
  return { split };
}

/**
 * The order in which a sector's vehicles fill its direct runs, and then its reserve. Borrowed ones go first. A
 * stand-in is paid for only when it leaves, so it goes last, unless the ceiling is to count on the reserve.
 */
function inTurn(deliveries: Delivery[], { kind }: Sector, isCautious: boolean): Delivery[] {
  const standsIn = ({ source }: Delivery): number => +(kind !== undefined && source.kind !== kind);
  return deliveries.toSorted(
    (one, other) => (isCautious ? -1 : 1) * (standsIn(one) - standsIn(other)) || other.cost - one.cost,
  );
}

/** A loan costs the same later, so a vehicle that would only wait at another depot stays at home until it is needed. */
function unlessItCanWait(post: Post, { problem: { fleet }, supply }: Task): Post {
  const { consumer, source } = post;
  if (consumer !== undefined || !source.depot) return post;
  const home = fleet.depots.indexOf(source.depot);
  return isFree(supply.pinned.reserve[home]) ? { ...post, depot: home } : post;
}

/** The vehicles that no sector took stay where they stand, or else go to any depot that has room. */
function parked({ problem: { fleet }, network, supply }: Task, sources: Source[], posts: Post[]): Post[] {
  const used = new Map<Source, number>();
  for (const { source, vehicles } of posts) used.set(source, (used.get(source) ?? 0) + vehicles);
  const spare = sources.map((source) => ({
    source,
    vehicles: minus(source.vehicles, used.get(source) ?? 0),
  }));
  const standing = spare
    .filter(({ source, vehicles }) => source.depot && vehicles > 0)
    .map((lot): Post => ({ ...lot, depot: fleet.depots.indexOf(lot.source.depot!) }));

  const { reserve } = splitOf(fleet, [...posts, ...standing]);
  const free = spare.filter(({ source, vehicles }) => !source.depot && vehicles > 0);
  const rooms = Array.from(reserve, (held, depot) => ({
    depot,
    vehicles: isFree(supply.pinned.reserve[depot])
      ? Math.min(countOf(free), Math.max(0, network.capacity[depot] - held))
      : 0,
  }));
  return [
    ...standing,
    ...Array.from(pairedOff(free, rooms), ([{ source }, { depot }, vehicles]) => ({
      source,
      depot,
      vehicles,
    })),
  ];
}
