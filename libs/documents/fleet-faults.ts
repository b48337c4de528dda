import type { Fleet } from './fleet.js';
import { LIMITS } from './limits.js';
import { sizeOf, type Stock } from './vehicles.js';

/** A fault inside a fleet, with the way to it. */
export interface FleetFault {
  path: (string | number)[];
  value: unknown;
  message: string;
  remedy: string;
}

type Path = FleetFault['path'];
type Faults = Generator<FleetFault>;

/** What is wrong between a fleet's fields, each of which is well formed. */
export function fleetFaults(fleet: Fleet): FleetFault[] {
  return [
    ...whole(fleet, ['size'], fleet.size),
    ...depotFaults(fleet),
    ...consumerFaults(fleet),
    ...lendingFaults(fleet),
    ...kindFaults(fleet),
    ...hirerFaults(fleet),
    ...stockFaults(fleet, fleet.vehicles, ['size', fleet.size]),
    ...arcFaults(fleet),
  ];
}

/** For the fleet's own list of vehicles, or a day's. */
export function* stockFaults(
  fleet: Fleet,
  stock: Stock | undefined,
  [sizeField, size]: [string, number | undefined],
): Faults {
  if (!stock) return;
  const depots = idsOf(fleet.depots);
  yield* repeats('vehicles', stock);
  for (const [index, { id, count, kind, depot }] of stock.entries()) {
    const at = (field: string): Path => ['vehicles', index, field];
    yield* whole(fleet, at('count'), count);
    yield* knownKind(fleet, at('kind'), kind);
    yield* knownDepot(depots, at('depot'), depot);
    if (id === undefined) continue;
    if (count !== undefined && count !== 1)
      yield fault(at('count'), count, 'A name stands for one vehicle.', 'Leave out the count, or the id.');
    if (fleet.units !== 'whole')
      yield fault(
        at('id'),
        id,
        'A named vehicle cannot be divided.',
        'Set units to "whole", or leave it out.',
      );
  }
  const listed = sizeOf(stock);
  if (listed > LIMITS.vehicles)
    yield fault(['vehicles'], listed, 'Too many vehicles.', `Keep at most ${LIMITS.vehicles}.`);
  else if (size !== undefined && Math.abs(size - listed) > size * 1e-12)
    yield fault([sizeField], size, `The vehicles add up to ${listed}.`, `Give ${listed}, or leave it out.`);
}

function* depotFaults(fleet: Fleet): Faults {
  for (const [index, { capacity }] of fleet.depots.entries())
    yield* whole(fleet, ['depots', index, 'capacity'], capacity);
  yield* repeats('depots', fleet.depots);
}

function* consumerFaults(fleet: Fleet): Faults {
  const depots = idsOf(fleet.depots);
  yield* repeats('consumers', fleet.consumers);
  for (const [index, { depot, kind, directRate, reserveRate }] of fleet.consumers.entries()) {
    if (!depots.has(depot)) yield* knownDepot(depots, ['consumers', index, 'depot'], depot);
    if (kind !== undefined) yield* knownKind(fleet, ['consumers', index, 'kind'], kind);
    const badRate = (message: string, remedy: string): FleetFault =>
      fault(['consumers', index, 'reserveRate'], reserveRate, message, remedy);
    if (reserveRate > directRate)
      yield badRate('A vehicle sent later cannot serve more.', `Give at most directRate, ${directRate}.`);
    else if (reserveRate > 0 && reserveRate < LIMITS.smallestFactor)
      yield badRate('Too small.', `Give 0, or at least ${LIMITS.smallestFactor}.`);
  }
}

function* lendingFaults({ depots }: Fleet): Faults {
  const known = idsOf(depots);
  for (const [index, { id, lendsTo = {} }] of depots.entries()) {
    for (const borrower of Object.keys(lendsTo).filter((other) => other === id || !known.has(other))) {
      const message = borrower === id ? 'A depot cannot lend to itself.' : 'No such depot.';
      const path = ['depots', index, 'lendsTo', borrower];
      yield fault(path, lendsTo[borrower], message, 'Name another depot of the fleet.');
    }
  }
}

function* kindFaults(fleet: Fleet): Faults {
  const { kinds = [] } = fleet;
  yield* repeats('kinds', kinds);
  for (const [index, { id, standsInFor = {} }] of kinds.entries()) {
    for (const other of Object.keys(standsInFor)) {
      const path = ['kinds', index, 'standsInFor', other];
      if (other === id) yield fault(path, other, 'A kind cannot stand in for itself.', 'Name another.');
      else yield* knownKind(fleet, path, other);
    }
  }
}

function* hirerFaults(fleet: Fleet): Faults {
  const { hire = [] } = fleet;
  const depots = idsOf(fleet.depots);
  yield* repeats('hire', hire);
  for (const [index, { id, limit, kind, depots: supplied = [] }] of hire.entries()) {
    if (depots.has(id))
      yield fault(['hire', index, 'id'], id, 'A depot has this id.', 'Give each its own id.');
    yield* whole(fleet, ['hire', index, 'limit'], limit);
    yield* knownKind(fleet, ['hire', index, 'kind'], kind);
    for (const [at, depot] of supplied.entries())
      yield* knownDepot(depots, ['hire', index, 'depots', at], depot);
  }
}

/** Every way for one pool or hirer to serve another's consumers is an arc of each allocation's flow. */
function* arcFaults({ depots, kinds = [], hire = [] }: Fleet): Faults {
  if (kinds.length + hire.length === 0) return;
  const routes = depots.reduce((sum, { lendsTo = {} }) => sum + 1 + Object.keys(lendsTo).length, 0);
  const uses = kinds.reduce((sum, { standsInFor = {} }) => sum + 2 + Object.keys(standsInFor).length, 0);
  const arcs = routes * uses + hire.length * depots.length * (kinds.length + 1);
  if (arcs <= LIMITS.arcs) return;
  const message = `Its depots, loans, kinds and hirers give more than ${LIMITS.arcs} ways to serve a load.`;
  yield fault([kinds.length > 0 ? 'kinds' : 'hire'], arcs, message, 'List fewer loans, or split the fleet.');
}

function* whole({ units }: Fleet, path: Path, vehicles: number | undefined): Faults {
  if (units !== 'whole' || vehicles === undefined || Number.isInteger(vehicles)) return;
  yield fault(path, vehicles, 'Not a whole number of vehicles.', 'Round it, or set units to "divisible".');
}

function* knownDepot(depots: Set<string>, path: Path, depot: string | undefined): Faults {
  if (depot !== undefined && !depots.has(depot))
    yield fault(path, depot, 'No such depot.', 'Add the depot, or name one that exists.');
}

export function* knownKind({ kinds = [] }: Fleet, path: Path, kind: string | undefined): Faults {
  if (kind === undefined || kinds.some(({ id }) => id === kind)) return;
  const others = kinds.length > 0 ? `, or name one of ${kinds.map(({ id }) => `"${id}"`).join(', ')}` : '';
  yield fault(path, kind, 'No such kind.', `Add it to the fleet's kinds${others}.`);
}

function* repeats(list: string, items: readonly { id?: string }[]): Faults {
  const seen = new Set<string>();
  for (const [index, { id }] of items.entries()) {
    if (id === undefined) continue;
    if (seen.has(id)) yield fault([list, index, 'id'], id, 'This id is used twice.', 'Give each its own id.');
    seen.add(id);
  }
}

function idsOf(items: readonly { id: string }[]): Set<string> {
  return new Set(items.map(({ id }) => id));
}

function fault(path: Path, value: unknown, message: string, remedy: string): FleetFault {
  return { path, value, message, remedy };
}
