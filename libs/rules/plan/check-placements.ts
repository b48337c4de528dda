import type { Fleet } from '#documents/fleet.js';
import type { Plan } from '#documents/plan.js';
import { entryOf, figureOf } from '#documents/values.js';
import { sizeOf, type Stock } from '#documents/vehicles.js';
import { discrepancy } from '../discrepancy.js';
import { sumById } from '../figures.js';
import { limitOf, standInCost } from '../sending/pools.js';
import { differs, exceeds, minus } from '../tolerances.js';
import { describePlacements, locate, poolKey, type Located } from './placements.js';
import { isPlainStock } from './stock.js';

/** Why the day's vehicles cannot go where the plan puts them, or its figures do not follow from that. */
export function placementFault(plan: Plan, fleet: Fleet, stock: Stock): string | undefined {
  const { placements, direct, reserve, reserveByKind, away, loans, standIns, hired, cost } = plan;
  if (!placements) {
    const needsThem = !isPlainStock(stock) || [reserveByKind, loans, standIns, hired].some(Boolean);
    return needsThem ? 'The plan does not say which vehicles go where.' : undefined;
  }
  const located = locate(fleet, placements);
  const stated = { direct, reserve, reserveByKind, placements, away, loans, standIns, hired, cost };
  return (
    located.map((one) => routeFault(one, fleet)).find(Boolean) ??
    limitFault(located, fleet) ??
    stockFault(located, stock, !differs(plan.fleetSize, sizeOf(stock))) ??
    discrepancy(stated, describePlacements(fleet, stock, placements))
  );
}

function routeFault(
  { consumer, depot, vehicles, kind, from, hirer, to, needed }: Located,
  fleet: Fleet,
): string | undefined {
  const { kinds = [], hire = [], depots, units } = fleet;
  const where = `"${consumer ?? depot}"`;
  if (
    (consumer === undefined) === (depot === undefined) ||
    (units === 'whole' && !Number.isInteger(vehicles))
  )
    return `The plan's placement at ${where} is not well formed.`;
  if (kind === undefined ? kinds.length > 0 : !kinds.some(({ id }) => id === kind))
    return `The plan's vehicles at ${where} have none of the fleet's kinds.`;
  if (standInCost(fleet, kind, needed) === undefined)
    return `The plan sends a "${kind}" to ${where}, which needs a "${needed}".`;
  if (from !== undefined && entryOf(depots.find(({ id }) => id === from)?.lendsTo, to) === undefined)
    return `The plan moves vehicles from "${from}" to "${to}", to which it does not lend.`;
  if (hirer === undefined) return undefined;
  const terms = hire.find(({ id }) => id === hirer);
  const supplies =
    terms && from === undefined && (terms.kind ?? kind) === kind && (terms.depots?.includes(to) ?? true);
  return supplies ? undefined : `The plan hires a vehicle for ${where} that "${hirer}" does not supply.`;
}

function limitFault(located: Located[], { hire = [] }: Fleet): string | undefined {
  const hired = sumById(located.map(({ hirer = '', vehicles }) => [hirer, vehicles]));
  const over = hire.find((hirer) => exceeds(figureOf(hired, hirer.id), limitOf(hirer)));
  return over && `The plan hires more than the ${limitOf(over)} that "${over.id}" supplies.`;
}

function stockFault(located: Located[], stock: Stock, usesAll: boolean): string | undefined {
  const standing = sumById(stock.map(({ depot, kind, count = 1 }) => [poolKey(depot, kind), count]));
  const own = located.filter(({ hirer }) => hirer === undefined);
  const drawn = (some: Located[]): Record<string, number> =>
    sumById(some.map(({ from, to, kind, vehicles }) => [poolKey(from ?? to, kind), vehicles]));
  const [lent, used] = [drawn(own.filter(({ from }) => from !== undefined)), drawn(own)];
  const free = new Map<string | undefined, number>();
  for (const key of new Set([...Object.keys(used), ...Object.keys(standing)])) {
    const [depot, kind] = (JSON.parse(key) as (string | null)[]).map((part) => part ?? undefined);
    if (depot === undefined) continue;
    const there = figureOf(standing, key);
    if (exceeds(figureOf(lent, key), there))
      return `The plan lends vehicles that depot "${depot}" does not have.`;
    if (usesAll && exceeds(there, figureOf(used, key)))
      return `The plan leaves out vehicles of depot "${depot}".`;
    free.set(kind, (free.get(kind) ?? 0) + minus(figureOf(used, key), there));
    if (exceeds(free.get(kind)! + there, figureOf(standing, poolKey(undefined, kind)) + there))
      return `The plan uses vehicles at depot "${depot}" that are not there.`;
  }
  return undefined;
}
