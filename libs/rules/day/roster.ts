import type { Loan } from '#documents/allocation.js';
import type { Joined } from '#documents/day.js';
import type { Consumer, Fleet } from '#documents/fleet.js';
import type { Plan } from '#documents/plan.js';
import { entryOf, figureOf } from '#documents/values.js';
import { isClosedOn } from '../calendar.js';
import { indexById, toVector, type Items } from '../figures.js';
import { coverOf, type Guarantee } from '../plan/guarantee.js';
import { conflict } from '../rejection.js';
import type { Link } from '../sending/board.js';
import { networkOf, type Network, type Split } from '../sending/network.js';
import { loanLinksOf, poolsOf, type Pools } from '../sending/pools.js';
import type { Day } from './day.js';
import type { Listing } from './tally.js';

/** What follows from a fleet alone. */
interface Members {
  fleet: Fleet;
  network: Network;
  pools: Pools;
  consumers: Listing;
  depots: Listing;
  loanLinks: Link[];
  /** Of one vehicle. A loan between depots that are not linked has no stated cost. */
  loanCost(from: string, to: string): number;
  /** A 0 for each consumer. It is shared, so it is never written to. */
  zeros: Float64Array;
  /** The consumers whose calls wait only so long. */
  impatient: number[];
  /** Whether decisions go by the time, so that events must keep it. */
  isTimed: boolean;
  /** Whether what waits at the end of a day may be carried on. */
  carries: boolean;
  /** Whether vehicles may come from elsewhere or differ, so that events must say which ones moved. */
  followsVehicles: boolean;
}

/** Who takes part in a day: the fleet that its plan pins, and those that have joined since. */
export interface Roster extends Members {
  /** By consumer and by depot. */
  planned: Split;
  hiredByPlan?: Loan[];
  guarantee: Guarantee;
  /** The consumers that the guarantee leaves out: those that are closed on the day, or joined it late. */
  outsiders: number[];
}

type Planned = Pick<Day, 'date' | 'plan' | 'joined'>;

const NO_PLAN = { direct: {}, reserve: {}, totalDemand: 0, worstCase: 0 } as Plan;

const members = new WeakMap<Fleet, Members>();
const rosters = new WeakMap<Plan | Fleet, { pinned: Fleet; date: string; joined?: Joined; roster: Roster }>();

/** `pinned` is the version that the day's plan pins, or the present one while it has no plan. */
export function rosterOf({ date, plan, joined }: Planned, pinned: Fleet): Roster {
  const known = rosters.get(plan ?? pinned);
  if (known?.pinned === pinned && known.joined === joined && known.date === date) return known.roster;
  const roster = buildRoster(date, plan ?? NO_PLAN, pinned, joined);
  rosters.set(plan ?? pinned, { pinned, date, joined, roster });
  return roster;
}

export function plannedRosterOf(day: Day, pinned: Fleet): Roster {
  if (day.plan) return rosterOf(day, pinned);
  const remedy = `Plan it first, with POST /v1/fleets/${day.fleet}/days/${day.date}/runs.`;
  throw conflict(`${day.date} has no plan yet.`, remedy);
}

/** Whether any of the fleet's consumers has its unmet demand carried on. */
export function carriesDemand(fleet: Fleet): boolean {
  return membersOf(fleet).carries;
}

export function consumerIn(fleet: Fleet, id: string): Consumer | undefined {
  const at = membersOf(fleet).consumers.index.get(id);
  return at === undefined ? undefined : fleet.consumers[at];
}

function buildRoster(date: string, plan: Plan, pinned: Fleet, joined: Joined | undefined): Roster {
  const present = joined ? buildMembers(withJoined(pinned, joined), joined.links) : membersOf(pinned);
  const { consumers, depots } = present.fleet;
  const outsiders: number[] = [];
  consumers.forEach((consumer, at) => {
    if (at >= pinned.consumers.length || isClosedOn(consumer, date)) outsiders.push(at);
  });
  const ranges = plan.ranges && {
    ...plan.ranges,
    ...Object.fromEntries(outsiders.map((at) => [consumers[at].id, { max: 0 }])),
  };
  const planned = { direct: toVector(consumers, plan.direct), reserve: toVector(depots, plan.reserve) };
  const guarantee = {
    ...(plan.reserveByKind ? byKind(present, plan, planned) : { network: present.network, split: planned }),
    cover: coverOf(present.network.whole, consumers, { totalDemand: plan.totalDemand, ranges }),
    worstCase: plan.worstCase,
  };
  return { ...present, planned, hiredByPlan: plan.hired, guarantee, outsiders };
}

function byKind(
  { pools, depots }: Members,
  plan: Plan,
  { direct }: Split,
): Pick<Guarantee, 'network' | 'split' | 'links'> {
  const reserve = Float64Array.from(pools.list, ({ depot, kind }) =>
    depot === undefined || kind === undefined
      ? 0
      : figureOf(entryOf(plan.reserveByKind, depots.ids[depot]), kind),
  );
  return {
    network: pools.network,
    split: { direct, reserve },
    links: pools.links.filter(({ local }) => local),
  };
}

/** A consumer that joins may need a kind that the day has none of. */
function withJoined(pinned: Fleet, joined: Joined): Fleet {
  const known = new Set(pinned.kinds?.map(({ id }) => id));
  const needed = new Set(
    joined.consumers.flatMap(({ kind }) => (kind === undefined || known.has(kind) ? [] : [kind])),
  );
  const consumers =
    known.size > 0 ? joined.consumers : joined.consumers.map(({ kind, ...consumer }) => consumer);
  return {
    ...pinned,
    depots: [...pinned.depots, ...joined.depots],
    consumers: [...pinned.consumers, ...consumers],
    ...(known.size > 0 && { kinds: [...pinned.kinds!, ...Array.from(needed, (id) => ({ id }))] }),
  };
}

function membersOf(fleet: Fleet): Members {
  const known = members.get(fleet) ?? buildMembers(fleet);
  members.set(fleet, known);
  return known;
}

function buildMembers(fleet: Fleet, moreLoans?: Joined['links']): Members {
  const { consumers, depots } = fleet;
  const pools = poolsOf(fleet, moreLoans);
  const impatient = [...consumers.keys()].filter((at) => consumers[at].waitMinutes !== undefined);
  const loanLinks = pools.network === networkOf(fleet) ? pools.links : loanLinksOf(fleet, moreLoans);
  const costs = new Map(loanLinks.map(({ from, to, cost }) => [from * depots.length + to, cost]));
  const depotListing = listingOf(depots);
  const { index } = depotListing;
  const hasTrips = consumers.some(({ tripMinutes }) => tripMinutes !== undefined);
  return {
    fleet,
    network: networkOf(fleet),
    pools,
    consumers: listingOf(consumers),
    depots: depotListing,
    loanLinks,
    loanCost: (from, to) => costs.get(index.get(from)! * depots.length + index.get(to)!) ?? 0,
    zeros: new Float64Array(consumers.length),
    impatient,
    isTimed: hasTrips || impatient.length > 0,
    carries: consumers.some(({ unmet }) => unmet === 'carried'),
    followsVehicles: hasTrips || pools.links.length > 0 || fleet.vehicles !== undefined,
  };
}

function listingOf(items: Items): Listing {
  return { ids: items.map(({ id }) => id), index: indexById(items) };
}
