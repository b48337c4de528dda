import { allocate, unmetOf } from './allocate.js';
import { toFigures, toVector, type Figures } from './figures.js';
import { coverOf, isWithin, type Guarantee } from './guarantee.js';
import { networkOf, sumByDepot, weighted, type Network } from './network.js';
import type { Allocation, Fleet, Plan } from './schemas.js';
import { exceeds, excessOf } from './tolerances.js';

/** A planned day as it stands. */
export interface Situation {
  fleet: Fleet;
  plan: Plan;
  requests: Figures;
  /** Reserve vehicles that have already left, by consumer. */
  sent: Figures | undefined;
  /** Reserve vehicles that cannot leave, by depot. */
  brokenDown: Figures;
}

/** Sends the reserve that is still at the depots where it helps most. What has left stays where it went. */
export function allocateRequests(situation: Situation): Allocation {
  const { fleet, plan } = situation;
  const [direct, sent, requests] = [plan.direct, situation.sent, situation.requests].map((figures) =>
    toVector(fleet.consumers, figures),
  );
  const more = sendMore(networkOf(fleet), { direct, sent, requests }, unusedReserveOf(situation, sent));
  return describe(
    situation,
    sent.map((vehicles, consumer) => vehicles + more[consumer]),
  );
}

/** Where things stand if nothing more is sent. */
export function assessAllocation(situation: Situation): Allocation {
  return describe(situation, toVector(situation.fleet.consumers, situation.sent));
}

/** The best use of `reserve`, by consumer, on top of what has been sent. */
export function sendMore(
  network: Network,
  { direct, sent, requests }: Record<'direct' | 'sent' | 'requests', Float64Array>,
  reserve: Float64Array,
): Float64Array {
  const { directRate, reserveRate } = network;
  // A vehicle that has left counts as the part of a direct one that serves as much.
  const serving = direct.map((planned, at) => planned + (sent[at] * reserveRate[at]) / directRate[at]);
  return allocate(network, { direct: serving, reserve }, requests);
}

/** Each depot's reserve, less its breakdowns. */
export function usableOf({ fleet, plan, brokenDown }: Situation): Float64Array {
  const broken = toVector(fleet.depots, brokenDown);
  return toVector(fleet.depots, plan.reserve).map((held, depot) => excessOf(held, broken[depot]));
}

export function guaranteeOf(fleet: Fleet, plan: Plan): Guarantee {
  const network = networkOf(fleet);
  return {
    network,
    split: { direct: toVector(fleet.consumers, plan.direct), reserve: toVector(fleet.depots, plan.reserve) },
    cover: coverOf(network.whole, fleet.consumers, plan),
    worstCase: plan.worstCase,
  };
}

function unusedReserveOf(situation: Situation, sent: Float64Array): Float64Array {
  const gone = sumByDepot(networkOf(situation.fleet), sent);
  return usableOf(situation).map((usable, depot) =>
    exceeds(usable, gone[depot]) ? usable - gone[depot] : 0,
  );
}

function describe(situation: Situation, sent: Float64Array): Allocation {
  const { fleet, plan } = situation;
  const guarantee = guaranteeOf(fleet, plan);
  const requests = toVector(fleet.consumers, situation.requests);
  const unmet = unmetOf(guarantee.network, guarantee.split.direct, sent, requests);
  const shortfall = weighted(guarantee.network, unmet);
  return {
    sent: toFigures(fleet.consumers, sent),
    unmet: toFigures(fleet.consumers, unmet),
    unusedReserve: toFigures(fleet.depots, unusedReserveOf(situation, sent)),
    shortfall,
    withinGuarantee: isWithin(guarantee, requests, shortfall),
  };
}
