import { entryOf, sumBy } from '../../text/figures.js';
import { byId } from '../../text/names.js';
import type { ConsumerOutcome, DayInFleet } from '../use-day.js';

export type Remedy =
  | { kind: 'rebalance'; spare: ConsumerOutcome[] }
  | { kind: 'send' }
  | { kind: 'lift'; short: ConsumerOutcome }
  | { kind: 'lend'; short: ConsumerOutcome; from: string; vehicles: number }
  | { kind: 'call-back'; short: ConsumerOutcome; from: string; vehicles: number };

/** The first thing to do about vehicles that stand idle. The cheapest and surest remedies come first. */
export function remedyFor({ day, fleet, outcome }: Omit<DayInFleet, 'words'>): Remedy | undefined {
  const spare = outcome.consumers.filter(({ surplus = 0 }) => surplus > 0);
  if (spare.length > 0) return { kind: 'rebalance', spare };

  const [consumers, depots] = [byId(fleet.consumers), byId(outcome.depots)];
  const shortOnes = outcome.consumers
    .filter(
      ({ unmet, reason }) => unmet > 0 && reason !== 'reserve-cannot-help' && reason !== 'held-for-later',
    )
    .sort((a, b) => b.shortfall - a.shortfall);
  if (shortOnes.some(({ reason }) => reason === 'not-yet-sent')) return { kind: 'send' };

  const isOverridden = ({ reason }: ConsumerOutcome): boolean => reason === 'overridden';
  const barred = shortOnes.find((one) => isOverridden(one) && depots.get(one.depot)?.unused);
  if (barred) return { kind: 'lift', short: barred };

  const needy = shortOnes.filter((one) => !isOverridden(one));
  const isWhole = fleet.units === 'whole';
  const vehiclesFor = ({ id, unmet }: ConsumerOutcome): number => {
    const vehicles = unmet / consumers.get(id)!.reserveRate;
    return isWhole ? Math.ceil(vehicles) : vehicles;
  };
  const neededAt = (depot: string): number =>
    sumBy(
      needy.filter((one) => one.depot === depot),
      vehiclesFor,
    );

  const spareAt = outcome.depots
    .filter(({ unused, held }) => unused > 0 && !held)
    .sort((a, b) => b.unused - a.unused);
  const borrower = spareAt.length > 0 && needy.find(({ depot }) => !depots.get(depot)?.unused);
  if (borrower) {
    const links = byId(fleet.depots);
    const lender =
      spareAt.find(({ id }) => entryOf(links.get(id)?.lendsTo, borrower.depot) !== undefined) ?? spareAt[0];
    const vehicles = Math.min(lender.unused, neededAt(borrower.depot));
    return { kind: 'lend', short: borrower, from: lender.id, vehicles };
  }

  // A consumer that has not called yet may well need its direct vehicles.
  const shortAt = new Map(needy.toReversed().map((one) => [one.depot, one]));
  const idle = outcome.consumers
    .filter(
      ({ id, depot, sent }) => shortAt.has(depot) && sent === 0 && entryOf(day.requests, id) !== undefined,
    )
    .map(({ id, depot, direct, request }) => {
      const vehicles = direct - request / consumers.get(id)!.directRate;
      return { id, depot, vehicles: isWhole ? Math.floor(vehicles) : Math.floor(100 * vehicles) / 100 };
    })
    .sort((a, b) => b.vehicles - a.vehicles)
    .at(0);
  if (!idle || idle.vehicles <= 0) return undefined;
  const vehicles = Math.min(idle.vehicles, neededAt(idle.depot));
  return { kind: 'call-back', short: shortAt.get(idle.depot)!, from: idle.id, vehicles };
}
