import { countOf } from '#rules/ledgers/lot-book.js';
import { exceeds, minus } from '#rules/tolerances.js';
import { isFree } from '#solver/placing/supply.js';
import type { Claims } from '../bookings/cover-bookings.js';
import { clockDaysOf } from '../play/clock-days.js';
import { openingOf } from '../play/opening.js';
import { playRecorded, type RecordedDay } from '../play/recorded-day.js';
import { hasTrips, senderOf, type Sender } from '../play/sender.js';
import type { Report, Task } from '../task.js';
import type { Arrangement } from './arrange.js';
import { placementsOf, routeCost, splitOf, type Post, type Source } from './sources.js';
/** In consumers, links and calls played. It is counted, so that the same input gives the same plan. */
const MOST_WORK = 1_500_000;
const WORK_OF_A_CALL = 5;
const MOVES_TRIED = 10;
/** A fleet of more vehicles than this moves several at a time. */
const MOST_STEPS = 60;

type Slot = Pick<Post, 'consumer' | 'depot'>;

/**
 * Local search. Sectors are planned as if they never helped each other, so this moves one vehicle at a time while
 * past days, played with their loans, stand-ins, hiring and trips, come out better. A large fleet is left as it is.
 */
export function* improve(task: Task, { posts: start, claims }: Arrangement): Generator<Report, Post[]> {
  const { fleet } = task.problem;
  const { sender, days, workOfScore } = trialOf(task);
  const own = countOf(start.filter(({ source }) => !source.hirer));
  const step = task.network.whole ? Math.ceil(own / MOST_STEPS) : own / MOST_STEPS;
  let scoresLeft = MOST_WORK / workOfScore;
  const score = (posts: Post[]): number => {
    scoresLeft--;
    const opening = openingOf(fleet, sender, {
      split: splitOf(fleet, posts),
      placements: placementsOf(fleet, posts),
    });
    return days.reduce((sum, day) => {
      const { shortfall, cost } = playRecorded(sender, opening, day);
      return sum + day.probability * (shortfall + cost);
    }, 0);
  };
  const moved = (posts: Post[], from: Post, to?: Slot): Post[] => [
    ...posts.map((post) => (post === from ? { ...post, vehicles: minus(post.vehicles, step) } : post)),
    ...(to ? [{ ...to, source: from.source, vehicles: step }] : []),
  ];

  const slots = slotsOf(task);
  let posts = start;
  for (let hasGained = true; hasGained && !task.shouldStop();) {
    const movable = (post: Post): boolean => isMovable(post, posts, step, claims, task);
    const givers = distinct(posts.filter(movable));
    const sources = [...new Set(givers.map(({ source }) => source))];
    const reach = sources.flatMap((source) =>
      slots.filter((slot) => mayGo(source, slot, posts, step, task)).map((slot) => ({ source, slot })),
    );
    if (givers.length + reach.length + MOVES_TRIED > scoresLeft) break;

    let least = score(posts);
    const losses = givers.map((post) => score(moved(posts, post)));
    const moves = reach.flatMap(({ source, slot }) => {
      const gain = score([...posts, { ...slot, source, vehicles: step }]);
      return givers.flatMap((post, at) =>
        post.source === source && !isAt(post, slot) ? [{ post, slot, guess: gain + losses[at] }] : [],
      );
    });
    hasGained = false;
    for (const { post, slot } of moves.sort((one, other) => one.guess - other.guess).slice(0, MOVES_TRIED)) {
      const from = posts.find((other) => other.source === post.source && isAt(other, post) && movable(other));
      if (!from || !mayGo(from.source, slot, posts, step, task)) continue;
      const tried = moved(posts, from, slot).filter(({ vehicles }) => vehicles > 0);
      const figure = score(tried);
      if (!exceeds(least, figure)) continue;
      [posts, least, hasGained] = [tried, figure, true];
      yield {
        objective: 'expectedShortfall',
        split: splitOf(fleet, posts),
        lowerBound: null,
        upperBound: null,
      };
    }
  }
  return posts;
}

function trialOf(task: Task): {
  sender: Sender;
  days: (RecordedDay & { probability: number })[];
  workOfScore: number;
} {
  const sender = senderOf(task.problem.fleet);
  const size = task.network.weight.length + sender.links.length;
  if (hasTrips(task.problem.fleet)) {
    const days = clockDaysOf(task).map(({ probability, order }) => ({
      probability,
      requests: task.network.weight,
      orders: [order],
    }));
    const calls = days.reduce((sum, { orders }) => sum + orders[0].consumer.length, 0);
    return { sender, days, workOfScore: size * days.length + calls * (WORK_OF_A_CALL + sender.links.length) };
  }
  const { probability, requests } = task.expected!.scenarios;
  const days = requests.map((day, at) => ({ probability: probability[at], requests: day }));
  return { sender, days, workOfScore: size * days.length };
}

function slotsOf({ network, supply: { pinned } }: Task): Slot[] {
  return [
    ...Array.from(network.capacity, (_, depot): Slot => ({ depot })).filter(({ depot }) =>
      isFree(pinned.reserve[depot]),
    ),
    ...Array.from(network.depotOf, (depot, consumer) => ({ consumer, depot })).filter(({ consumer }) =>
      isFree(pinned.direct[consumer]),
    ),
  ];
}

function isAt(one: Slot, other: Slot): boolean {
  return one.consumer === other.consumer && one.depot === other.depot;
}

function distinct(posts: Post[]): Post[] {
  return posts.filter(
    (post, at) => posts.findIndex((other) => other.source === post.source && isAt(other, post)) === at,
  );
}

/** What pins and bookings have claimed stays. */
function isMovable(post: Post, posts: Post[], step: number, claims: Claims, { supply }: Task): boolean {
  const { source, consumer, depot, vehicles } = post;
  if (source.hirer || exceeds(step, vehicles)) return false;
  if (consumer === undefined) return isFree(supply.pinned.reserve[depot]);
  return !exceeds(
    claims.vehicles[consumer] + step,
    countOf(posts.filter((other) => other.consumer === consumer)),
  );
}

function mayGo(source: Source, { consumer, depot }: Slot, posts: Post[], step: number, task: Task): boolean {
  const { fleet } = task.problem;
  const needed = consumer === undefined ? undefined : fleet.consumers[consumer].kind;
  if (routeCost(fleet, source, fleet.depots[depot].id, needed) === undefined) return false;
  const room = task.network.capacity[depot];
  return consumer !== undefined || room === Infinity || splitOf(fleet, posts).reserve[depot] + step <= room;
}
