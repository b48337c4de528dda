import type { DispatchFact, Outcome } from '#documents/event-data.js';
import type { Place, Stock, Transfer } from '#documents/vehicles.js';
import { openingLots } from '#rules/ledgers/lots.js';
/** The named vehicles that an event speaks of, each with where it leaves it, if it says. */
export function vehiclesIn({ type, data }: DispatchFact): Map<string, Place | undefined> {
  const listed = (stock: Stock = []): [string, Place | undefined][] =>
    stock.flatMap(({ id, depot }) => (id === undefined ? [] : [[id, { depot }]]));
  switch (type) {
    case 'FleetDefined':
      return new Map(listed(data.fleet.vehicles));
    case 'ForecastSet':
      return new Map(listed(data.forecast.vehicles));
    case 'PlanFixed':
      return placesOf([...openingLots(data.plan).values()].map(({ name, at }) => ({ name, to: at })));
    case 'AbsenceRecorded':
      return placesOf([{ name: data.vehicle, to: { away: true } }]);
    default:
      return placesOf((data as Outcome).transfers ?? []);
  }
}

function placesOf(moved: Pick<Transfer, 'name' | 'to'>[]): Map<string, Place | undefined> {
  return new Map(moved.flatMap(({ name, to }) => (name === undefined ? [] : [[name, to]])));
}
