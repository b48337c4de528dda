import type { Problem } from '#documents/problem.js';
import type { Figures } from '#documents/values.js';
import { isClosedOn } from '#rules/calendar.js';
import { countOf } from '#rules/ledgers/lot-book.js';
import { stockOf } from '#rules/plan/stock.js';
import { minus, totalOf } from '#rules/tolerances.js';
import { sourcesOf } from '../arranging/sources.js';
import { toNonZeroFigures } from '../network-of.js';
import { coverBookings } from './cover-bookings.js';
import { promisedIn } from './promised.js';

/** What a morning would make of the order book alone: what is left over, and the own and hired vehicles that the rest takes. */
export function coverOfBook(problem: Problem & { date: string }): {
  uncovered: Figures;
  needed: number;
  hired: number;
} {
  const { fleet, date } = problem;
  const promised = promisedIn(problem);
  if (!promised?.some((demand) => demand > 0)) return { uncovered: {}, needed: 0, hired: 0 };
  const { vehicles, cover, hired } = coverBookings({
    fleet,
    sources: sourcesOf(fleet, stockOf(fleet, problem)),
    promised: promised.map((demand, at) => (isClosedOn(fleet.consumers[at], date) ? 0 : demand)),
    pinned: { direct: promised.map(() => NaN), reserve: Float64Array.from(fleet.depots, () => NaN) },
  });
  return {
    uncovered: toNonZeroFigures(
      fleet.consumers,
      promised.map((demand, at) => minus(demand, cover[at])),
    ),
    needed: minus(totalOf(vehicles), countOf(hired)),
    hired: countOf(hired),
  };
}
