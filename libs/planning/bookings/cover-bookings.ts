import type { Consumer, Depot, Fleet } from '#documents/fleet.js';
import { raise } from '#rules/ledgers/vehicle-ledger.js';
import { poolKey } from '#rules/plan/placements.js';
import { networkOf, type Split } from '#rules/sending/network.js';
import type { Load } from '#rules/sending/loads.js';
import { exceeds, excessOf, roundDown } from '#rules/tolerances.js';
import { isFree } from '#solver/placing/supply.js';
import { hirersOf, pairedOff, type Post, type Source } from '../arranging/sources.js';
import { MUST, supply, type Taker } from '../arranging/supply.js';
/** A vehicle that comes back is counted on for this long a day. */
export const WORKING_MINUTES = 480;

/** The vehicles that pins and bookings claim. Every array is by consumer. */
export interface Claims {
  /** Direct ones, or for a consumer on call those that its depot holds for it. */
  vehicles: Float64Array;
  /** The demand that they can serve, used or not. */
  cover: Float64Array;
  /** Those of them that are hired. */
  hired: Post[];
  /** Of the loans, stand-ins and hiring that they need. */
  cost: number;
}

export interface Claimants {
  fleet: Fleet;
  sources: Source[];
  promised: Float64Array | undefined;
  /** NaN means free. A consumer on call has no direct vehicles, whatever this says. */
  pinned: Split;
}

/** Meets the pins, and then the most valuable booked loads, hiring for those that are worth it. */
export function coverBookings(claimants: Claimants): Claims {
  const { consumers } = claimants.fleet;
  const rates = Float64Array.from(consumers, (one) => (one.onCall ? one.reserveRate : one.directRate));
  const atOnce = coverAt(rates, claimants);
  const hasTrips = (at: number): boolean => consumers[at].tripMinutes !== undefined;
  const needsSecondTrips =
    atOnce.hired.some(({ consumer }) => hasTrips(consumer!)) ||
    claimants.promised?.some((demand, at) => hasTrips(at) && exceeds(demand, atOnce.cover[at]));
  if (!needsSecondTrips) return atOnce;
  const laterTrips = ({ tripMinutes = Infinity }: Consumer): number =>
    Math.max(0, Math.floor(WORKING_MINUTES / tripMinutes) - 1);
  return coverAt(
    rates.map((rate, at) => rate + laterTrips(consumers[at]) * consumers[at].reserveRate),
    claimants,
  );
}

function coverAt(rates: Float64Array, claimants: Claimants): Claims {
  const { fleet, sources, pinned } = claimants;
  const { consumers, depots } = fleet;
  const all = [...sources, ...hirersOf(fleet)];
  const isLocal = all.some(({ depot, hirer }) => depot !== undefined || hirer?.depots);
  const takers = new Map<string, Taker & { rungs: Load[] }>();
  for (const load of [...pinnedLoads(claimants), ...bookedLoads(rates, claimants)]) {
    const { depot, kind } = consumers[load.consumer];
    const mayHire = load.value < MUST;
    const key = `${mayHire} ${poolKey(isLocal ? depot : undefined, kind)}`;
    (takers.get(key) ?? takers.set(key, { depot, kind, mayHire, rungs: [] }).get(key)!).rungs.push(load);
  }

  const list = [...takers.values()];
  const supplied = supply(fleet, all, [...list, ...reservePinTakers(depots, pinned)]);
  const claims: Claims = { vehicles: rates.map(() => 0), cover: rates.map(() => 0), hired: [], cost: 0 };
  const { depotOf } = networkOf(fleet);
  list.forEach(({ rungs }, taker) => {
    const ownFirst = supplied[taker].toSorted((one, other) => +!!one.source.hirer - +!!other.source.hirer);
    for (const [{ source, cost }, { consumer }, vehicles] of pairedOff(ownFirst, rungs)) {
      raise(claims.vehicles, consumer, vehicles);
      claims.cover[consumer] = claims.vehicles[consumer] * rates[consumer];
      claims.cost += cost * vehicles;
      if (source.hirer) claims.hired.push({ source, consumer, depot: depotOf[consumer], vehicles });
    }
  });
  return claims;
}

export function reservePinTakers(depots: Depot[], pinned: Split): Taker[] {
  return depots.flatMap(({ id }, at) =>
    pinned.reserve[at] > 0 ? [{ depot: id, rungs: [{ value: MUST, vehicles: pinned.reserve[at] }] }] : [],
  );
}

function pinnedLoads({ fleet, pinned }: Claimants): Load[] {
  return fleet.consumers.flatMap(({ onCall }, consumer) =>
    pinned.direct[consumer] > 0 && !onCall
      ? [{ consumer, vehicles: pinned.direct[consumer], value: MUST }]
      : [],
  );
}

/** Best first. Those of consumers on call are cut to the room in their depots. */
function bookedLoads(rates: Float64Array, { fleet, promised, pinned }: Claimants): Load[] {
  const { weight, depotOf, whole } = networkOf(fleet);
  const loads: Load[] = [];
  promised?.forEach((demand, consumer) => {
    const rate = rates[consumer];
    const pin = fleet.consumers[consumer].onCall
      ? pinned.reserve[depotOf[consumer]]
      : pinned.direct[consumer];
    if (demand === 0 || rate === 0 || !isFree(pin)) return;
    const vehicles = whole ? roundDown(demand / rate) : demand / rate;
    if (vehicles > 0) loads.push({ consumer, vehicles, value: weight[consumer] * rate });
    const rest = whole ? excessOf(demand, vehicles * rate) : 0;
    if (rest > 0) loads.push({ consumer, vehicles: 1, value: weight[consumer] * rest });
  });
  const room = Float64Array.from(fleet.depots, ({ capacity = Infinity }) => capacity);
  return loads
    .sort((first, second) => second.value - first.value)
    .flatMap((load) => {
      if (!fleet.consumers[load.consumer].onCall) return load;
      const vehicles = Math.min(load.vehicles, room[depotOf[load.consumer]]);
      room[depotOf[load.consumer]] -= vehicles;
      return vehicles > 0 ? { ...load, vehicles } : [];
    });
}
