import { poolCountOf } from '#rules/plan/stock.js';
import { poolsOf } from '#rules/sending/pools.js';
import { minus } from '#rules/tolerances.js';
import { hasTrips } from '../play/sender.js';
import type { Outcome, Report, Search, Task } from '../task.js';
import { arrange, type Strategy } from './arrange.js';
import { Budgets, type Want } from './budgets.js';
import { clockSteps, ladderOf, stepSearch, type Step } from './clock-steps.js';
import { expectedWorth } from './expected-worth.js';
import { guaranteeOf } from './held-by-pool.js';
import { improve } from './improve.js';
import { levelNeeds, needAt } from './level-needs.js';
import type { Sector } from './sectors.js';
import { isPooled, placementsOf, splitOf, type Post } from './sources.js';
import { MUST } from './supply.js';
type Method = Task['method'];

/** Whether the day has anything that the paper's lacks, and that the method's own search cannot take. */
export function needsArranging({ problem, promised, method }: Task): boolean {
  const { fleet } = problem;
  const hasPromises = fleet.bookingsFirst !== false && promised?.some((demand) => demand > 0);
  return Boolean(hasPromises) || isPooled(problem) || (method === 'history' && hasTrips(fleet));
}

/** `searchFor` gives a method's search on the paper's day. */
export async function* arrangedSearch(
  task: Task,
  searchFor: (task: Task) => Search,
): AsyncGenerator<Report, Outcome> {
  const { fleet, hedge } = task.problem;
  const outcomeOf = (posts: Post[]): Outcome => ({
    split: splitOf(fleet, posts),
    ...(isPooled(task.problem) && { placements: placementsOf(fleet, posts) }),
  });
  async function* by(method: Method, hedge?: number): AsyncGenerator<Report, Outcome> {
    const own = { ...task, method, problem: { ...task.problem, hedge } };
    const arrangement = yield* arrange(own, strategyOf(own, searchFor));
    const mayGain = method === 'history' && hedge === undefined && (hasTrips(fleet) || areLinked(own));
    return outcomeOf(mayGain ? yield* improve(own, arrangement) : arrangement.posts);
  }

  const free = yield* by(task.method);
  if (hedge === undefined || task.method !== 'history') return free;
  // Each sector hedges on its own, so the limit is checked on the whole.
  const safest = yield* by('minimax');
  const limit = (1 + hedge) * guaranteeOf(task, safest).worstCase;
  if (guaranteeOf(task, free).worstCase <= limit) return free;
  const hedged = yield* by('history', hedge);
  return guaranteeOf(task, hedged).worstCase <= limit ? hedged : safest;
}

export function strategyOf(task: Task, searchFor: (task: Task) => Search): Strategy {
  const { method, problem } = task;
  const isCautious = method === 'minimax' || method === 'classic' || problem.hedge !== undefined;
  let steps = new Map<Sector, Step[]>();
  return {
    byClock: method === 'history' && !isCautious,
    bookingsFirst: problem.fleet.bookingsFirst !== false,
    isCautious,
    wants(sectors, budgets, claims) {
      const { spare } = budgets;
      const timed = sectors.filter((sector) => sector.hasTrips);
      const isOnePool = poolCountOf(task.stock) <= 1 && task.stock.every(({ depot }) => depot === undefined);
      // Where vehicles cannot go everywhere, a depot may get more of them than it would deserve.
      if (timed.length > 0 && spare > 0)
        steps = clockSteps(task, timed, claims, isOnePool ? spare : 2 * spare);
      if (spare === 0 || (isOnePool && sectors.length === 1 && !problem.fleet.kinds?.length))
        return sectors.map(() => ({ rungs: [], share: 1 }));
      if (isCautious) return cautiousWants(sectors, budgets);
      return sectors.map((sector) => ({
        rungs:
          method === 'proportional'
            ? []
            : sector.hasTrips
              ? ladderOf(steps.get(sector)!)
              : expectedWorth(sector.task, spare),
        share: loadsIn(sector.task),
      }));
    },
    search: (rest, sector) => (sector.hasTrips ? stepSearch(rest, steps.get(sector) ?? []) : searchFor(rest)),
  };
}

function cautiousWants(sectors: Sector[], budgets: Budgets): Want[] {
  const tasks = sectors.map(({ task }) => task);
  return levelNeeds(tasks, (needs) => budgets.costOf(needs)).map((vehicles, at) => ({
    rungs: [{ value: MUST, vehicles }],
    share: Math.min(budgets.spare, minus(needAt(tasks[at], 0), vehicles)),
  }));
}

/** Over its past days, in direct vehicles. */
function loadsIn({ network, expected }: Task): number {
  return expected!.days.reduce(
    (sum, { requests }) =>
      requests.reduce((loads, request, at) => loads + request / network.directRate[at], sum),
    0,
  );
}

/** Whether vehicles differ in what they can reach, and yet can help each other out. */
function areLinked({ problem: { fleet }, stock }: Task): boolean {
  const isPlaced = stock.some(({ depot }) => depot !== undefined);
  return (isPlaced || Boolean(fleet.kinds?.length)) && poolsOf(fleet).links.length > 0;
}
