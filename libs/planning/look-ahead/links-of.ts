import type { Fleet } from '#documents/fleet.js';
import type { Link } from '#rules/v2/sending/board.js';
import { indexById } from '../network-of.js';

export function linksOf({ depots }: Fleet): Link[] {
  const index = indexById(depots);
  return depots.flatMap(({ lendsTo = {} }, from) =>
    Object.entries(lendsTo)
      .map(([borrower, cost]) => ({ from, to: index.get(borrower)!, cost }))
      .sort((first, second) => first.to - second.to),
  );
}
