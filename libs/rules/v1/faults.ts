import type { Figures, Items } from './figures.js';
import type { Fault } from './rejection.js';
import { SMALLEST_FACTOR, type Fleet } from './schemas.js';

/** A fault inside a fleet, with the way to it. */
export type FleetFault = Omit<Fault, 'field'> & { path: (string | number)[] };

export function fractionFaults({ units }: Pick<Fleet, 'units'>, byField: Partial<Figures>): Fault[] {
  if (units !== 'whole') return [];
  const remedy = `Round it, or set the fleet's units to "divisible".`;
  return Object.entries(byField)
    .filter(([, value]) => value !== undefined && !Number.isInteger(value))
    .map(([field, value]) => ({ field, value, message: 'Not a whole number of vehicles.', remedy }));
}

/** The figures that are not whole numbers, by their field's full name. */
export function fractionsIn(field: string, figures: Figures): Figures {
  const ids = Object.keys(figures).filter((id) => !Number.isInteger(figures[id]));
  return Object.fromEntries(ids.map((id) => [`${field}.${id}`, figures[id]]));
}

export function unknownIdFaults(
  field: string,
  byId: Record<string, unknown> | undefined,
  items: Items,
  kind: 'consumer' | 'depot',
): Fault[] {
  if (!byId) return [];
  const known = new Set(items.map(({ id }) => id));
  const [message, remedy] = [`The fleet has no such ${kind}.`, 'Remove it, or check its spelling.'];
  return Object.keys(byId)
    .filter((id) => !known.has(id))
    .map((id) => ({ field: `${field}.${id}`, value: byId[id], message, remedy }));
}

/** What is wrong between a fleet's fields, each of which is well formed. */
export function fleetFaults(fleet: Fleet): FleetFault[] {
  const faults: FleetFault[] = [];
  const add = (path: FleetFault['path'], value: unknown, message: string, remedy: string): void =>
    void faults.push({ path, value, message, remedy });
  const requireWhole = (path: FleetFault['path'], vehicles: number | undefined): void => {
    if (fleet.units !== 'whole' || vehicles === undefined || Number.isInteger(vehicles)) return;
    add(path, vehicles, 'Not a whole number of vehicles.', 'Round it, or set units to "divisible".');
  };
  const uniqueIds = (list: 'depots' | 'consumers'): Set<string> => {
    const ids = new Set<string>();
    fleet[list].forEach(({ id }, index) => {
      if (ids.has(id)) add([list, index, 'id'], id, 'This id is used twice.', 'Give each its own id.');
      ids.add(id);
    });
    return ids;
  };

  requireWhole(['size'], fleet.size);
  fleet.depots.forEach(({ capacity }, index) => requireWhole(['depots', index, 'capacity'], capacity));
  const depotIds = uniqueIds('depots');
  uniqueIds('consumers');
  fleet.consumers.forEach((consumer, index) => {
    const { depot, directRate, reserveRate } = consumer;
    const refuse = (field: 'depot' | 'reserveRate', message: string, remedy: string): void =>
      add(['consumers', index, field], consumer[field], message, remedy);
    if (!depotIds.has(depot)) refuse('depot', 'No such depot.', 'Add the depot, or name one that exists.');
    if (reserveRate > directRate) {
      const remedy = `Give at most directRate, ${directRate}.`;
      refuse('reserveRate', 'A vehicle sent later cannot serve more.', remedy);
    } else if (reserveRate > 0 && reserveRate < SMALLEST_FACTOR) {
      refuse('reserveRate', 'Too small.', `Give 0, or at least ${SMALLEST_FACTOR}.`);
    }
  });
  return faults;
}

/** Caught when the fleet is saved, rather than by the morning job when nobody is there. */
export function morningFaults(fleet: Fleet): Fault[] {
  const { morning, consumers, depots } = fleet;
  const ranges = typeof morning?.ranges === 'object' ? morning.ranges : undefined;
  return [
    ...fractionFaults(fleet, { 'morning.fleetSize': morning?.fleetSize }),
    ...unknownIdFaults('morning.pinned.direct', morning?.pinned?.direct, consumers, 'consumer'),
    ...unknownIdFaults('morning.pinned.reserve', morning?.pinned?.reserve, depots, 'depot'),
    ...unknownIdFaults('morning.ranges', ranges, consumers, 'consumer'),
  ];
}
