import type { Split } from '#rules/sending/network.js';
import { minus, totalOf } from '#rules/tolerances.js';
import { apportion } from '#solver/placing/apportion.js';
import { isFree, mostReserve, pinnedSplit, spareOf } from '#solver/placing/supply.js';
import type { Claims } from '../bookings/cover-bookings.js';
import { clockDaysOf, splitOrders, type WeightedOrder } from '../play/clock-days.js';
import { playOneByOne } from '../play/play-one-by-one.js';
import { clockOf, type Sender } from '../play/sender.js';
import type { Outcome, Report, Task } from '../task.js';
import { joined } from './expected-worth.js';
import type { Sector } from './sectors.js';
import type { Rung } from './supply.js';
/** One more step of vehicles for a sector: to one of its consumers, or else to its depot. */
export interface Step extends Rung {
  member?: number;
}

/** A larger fleet is placed several vehicles at a time. */
const MOST_STEPS = 100;

interface Standing {
  sender: Sender;
  days: WeightedOrder[];
  split: Split;
  shortfall: number;
  steps: Step[];
  /** What each place saved when it was last tried. That only falls, so most need not be tried again. */
  places: { member?: number; saves: number; triedAt: number }[];
  room: number;
}

/** Gives each next vehicle to the place where it saves most over past days, played by the clock. */
export function clockSteps(
  task: Task,
  sectors: Sector[],
  claims: Claims,
  vehicles: number,
): Map<Sector, Step[]> {
  const size = task.network.whole ? Math.ceil(vehicles / MOST_STEPS) : vehicles / MOST_STEPS;
  const parts = splitOrders(
    clockDaysOf(task),
    sectors.map(({ consumers }) => consumers),
  );
  const standings = sectors.map((sector, at) => standingOf(sector, parts[at], claims));
  const withStep = ({ split }: Standing, member: number | undefined): Split =>
    member === undefined
      ? { ...split, reserve: split.reserve.map((held) => held + size) }
      : { ...split, direct: split.direct.with(member, split.direct[member] + size) };

  const open = standings.flatMap((standing) => standing.places.map((place) => ({ standing, place })));
  for (let placed = 0; placed < vehicles && open.length > 0 && !task.shouldStop();) {
    const { standing, place } = open.reduce((best, other) =>
      other.place.saves > best.place.saves ? other : best,
    );
    if (place.saves <= 0) break;
    const split = withStep(standing, place.member);
    if (place.triedAt < standing.steps.length) {
      const fits = split.reserve[0] <= standing.room || place.member !== undefined;
      place.saves = fits ? minus(standing.shortfall, meanOf(standing, split)) : 0;
      place.triedAt = standing.steps.length;
      continue;
    }
    standing.steps.push({ member: place.member, vehicles: size, value: place.saves / size });
    [standing.split, standing.shortfall] = [split, standing.shortfall - place.saves];
    placed += size;
  }
  return new Map(sectors.map((sector, at) => [sector, standings[at].steps]));
}

function standingOf({ consumers: members, task }: Sector, days: WeightedOrder[], claims: Claims): Standing {
  const { fleet } = task.problem;
  const { consumers } = fleet;
  const [pin] = task.supply.pinned.reserve;
  const claimed = (onCall: boolean): Float64Array =>
    Float64Array.from(members, (at, member) =>
      !!consumers[member].onCall === onCall ? claims.vehicles[at] : 0,
    );
  const split = {
    direct: claimed(false),
    reserve: Float64Array.of(isFree(pin) ? totalOf(claimed(true)) : pin),
  };
  const sender = { network: task.network, links: [], clock: clockOf(fleet) };
  const room = isFree(pin) ? task.network.capacity[0] : pin;
  // A direct vehicle that comes back differs from a held one in its first trip alone.
  const direct = [...consumers.keys()].filter(
    (at) =>
      isFree(task.supply.pinned.direct[at]) &&
      (!consumers[at].tripMinutes || consumers[at].reserveRate === 0 || room < Infinity),
  );
  const places = [undefined, ...direct].map((member) => ({ member, saves: Infinity, triedAt: -1 }));
  return { sender, days, split, shortfall: meanOf({ sender, days }, split), steps: [], places, room };
}

function meanOf({ sender, days }: Pick<Standing, 'sender' | 'days'>, split: Split): number {
  return days.reduce(
    (sum, { probability, order }) => sum + probability * playOneByOne(sender, split, order).shortfall,
    0,
  );
}

/** Steps as a ladder, on which no rung is worth more than the one before. */
export function ladderOf(steps: Step[]): Rung[] {
  const rungs: Rung[] = [];
  for (const step of steps) {
    rungs.push(step);
    while (rungs.length > 1 && rungs.at(-1)!.value > rungs.at(-2)!.value)
      rungs.push(joined(rungs.splice(-2)));
  }
  return rungs;
}

/** The sector's first steps, as far as its vehicles go. Any beyond them wait at the depot. */
export function* stepSearch({ network, supply }: Task, steps: Step[]): Generator<Report, Outcome> {
  const split = pinnedSplit(supply);
  const spare = (): number => spareOf(supply, split);
  const hold = (vehicles: number): number =>
    (split.reserve[0] = Math.min(mostReserve(network, supply, 0), split.reserve[0] + vehicles));
  for (const { member, vehicles } of steps) {
    if (member === undefined) hold(Math.min(vehicles, spare()));
    else split.direct[member] += Math.min(vehicles, spare());
  }
  hold(spare());
  const free = supply.pinned.direct.map((pin) => +isFree(pin));
  if (spare() > 0 && free.includes(1))
    apportion(free, spare(), network.whole).forEach((more, at) => (split.direct[at] += more));
  yield { split, objective: 'expectedShortfall', lowerBound: null, upperBound: null };
  return { split };
}
