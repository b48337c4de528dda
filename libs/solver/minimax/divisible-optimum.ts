// The days on which one consumer asks for all of X are in the uncertainty set, so a split with a worst case of w
// has γ_i·(X − p_i·y_i − q_i·R_j) ≤ w for every consumer. That takes at least
//
//     N(w) = Σ_depots min_R [ R + Σ_i max(0, X − w/γ_i − q_i·R) / p_i ]
//
// vehicles. Every w with N(w) above the fleet size is therefore a lower bound. Divisible recourse is convex in the
// requests, so its worst day is such a corner, and the least w that the fleet can afford is the optimum.
import type { Network, ShouldStop, Supply } from '../model.js';
import { pinnedDirectTotal } from '../placing/supply.js';
import { FLOAT_ERROR } from '../tolerances.js';
import { DepotNeeds } from './depot-needs.js';

/** A level of shortfall that no plan gets under, and the reserves that are cheapest at that level. */
export interface Estimate {
  lowerBound: number;
  reserve: Float64Array;
}

interface Need {
  level: number;
  vehicles: number;
  /** Vehicles saved for each unit by which the level rises. */
  slope: number;
  reserve: Float64Array;
}

/**
 * The least worst case over concentrated days, with divisible vehicles. The vehicles needed are convex
 * and piecewise linear in the level, so Newton's method from below never overshoots, and ends exactly.
 * Yields each estimate before the last.
 */
export function* divisibleOptimum(
  network: Network,
  supply: Supply,
  total: number,
  shouldStop: ShouldStop,
): Generator<Estimate, Estimate> {
  const needs = new DepotNeeds(network, supply, total);
  const budget = supply.fleetSize - pinnedDirectTotal(supply);
  const floors = needs.floors();
  const estimateOf = ({ level, reserve }: Need): Estimate => ({
    lowerBound: Math.max(level, floors.at(-1) ?? 0),
    reserve,
  });

  let need = needAt(needs, startingLevel(needs, floors, budget));
  while (need.vehicles > budget * (1 + FLOAT_ERROR) && need.slope > 0) {
    const level = need.level + (need.vehicles - budget) / need.slope;
    if (level === need.level || shouldStop()) break;
    yield estimateOf(need);
    need = needAt(needs, level);
  }
  needs.release();
  return estimateOf(need);
}

/**
 * A pinned consumer may be beyond help. The others should still get the best level that the fleet can
 * afford, but the need is convex only between two floors: so start at the highest one it cannot afford.
 */
function startingLevel(needs: DepotNeeds, floors: number[], budget: number): number {
  let [tooLow, affordable] = [-1, floors.length];
  while (affordable - tooLow > 1) {
    const middle = (tooLow + affordable) >> 1;
    if (needAt(needs, floors[middle]).vehicles > budget) tooLow = middle;
    else affordable = middle;
  }
  return tooLow < 0 ? 0 : floors[tooLow];
}

function needAt(needs: DepotNeeds, level: number): Need {
  const { open, perWeight, wanted, firstSlot, lastPivot } = needs;
  const need = { level, vehicles: 0, slope: 0, reserve: new Float64Array(lastPivot.length) };
  for (let depot = 0; depot < lastPivot.length; depot++) {
    for (let slot = firstSlot[depot], end = firstSlot[depot + 1]; slot < end; slot++)
      wanted[slot] = open[slot] - level * perWeight[slot];
    // A depot seldom changes its pivot from one level to the next, and checking is cheaper than finding.
    if (lastPivot[depot] >= 0 && addDepot(needs, depot, need, true)) continue;
    lastPivot[depot] = needs.pivotOf(depot);
    addDepot(needs, depot, need, false);
  }
  return need;
}

/** Adds the depot's need under its last pivot, unless that is `inDoubt` and turns out not to be best. */
function addDepot(needs: DepotNeeds, depot: number, need: Need, inDoubt: boolean): boolean {
  const { open, wanted, perWeight, perDirectRate, reserveRate, floor } = needs;
  const reserve = needs.reserveFor(depot, needs.lastPivot[depot]);
  let vehicles = reserve;
  let slope = 0;
  let saved = 0;
  let held = needs.least[depot] === needs.most[depot];
  // Consumers whom the reserve just covers tie with the pivot, and share what is left of the slope.
  let tiedSaving = 0;
  let tiedSlope = 0;
  for (let slot = needs.firstSlot[depot], end = needs.firstSlot[depot + 1]; slot < end; slot++) {
    const rate = reserveRate[slot];
    const uncovered = wanted[slot] - rate * reserve;
    const slack = open[slot] * FLOAT_ERROR;
    if (uncovered < -slack) continue;
    if (uncovered <= slack) {
      if (rate === 0) continue;
      held ||= floor[slot] > need.level;
      tiedSaving += needs.savingOf(slot);
      tiedSlope += (needs.savingOf(slot) * perWeight[slot]) / rate;
    } else if (perDirectRate[slot] > 0) {
      vehicles += uncovered * perDirectRate[slot];
      slope += perWeight[slot] * perDirectRate[slot];
      saved += rate * perDirectRate[slot];
    } else if (rate > 0) {
      // A pinned consumer is still short, so the depot must be full.
      if (inDoubt) return false;
      held = true;
    }
  }
  if (inDoubt && (saved >= 1 - FLOAT_ERROR || saved + tiedSaving < 1)) return false;
  if (!held && reserve > 0 && saved < 1 && tiedSaving > 0)
    slope += tiedSlope * Math.min(1, (1 - saved) / tiedSaving);
  need.reserve[depot] = reserve;
  need.vehicles += vehicles;
  need.slope += slope;
  return true;
}
