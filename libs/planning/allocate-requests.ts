import type { Allocation } from '#documents/allocation.js';
import type { Fleet } from '#documents/fleet.js';
import type { Plan } from '#documents/plan.js';
import type { Figures } from '#documents/values.js';
import { allocate, shortfallOf, unmetOf } from '#solver/allocate.js';
import { excessOf } from '#solver/rounding.js';
import { FLOAT_ERROR } from '#solver/tolerances.js';
import type { UncertaintySet, Network, Split } from '#solver/model.js';
import { isCovered } from '#solver/worst-case/is-covered.js';
import { networkOf, toFigures, toVector } from './network-of.js';
import { demandOf } from './ranges/demand-of.js';

/** A planned day as it stands. Audits replay this file's functions, so their answers must never change. */
export interface Situation {
  fleet: Fleet;
  plan: Plan;
  requests: Figures;
  /** Reserve vehicles that have already left, by consumer. */
  sent?: Figures;
  /** Reserve vehicles that cannot leave, by depot. */
  brokenDown?: Figures;
}

/** A situation in the solver's terms. */
export interface Standing {
  network: Network;
  split: Split;
  requests: Float64Array;
  sent: Float64Array;
  /** Each depot's reserve, less its breakdowns. */
  usable: Float64Array;
}

/** Sums of the same figures in another order differ by less than this share. */
const ROUNDING = 1e-9;

const networks = new WeakMap<Fleet, Network>();

/** Sends the reserve that is still at the depots where it helps most. What has left stays where it went. */
export function allocateRequests(situation: Situation): Allocation {
  const standing = standingOf(situation);
  const more = sendFrom(standing, unusedReserveOf(standing));
  return describe(situation, { ...standing, sent: standing.sent.map((sent, index) => sent + more[index]) });
}

/** Where things stand if nothing more is sent. */
export function assessAllocation(situation: Situation): Allocation {
  return describe(situation, standingOf(situation));
}

/** Whether the plan's `worstCase` covers these requests, and yet its best allocation falls short by more. */
export function breaksGuarantee(situation: Situation): boolean {
  const { network, split, requests } = standingOf(situation);
  if (!isCovered(network, plannedDemandOf(situation), requests)) return false;
  const weighted = requests.reduce((sum, request, consumer) => sum + network.weight[consumer] * request, 0);
  return exceeds(shortfallOf(network, split, requests), situation.plan.worstCase + weighted * FLOAT_ERROR);
}

export function standingOf({ fleet, plan, requests, sent, brokenDown }: Situation): Standing {
  const network = networks.get(fleet) ?? networkOf(fleet);
  networks.set(fleet, network);
  const reserve = toVector(fleet.depots, plan.reserve);
  const broken = toVector(fleet.depots, brokenDown);
  return {
    network,
    split: { direct: toVector(fleet.consumers, plan.direct), reserve },
    requests: toVector(fleet.consumers, requests),
    sent: toVector(fleet.consumers, sent),
    usable: reserve.map((held, depot) => excessOf(held, broken[depot])),
  };
}

export function sentByDepot({ network, sent, usable }: Standing): Float64Array {
  const totals = new Float64Array(usable.length);
  sent.forEach((vehicles, consumer) => (totals[network.depotOf[consumer]] += vehicles));
  return totals;
}

export function unusedReserveOf(standing: Standing): Float64Array {
  const gone = sentByDepot(standing);
  return standing.usable.map((usable, depot) => (exceeds(usable, gone[depot]) ? usable - gone[depot] : 0));
}

/** The best use of `reserve`, by consumer, on top of what has been sent. */
export function sendFrom({ network, split, requests, sent }: Standing, reserve: Float64Array): Float64Array {
  const { directRate, reserveRate } = network;
  // A vehicle that has left counts as the part of a direct one that serves as much.
  const direct = split.direct.map((planned, at) => planned + (sent[at] * reserveRate[at]) / directRate[at]);
  return allocate(network, { direct, reserve }, requests);
}

export function exceeds(figure: number, limit: number): boolean {
  const whole = Number.isInteger(figure) && Number.isInteger(limit);
  return figure > (whole ? limit : limit * (1 + ROUNDING));
}

function describe(situation: Situation, standing: Standing): Allocation {
  const { fleet, plan } = situation;
  const { network, split, requests, sent } = standing;
  const unmet = unmetOf(network, split.direct, sent, requests);
  const shortfall = unmet.reduce((sum, demand, consumer) => sum + network.weight[consumer] * demand, 0);
  // The ceiling is for the whole reserve, sent once all requests are known. Where a correction, an override
  // or a breakdown has cost more than it allows, the day is outside the guarantee.
  const strayed =
    exceeds(shortfall, plan.worstCase) && exceeds(shortfall, shortfallOf(network, split, requests));
  return {
    sent: toFigures(fleet.consumers, sent),
    unmet: toFigures(fleet.consumers, unmet),
    unusedReserve: toFigures(fleet.depots, unusedReserveOf(standing)),
    shortfall,
    withinGuarantee: !strayed && isCovered(network, plannedDemandOf(situation), requests),
  };
}

function plannedDemandOf({ fleet, plan }: Situation): UncertaintySet {
  return demandOf(fleet, plan.totalDemand, plan.ranges);
}
