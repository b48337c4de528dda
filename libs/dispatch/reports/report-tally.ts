import type { Day } from '#rules/day/day.js';
import type { ConsumerResult, DayResult, DepotResult, Report } from '#documents/report.js';
import { sumByDepot } from '#rules/sending/network.js';
import { exceeds, minus, roundUp } from '#rules/tolerances.js';
import { unmetIn } from '#rules/ledgers/demand-ledger.js';
import { waitingIn } from '#rules/ledgers/vehicle-ledger.js';
import type { Ledgers } from '#rules/ledgers/accounts.js';
import { CostTally } from './cost-tally.js';
import { OutcomeTally } from './outcome-tally.js';

/** What a consumer lacks, and what a reserve vehicle does for it. */
interface Need {
  unmet: number;
  weight: number;
  reserveRate: number;
}

/** Adds up finished days, oldest first, so that no more than one is in memory. */
export class ReportTally {
  private readonly days: DayResult[] = [];
  private readonly consumers = new Map<string, ConsumerResult>();
  private readonly depots = new Map<string, DepotResult>();

  private readonly outcomes = new OutcomeTally();
  private readonly costs = new CostTally();

  /** `presentId` gives the id that a consumer of that day has now. */
  add(state: Day, ledgers: Ledgers, presentId: (id: string) => string): void {
    const [{ date }, likely] = [state, state.plan?.likely];
    const own = this.outcomes.add(state, ledgers);
    const cost = this.costs.add(state, ledgers);
    const { fleet, network } = ledgers.roster;
    const [unmetAt, waiting] = [unmetIn(ledgers), waitingIn(ledgers)];
    const day = { date, demand: 0, unmet: 0, shortfall: 0, idleReserve: 0, idleDirect: 0 };
    const cameBack = sumByDepot(network, ledgers.trips);
    const needs = fleet.depots.map((): Need[] => []);
    // Two that have since been merged count a day once.
    const [asking, short] = [new Set<ConsumerResult>(), new Set<ConsumerResult>()];

    fleet.consumers.forEach(({ id, name, weight, directRate, reserveRate }, at) => {
      const [demand, unmet] = [ledgers.requests[at], unmetAt[at]];
      const needed = network.whole ? roundUp(demand / directRate) : demand / directRate;
      day.idleDirect += Math.max(0, ledgers.direct[at] - needed);
      if (demand === 0) return;
      const result = this.consumer(presentId(id), name);
      for (const sums of [day, result]) {
        sums.demand += own.demand[at];
        sums.unmet += own.unmet[at];
      }
      day.shortfall += weight * unmet;
      asking.add(result);
      if (unmet > 0) short.add(result);
      if (unmet > 0 && reserveRate > 0 && !ledgers.overridden.has(at))
        needs[network.depotOf[at]].push({ unmet, weight, reserveRate });
    });
    for (const result of asking) result.daysAsking++;
    for (const result of short) result.daysShort++;

    fleet.depots.forEach(({ id, name }, at) => {
      const result = this.depot(id, name);
      const idle = minus(waiting[at], cameBack[at]);
      result.idleReserve += idle;
      day.idleReserve += idle;
      if (waiting[at] > 0 || needs[at].length === 0) return;
      const { saves, serves } = oneMoreVehicle(needs[at], network.whole);
      result.daysRunOut++;
      result.oneMoreVehicleSaves += saves;
      result.oneMoreVehicleServes += serves;
    });
    this.days.push({
      ...day,
      ...((state.carried ?? state.carriedOn ?? state.settlements) && { outcomes: own.outcomes }),
      ...(cost > 0 && { cost }),
      ...(likely && {
        likelyServedShare: likely.servedShare,
        likelyHeld: !exceeds(day.shortfall, likely.shortfall),
      }),
    });
  }

  report(): Report {
    const consumers = [...this.consumers.values()]
      .filter(({ daysShort }) => daysShort > 0)
      .sort((first, second) => second.daysShort - first.daysShort || second.unmet - first.unmet);
    return {
      days: this.days,
      consumers,
      depots: [...this.depots.values()],
      ...(this.days.some(({ outcomes }) => outcomes) && { outcomes: this.outcomes.total() }),
      ...this.costs.totals(),
    };
  }

  private consumer(id: string, name: string | undefined): ConsumerResult {
    const result = this.consumers.get(id) ?? { id, demand: 0, unmet: 0, daysAsking: 0, daysShort: 0 };
    this.consumers.set(id, Object.assign(result, { name }));
    return result;
  }

  private depot(id: string, name: string | undefined): DepotResult {
    const result = this.depots.get(id) ?? {
      id,
      idleReserve: 0,
      daysRunOut: 0,
      oneMoreVehicleSaves: 0,
      oneMoreVehicleServes: 0,
    };
    this.depots.set(id, Object.assign(result, { name }));
    return result;
  }
}

/** A whole vehicle goes to one consumer. A divisible one is shared among the neediest. */
function oneMoreVehicle(needs: Need[], whole: boolean): { saves: number; serves: number } {
  const worthOf = ({ unmet, weight, reserveRate }: Need): number =>
    weight * (whole ? Math.min(unmet, reserveRate) : reserveRate);
  let [left, saves, serves] = [1, 0, 0];
  for (const { unmet, weight, reserveRate } of needs.sort(
    (first, second) => worthOf(second) - worthOf(first),
  )) {
    const load = Math.min(unmet, left * reserveRate);
    saves += weight * load;
    serves += load;
    left -= load / reserveRate;
    if (whole || left <= 0) break;
  }
  return { saves, serves };
}
