import { indexById, toVector, type Items } from '../v1/figures.js';
import { coverOf, type Guarantee } from '../v1/guarantee.js';
import { networkOf, type Network } from '../v1/network.js';
import { WEEKDAYS } from '../v1/schemas.js';
import type { Consumer, Fleet, Joined, Plan } from './schemas.js';
import type { Link } from './sending/board.js';
import type { Listing } from './tally.js';

/** Who takes part in a planned day: the fleet that its plan pins, and those that have joined since. */
export interface Roster {
  fleet: Fleet;
  network: Network;
  consumers: Listing;
  depots: Listing;
  links: Link[];
  guarantee: Guarantee;
  /** The consumers that the guarantee leaves out: those that are closed on the day, or joined it late. */
  outsiders: number[];
}

interface Planned {
  date: string;
  plan: Plan;
  joined?: Joined;
}

const rosters = new WeakMap<Plan, { pinned: Fleet; date: string; joined?: Joined; roster: Roster }>();

export function rosterOf({ date, plan, joined }: Planned, pinned: Fleet): Roster {
  const known = rosters.get(plan);
  if (known?.pinned === pinned && known.joined === joined && known.date === date) return known.roster;
  const roster = buildRoster({ date, plan, joined }, pinned);
  rosters.set(plan, { pinned, date, joined, roster });
  return roster;
}

export function isClosedOn({ closed }: Pick<Consumer, 'closed'>, date: string): boolean {
  if (!closed) return false;
  const weekday = WEEKDAYS[(new Date(date).getUTCDay() + 6) % 7];
  return Boolean(closed.weekdays?.includes(weekday) || closed.dates?.includes(date));
}

/** In the order of the lenders, then of the borrowers. */
export function linksOf({ depots }: Pick<Fleet, 'depots'>, more: Joined['links'] = []): Link[] {
  const index = indexById(depots);
  const listed = depots.flatMap(({ id: from, lendsTo = {} }) =>
    Object.entries(lendsTo).map(([to, cost]) => ({ from, to, cost })),
  );
  return [...listed, ...more]
    .filter(({ to }) => index.has(to))
    .map(({ from, to, cost }) => ({ from: index.get(from)!, to: index.get(to)!, cost }))
    .sort((first, second) => first.from - second.from || first.to - second.to);
}

function buildRoster({ date, plan, joined }: Planned, pinned: Fleet): Roster {
  const fleet = joined
    ? {
        ...pinned,
        depots: [...pinned.depots, ...joined.depots],
        consumers: [...pinned.consumers, ...joined.consumers],
      }
    : pinned;
  const { consumers, depots } = fleet;
  const network = networkOf(fleet);
  const outsiders = consumers.flatMap((consumer, at) =>
    at >= pinned.consumers.length || isClosedOn(consumer, date) ? [at] : [],
  );
  const ranges = plan.ranges && {
    ...plan.ranges,
    ...Object.fromEntries(outsiders.map((at) => [consumers[at].id, { max: 0 }])),
  };
  const guarantee = {
    network,
    split: { direct: toVector(consumers, plan.direct), reserve: toVector(depots, plan.reserve) },
    cover: coverOf(network.whole, consumers, { totalDemand: plan.totalDemand, ranges }),
    worstCase: plan.worstCase,
  };
  const links = linksOf(fleet, joined?.links);
  return {
    fleet,
    network,
    consumers: listingOf(consumers),
    depots: listingOf(depots),
    links,
    guarantee,
    outsiders,
  };
}

function listingOf(items: Items): Listing {
  return { ids: items.map(({ id }) => id), index: indexById(items) };
}
