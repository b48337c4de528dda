import { minus } from '#rules/tolerances.js';
import { createNetwork, membersOf, type Guarantee, type Network, type Split } from '#solver/model.js';
import { boxOf, worstCaseOf } from '#solver/worst-case/worst-case.js';
import { openingOf } from '../play/opening.js';
import { senderOf } from '../play/sender.js';
import type { Outcome, Task } from '../task.js';
/** A plan as the ceiling sees it: each depot's consumers of one kind share a reserve that nobody else draws on. */
export interface Partition {
  network: Network;
  split: Split;
  /** If every vehicle that is set aside as a stand-in is sent. */
  cost: number;
}

const SHARES = 16;

/**
 * Sets each held vehicle aside for one of the pools of its depot that it can serve. The day may always allocate so,
 * which makes any ceiling on this a ceiling on the day. The first is free; a second pays for stand-ins.
 */
export function partitionsOf(task: Task, { split, placements }: Outcome): Partition[] {
  const { fleet } = task.problem;
  if (!placements || !fleet.kinds?.length) return [{ network: task.network, split, cost: 0 }];

  const sender = senderOf(fleet);
  const { depotOf, firstMember } = sender.network;
  const held = openingOf(fleet, sender, { split, placements }).reserve.fill(0, sender.firstHirer);
  const network = createNetwork({ ...task.network, depotOf, capacity: held.map(() => Infinity) });
  const most = boxOf(network, task.demand).max;
  const uses = Array.from(held, (_, pool) =>
    firstMember[pool] < firstMember[pool + 1] ? [{ to: pool, cost: 0 }] : [],
  );
  for (const { from, to, cost, local } of sender.links) if (local) uses[from].push({ to, cost });

  const partition = (mayPay: boolean): Partition => {
    const reserve = held.map(() => 0);
    const exposureOf = (pool: number): number =>
      membersOf(network, pool).reduce((worst, at) => {
        const served = network.directRate[at] * split.direct[at] + network.reserveRate[at] * reserve[pool];
        return network.reserveRate[at] > 0
          ? Math.max(worst, network.weight[at] * (most[at] - served))
          : worst;
      }, 0);
    let cost = 0;
    const choices = uses.map((all) => (mayPay ? all : all.filter((use) => use.cost === 0)));
    for (const pool of [...held.keys()].sort((one, other) => choices[one].length - choices[other].length)) {
      const share = choices[pool].length === 1 ? held[pool] : held[pool] / SHARES;
      for (let left = choices[pool].length > 0 ? held[pool] : 0; left > 0;) {
        const use = choices[pool].reduce((best, other) =>
          exposureOf(other.to) > exposureOf(best.to) ? other : best,
        );
        const vehicles = Math.min(left, network.whole ? Math.ceil(share) : share);
        reserve[use.to] += vehicles;
        cost += use.cost * vehicles;
        left = minus(left, vehicles);
      }
    }
    return { network, split: { direct: split.direct, reserve }, cost };
  };
  const isIdle = held.some(
    (vehicles, pool) => vehicles > 0 && uses[pool].length > 0 && uses[pool].every(({ cost }) => cost > 0),
  );
  const isForTheCeiling = task.method !== 'history' && uses.some((all) => all.some(({ cost }) => cost > 0));
  return isIdle || isForTheCeiling ? [partition(false), partition(true)] : [partition(false)];
}

/** A ceiling on the shortfall plus the costs of allocating. */
export function guaranteeOf(task: Task, outcome: Outcome): Guarantee {
  return partitionsOf(task, outcome)
    .map(({ network, split, cost }) => {
      const guarantee = worstCaseOf(network, split, task.demand, task.shouldStop);
      return { ...guarantee, worstCase: guarantee.worstCase + cost };
    })
    .reduce((best, other) => (other.worstCase < best.worstCase ? other : best));
}
