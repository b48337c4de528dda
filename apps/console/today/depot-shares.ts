import type { DayInFleet } from '../api/queries.js';
import type { Consumer, Depot } from '../api/schema.js';
import { figureOf } from '../text/figures.js';

export interface DepotShare extends Depot {
  consumers: Consumer[];
  direct: number;
  reserve: number;
  sent: number;
  brokenDown: number;
}

/** Where each depot's vehicles stand. */
export function depotShares({ day, fleet }: DayInFleet): DepotShare[] {
  const { plan, planOrigin, allocation } = day;
  const shares = new Map<string, DepotShare>(
    fleet.depots.map((depot) => [
      depot.id,
      {
        ...depot,
        consumers: [],
        direct: 0,
        reserve: figureOf(plan?.reserve, depot.id),
        sent: 0,
        brokenDown: 0,
      },
    ]),
  );
  for (const consumer of fleet.consumers) {
    const share = shares.get(consumer.depot)!;
    share.consumers.push(consumer);
    share.direct += figureOf(plan?.direct, consumer.id);
    share.sent += figureOf(allocation?.sent, consumer.id);
  }
  // A later plan was made without the vehicles that had broken down before it.
  for (const { position, depot, vehicles } of day.breakdowns) {
    if (planOrigin && position > planOrigin.position) shares.get(depot)!.brokenDown += vehicles;
  }
  return [...shares.values()];
}
