import type { Report, Supply } from '#documents/report.js';
import { PAIRED } from '#rules/day/allocation-state.js';
import type { Day } from '#rules/day/day.js';
import { defined, unlessEmpty } from '#rules/figures.js';
import type { Ledgers } from '#rules/ledgers/accounts.js';
import { hireCostOf, standInCostOf } from '#rules/plan/placements.js';
import type { Loan } from '#documents/allocation.js';
import { plus } from '#rules/tolerances.js';

/** Adds up what was borrowed, stood in and hired, in the morning or later, at each day's own prices. */
export class CostTally {
  private readonly lists = {
    loans: new Map<string, Supply>(),
    standIns: new Map<string, Supply>(),
    hired: new Map<string, Supply>(),
  };
  private subcontractCost: number = 0;

  /** Gives the day's cost. */
  add({ plan, allocation }: Day, { roster, settlements }: Ledgers): number {
    const priceOf = {
      loans: (pair: Loan) => pair.vehicles * roster.loanCost(pair.from, pair.to),
      standIns: (pair: Loan) => standInCostOf(roster.fleet, [pair]),
      hired: (pair: Loan) => hireCostOf(roster.fleet, [pair]),
    };
    const subcontracts = settlements.reduce((sum, { cost = 0 }) => sum + cost, 0);
    this.subcontractCost += subcontracts;
    let cost = subcontracts;
    for (const list of PAIRED) {
      for (const pair of [...(plan?.[list] ?? []), ...(allocation?.[list] ?? [])]) {
        const [key, price] = [JSON.stringify([pair.from, pair.to]), priceOf[list](pair)];
        const { vehicles = 0, cost: before = 0 } = this.lists[list].get(key) ?? {};
        this.lists[list].set(key, { ...pair, vehicles: plus(vehicles, pair.vehicles), cost: before + price });
        cost += price;
      }
    }
    return cost;
  }

  totals(): Pick<Report, (typeof PAIRED)[number] | 'subcontractCost'> {
    const lists = PAIRED.map((list) => [list, unlessEmpty([...this.lists[list].values()])] as const);
    return defined({ ...Object.fromEntries(lists), subcontractCost: this.subcontractCost || undefined });
  }
}
