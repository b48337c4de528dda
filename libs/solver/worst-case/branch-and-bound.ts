import { excessOf, totalOf } from '../rounding.js';
import { membersOf } from '../model.js';
import type { Region, Search } from './depot-response.js';
import { HighestFirst } from '../numeric/highest-first.js';
import type { Box } from './recourse.js';
import { type Relaxation, relax } from './lagrangian-relaxation.js';
import type { WorstFound } from './worst-found.js';

/** Once `settleAfter` work is spent, the search is content with a ceiling this far above the witness. */
const SETTLED_GAP = 0.002;
/** A whole fleet has a continuum of prices, so two this close are told apart by requests instead. */
const PRICE_GAP = 0.02;

interface Node {
  ceiling: number;
  parts: () => Region[];
}

/** A day between a relaxation's two responses, with the depot and the consumer that it leaves half way. */
interface Blend {
  requests: Float64Array;
  depot?: number;
  consumer?: number;
}

/** Lowers the ceiling in `found` and raises its witness, by always splitting the region that could hide the most. */
export function branchAndBound(search: Search, box: Box, found: WorstFound, settleAfter: number): void {
  const { recourse, total, effort } = search;
  const open = new HighestFirst<Node>();
  const visit = (part: Region, parentCeiling: number): void => {
    const region = withinTotal(part, total);
    const relaxation = region && relax(search, region, found.reached);
    if (region === undefined || relaxation === undefined || found.meets(relaxation.ceiling)) return;
    const blend = blendOf(search, relaxation);
    found.offer(recourse.whole ? blend.requests.map(Math.round) : blend.requests.slice());
    effort.spent += 20 * blend.requests.length;
    const ceiling = Math.min(parentCeiling, relaxation.ceiling);
    open.push({ ceiling, parts: () => partsOf(search, region, relaxation, blend) });
  };

  const lowestPrice = new Float64Array(recourse.reserve.length);
  visit({ ...box, lowestPrice, highestPrice: lowestPrice.map(() => Infinity) }, Infinity);
  let unsplittable = 0;
  for (let node = open.pop(); ; node = open.pop()) {
    // A stop may have left a region out, so the open ones no longer bound the rest.
    if (effort.wasStopped) return;
    found.lowerCeiling(Math.max(unsplittable, node?.ceiling ?? 0));
    if (node === undefined || node.ceiling <= unsplittable || found.isSettled || effort.isUsedUp) return;
    if (effort.spent > settleAfter && found.ceiling <= found.reached * (1 + SETTLED_GAP)) return;
    const parts = node.parts();
    if (parts.length === 0) unsplittable = node.ceiling;
    for (const part of parts) visit(part, node.ceiling);
  }
}

function withinTotal(region: Region, total: number): Region | undefined {
  const least = totalOf(region.min);
  if (excessOf(least, total) > 0) return undefined;
  const spare = Math.max(0, total - least);
  return { ...region, max: region.max.map((most, consumer) => Math.min(most, region.min[consumer] + spare)) };
}

function blendOf({ recourse, total }: Search, { under, over }: Relaxation): Blend {
  const requests = under.requests.slice();
  let left = Math.max(0, total - totalOf(requests));
  for (let depot = 0; depot < recourse.reserve.length; depot++) {
    const members = membersOf(recourse, depot);
    const fits = members.reduce((sum, each) => sum + over.requests[each] - requests[each], 0) <= left;
    for (const consumer of members) {
      const step = over.requests[consumer] - requests[consumer];
      if (!fits && step > left) {
        requests[consumer] += left;
        return { requests, depot, consumer };
      }
      if (!fits && step < 0) continue;
      requests[consumer] = over.requests[consumer];
      left -= step;
    }
  }
  return { requests };
}

/** Splits a region so that neither part holds both responses. No parts means that it cannot be narrowed. */
function partsOf({ recourse }: Search, region: Region, { under, over }: Relaxation, blend: Blend): Region[] {
  const { depot, consumer, requests } = blend;
  const atRequest = (who: number, upTo: number, from: number): Region[] => [
    { ...region, max: region.max.with(who, upTo) },
    { ...region, min: region.min.with(who, from) },
  ];

  if (depot !== undefined && consumer !== undefined) {
    const [low, high] = [under.requests[consumer], over.requests[consumer]];
    const [underPrice, overPrice] = [under.prices[depot], over.prices[depot]];
    if (Math.abs(underPrice - overPrice) > (recourse.whole ? PRICE_GAP * (underPrice + overPrice) : 0)) {
      const middle = (underPrice + overPrice) / 2;
      return [
        { ...region, highestPrice: region.highestPrice.with(depot, middle) },
        { ...region, lowestPrice: region.lowestPrice.with(depot, middle) },
      ];
    }
    const cover = recourse.cover[consumer];
    const at = low < cover && cover < high ? cover : requests[consumer];
    if (recourse.whole) {
      const upTo = Math.min(Math.floor(at), region.max[consumer] - 1);
      return atRequest(consumer, upTo, upTo + 1);
    }
    if (low < cover && cover < high) return atRequest(consumer, cover, cover);
  }

  const relaxed = recourse.whole ? requests.findIndex((request) => !Number.isInteger(request)) : -1;
  return relaxed < 0 ? [] : atRequest(relaxed, Math.floor(requests[relaxed]), Math.ceil(requests[relaxed]));
}
