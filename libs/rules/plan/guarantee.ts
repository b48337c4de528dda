import type { Plan } from '#documents/plan.js';
import { entryOf } from '#documents/values.js';
import type { Items } from '../figures.js';
import type { Link } from '../sending/board.js';
import { unmetOf, weighted, type Network, type Split } from '../sending/network.js';
import { send } from '../sending/send.js';
import { EPSILON, exceeds, excessOf, roundDown, roundUp, totalOf } from '../tolerances.js';

/** The requests over which a plan's worst case is proved: they add up to `total`, each within its range. */
export interface Cover {
  total: number;
  ranges?: { min: Float64Array; max: Float64Array };
}

/** What a plan promises. Its network and its reserve go by pool. */
export interface Guarantee {
  network: Network;
  split: Split;
  /** The ways in which a depot's vehicles serve its own consumers of another kind, or of any. */
  links?: Link[];
  cover: Cover;
  worstCase: number;
}

/**
 * In a whole fleet requests are whole numbers, so a fractional total is rounded up and ranges shrink to the
 * whole numbers inside them. Ranges that no whole-number requests fit are widened instead.
 */
export function coverOf(
  whole: boolean,
  consumers: Items,
  { totalDemand, ranges }: Pick<Plan, 'totalDemand' | 'ranges'>,
): Cover {
  const total = whole ? roundUp(totalDemand) : totalDemand;
  if (ranges === undefined) return { total };
  const ends = (side: 'min' | 'max', unstated: number): Float64Array =>
    new Float64Array(consumers.map(({ id }) => entryOf(ranges, id)?.[side] ?? unstated));
  const stated = { min: ends('min', 0), max: ends('max', totalDemand) };
  if (!whole) return { total, ranges: stated };

  const atMostTotal = stated.max.map((most) => Math.min(most, total));
  const min = stated.min.map(roundUp);
  const max = atMostTotal.map(roundDown);
  const fits =
    min.every((least, consumer) => least <= max[consumer]) &&
    totalOf(min) <= roundDown(totalDemand) &&
    totalOf(max) >= total;
  if (fits) return { total, ranges: { min, max } };
  return { total, ranges: { min: stated.min.map(roundDown), max: atMostTotal.map(roundUp) } };
}

/** Shortfall never falls as a request rises, so all that can be raised to fit the cover are covered. */
export function isCovered({ network, cover: { total, ranges } }: Guarantee, requests: Float64Array): boolean {
  const raised = new Float64Array(requests.length);
  for (let consumer = 0; consumer < requests.length; consumer++) {
    const request = network.whole ? roundUp(requests[consumer]) : requests[consumer];
    raised[consumer] = Math.max(request, ranges?.min[consumer] ?? 0);
    if (excessOf(raised[consumer], ranges?.max[consumer] ?? total) > 0) return false;
  }
  return excessOf(totalOf(raised), total) === 0;
}

/**
 * The ceiling is for the whole reserve, sent once all requests are known. Where early sending, an override
 * or a breakdown has cost more than it allows, the day is outside the guarantee.
 */
export function isWithin(guarantee: Guarantee, requests: Float64Array, shortfall: number): boolean {
  if (!isCovered(guarantee, requests)) return false;
  return !exceeds(shortfall, guarantee.worstCase) || !exceeds(shortfall, leastShortfall(guarantee, requests));
}

/** Whether these requests are covered, and yet their best allocation falls short by more than the ceiling. */
export function isBrokenBy(guarantee: Guarantee, requests: Float64Array): boolean {
  if (!isCovered(guarantee, requests)) return false;
  const { network, worstCase } = guarantee;
  return exceeds(leastShortfall(guarantee, requests), worstCase + weighted(network, requests) * EPSILON);
}

/** If the whole reserve were sent now, with no loan and no hire. */
function leastShortfall({ network, split, links = [] }: Guarantee, requests: Float64Array): number {
  const { direct, reserve: waiting } = split;
  const covered = direct.map((vehicles, at) => network.directRate[at] * vehicles);
  const unmet = requests.map((request, at) => excessOf(request, covered[at]));
  const board = { network, links, requests, unmet, waiting, lendable: waiting };
  const { more } = send(links.length > 0 ? board : { ...board, covered });
  return weighted(network, unmetOf(network, direct, more, requests));
}
