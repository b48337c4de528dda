import type { Fleet } from '#documents/fleet.js';
import type { SizingPoint } from '#documents/sizing.js';
import { figureOf, sumOf } from '#documents/values.js';
import type { Stock } from '#documents/vehicles.js';
import { defined, sumById } from '#rules/figures.js';
import { countOf } from '#rules/ledgers/lot-book.js';
import { poolCountOf } from '#rules/plan/stock.js';
import { minus, plus } from '#rules/tolerances.js';
import { shareOut } from '../arranging/arrange.js';
import { strategyOf } from '../arranging/arranged-search.js';
import { searchFor } from '../plan-problem.js';
import type { Task } from '../task.js';

/**
 * So many vehicles for the task's fleet. If they are of several kinds or depots, a number does not say which are
 * meant, so the plan may place them freely, and they are of the kinds that do most good.
 */
export function stockFor(task: Task, size: number): Stock {
  const { stock, problem } = task;
  const { kinds = [] } = problem.fleet;
  const [{ kind = kinds.at(0)?.id, depot } = {}] = poolCountOf(stock) <= 1 ? stock : [];
  if (kinds.length <= 1) return [defined({ count: size, kind, depot })];

  const anyKind = { ...task, stock: [{ count: size }] };
  const { sectors, deliveries } = shareOut(anyKind, strategyOf(anyKind, searchFor));
  const counts = sumById(
    sectors.flatMap((sector, at) => (sector.kind ? [[sector.kind, countOf(deliveries[at])] as const] : [])),
  );
  // Those that may be of any kind are of the first.
  const rest = minus(size, sumOf(counts));
  return kinds.map(({ id }, at) => ({ kind: id, count: plus(figureOf(counts, id), at === 0 ? rest : 0) }));
}

export function byKindOf({ kinds }: Fleet, stock: Stock): Pick<SizingPoint, 'byKind'> {
  return kinds?.length ? { byKind: sumById(stock.map(({ kind, count = 1 }) => [kind!, count])) } : {};
}
