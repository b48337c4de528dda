import type { Fleet } from '#documents/fleet.js';
import type { DayOptions } from '#documents/planning-options.js';
import { sizeOf, type Stock, type VehicleEntry } from '#documents/vehicles.js';
import { defined } from '../figures.js';
import type { Fault } from '../rejection.js';
import { minus, plus } from '../tolerances.js';

/** Vehicles that a day has to do without, or gains. */
export interface StockChange {
  vehicles: number;
  name?: string;
  kind?: string;
  depot?: string;
}

/** The vehicles that a plan with these options has. In a fleet with kinds, each entry has its kind. */
export function stockOf(
  fleet: Fleet,
  { vehicles, fleetSize }: Pick<DayOptions, 'vehicles' | 'fleetSize'>,
): Stock {
  const first = fleet.kinds?.at(0)?.id;
  const listed = vehicles ?? fleet.vehicles ?? [{ count: fleetSize ?? fleet.size }];
  const stock = first === undefined ? listed : listed.map((entry) => ({ kind: first, ...entry }));
  return fleetSize === undefined ? stock : resized(stock, fleetSize);
}

/** Whether a number alone would say all. */
export function isPlainStock(stock: Stock): boolean {
  return stock.every(({ id, kind, depot }) => id === undefined && kind === undefined && depot === undefined);
}

export function poolCountOf(stock: Stock): number {
  return new Set(stock.filter(({ count }) => count !== 0).map(({ kind, depot }) => `${kind}\0${depot}`)).size;
}

/** Vehicles that have no name are taken from the entries that fit best, and of those the last listed. */
export function without(stock: Stock, { vehicles, name, kind, depot }: StockChange): Stock {
  if (name !== undefined) return stock.filter(({ id }) => id !== name);
  const misfit = (entry: VehicleEntry): number =>
    (depot === undefined || entry.depot === depot ? 0 : entry.depot === undefined ? 2 : 4) +
    (entry.id === undefined ? 0 : 1);
  const fitting = stock.filter((entry) => kind === undefined || entry.kind === kind).reverse();
  const counts = new Map<VehicleEntry, number>();
  let left = vehicles;
  for (const entry of fitting.sort((first, second) => misfit(first) - misfit(second))) {
    if (left === 0) break;
    counts.set(entry, minus(entry.count ?? 1, left));
    left = minus(left, entry.count ?? 1);
  }
  return stock
    .filter((entry) => counts.get(entry) !== 0)
    .map((entry) => (counts.has(entry) ? { ...entry, count: counts.get(entry) } : entry));
}

/** They stand at their depot only in a fleet whose vehicles do. */
export function including(
  stock: Stock,
  { vehicles, name, kind, depot }: StockChange,
  isPlaced: boolean,
): Stock {
  const entry = defined({ kind, depot: isPlaced ? depot : undefined });
  if (name !== undefined) return [...stock.filter(({ id }) => id !== name), { id: name, ...entry }];
  const same = stock.findIndex(
    (one) => one.id === undefined && one.kind === kind && one.depot === entry.depot,
  );
  if (same < 0) return [...stock, { ...entry, count: vehicles }];
  return stock.with(same, { ...entry, count: plus(stock[same].count ?? 1, vehicles) });
}

function resized(stock: Stock, size: number): Stock {
  const present = sizeOf(stock);
  const { kind, depot } = stock.at(-1) ?? {};
  if (minus(size, present) > 0)
    return including(stock, { vehicles: minus(size, present), kind, depot }, true);
  return without(stock, { vehicles: minus(present, size) });
}

/** With several pools, a number alone does not say which vehicles a day has. */
export function bareSizeFaults(fleet: Fleet, field: string, value: number | undefined): Fault[] {
  if (value === undefined || value === fleet.size || poolCountOf(stockOf(fleet, {})) <= 1) return [];
  const message = `The fleet has ${fleet.size} vehicles of several kinds or depots, and a number does not say which are meant.`;
  return [
    { field, value, message, remedy: "Enter an absence, or give the day's `vehicles` in its forecast." },
  ];
}
