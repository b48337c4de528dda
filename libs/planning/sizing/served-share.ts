import type { Fleet } from '#documents/fleet.js';
import type { Plan } from '#documents/plan.js';
import { allocate, unmetOf } from '#solver/allocate.js';
import { totalOf } from '#solver/rounding.js';
import type { Scenarios } from '#solver/scenarios/scenarios.js';
import { networkOf, toVector } from '../network-of.js';

/** The share of the scenarios' demand that the plan serves, with each day's reserve allocated at its best. */
export function servedShareOf(fleet: Fleet, plan: Plan, { probability, requests }: Scenarios): number {
  const network = networkOf(fleet);
  const split = {
    direct: toVector(fleet.consumers, plan.direct),
    reserve: toVector(fleet.depots, plan.reserve),
  };
  let [asked, unmet] = [0, 0];
  requests.forEach((day, at) => {
    asked += probability[at] * totalOf(day);
    unmet += probability[at] * totalOf(unmetOf(network, split.direct, allocate(network, split, day), day));
  });
  return asked > 0 ? 1 - unmet / asked : 1;
}
