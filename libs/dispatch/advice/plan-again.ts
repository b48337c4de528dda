import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { DataSource } from 'typeorm';
import type { AdviceItem } from '#documents/advice.js';
import { costOf } from '#documents/allocation.js';
import type { DayFact } from '#documents/event-data.js';
import type { Checkpoint } from '#documents/event.js';
import type { Fleet } from '#documents/fleet.js';
import { formatFigure } from '#documents/format-figure.js';
import { InputError } from '#documents/input-error.js';
import type { PlanningOptions } from '#documents/planning-options.js';
import { Refusal } from '#documents/refusal.js';
import { unseal } from '#event-log/event.js';
import { readEventPage } from '#event-log/read-events.js';
import { promisedTotalIn } from '#planning/bookings/promised.js';
import { Clock } from '#platform/clock.js';
import { isUnderWay, sincePlan, type Day } from '#rules/day/day.js';
import type { Replanning, Standing } from '#planning/plan-again.js';
import { discrepancy } from '#rules/discrepancy.js';
import { defined } from '#rules/figures.js';
import { ledgersOf } from '#rules/ledgers/ledgers.js';
import { presentLots } from '#rules/ledgers/transfers.js';
import { exceeds } from '#rules/tolerances.js';
import { SolverFailure } from '#solver-threads/solver-threads.js';
import { optionsForDay, orderBookOf, readDayFacts } from '../days/day-options.js';
import { fleetDate } from '../fleets/fleet-clock.js';
import { FleetVersions } from '../fleets/fleet-versions.js';
import { withHistory } from '../history/with-history.js';
import { QuickSolves } from '../runs/quick-solves.js';

/** Someone is waiting for the advice. */
const TIME_LIMIT_SECONDS = 10;

/** Says whether a day that is not yet under way should be planned again, since its bookings or its vehicles have changed. */
@Injectable()
export class PlanAgain {
  /** By the end of the log, so that a screen that reads the advice again costs no second plan. */
  private readonly known = new LRUCache<string, Promise<Replanning>>({ max: 200 });

  constructor(
    private readonly database: DataSource,
    private readonly fleets: FleetVersions,
    private readonly solves: QuickSolves,
    private readonly clock: Clock,
  ) {}

  async adviceOn(day: Day, head: Checkpoint): Promise<AdviceItem | undefined> {
    if (!day.plan || day.status === 'closed' || isUnderWay(day)) return undefined;
    const { manager } = this.database;
    const { version: fleetVersion, fleet } = await this.fleets.current(manager, day.fleet);
    const facts = await readDayFacts(manager, this.fleets, day, fleet);
    const book = orderBookOf(day, facts);
    const hasNewBook = discrepancy(
      [book.bookings ?? {}, book.carried],
      [day.plan.bookings ?? {}, day.plan.carried],
    );
    const hasOtherVehicles =
      sincePlan(day, day.breakdowns, day.absences, day.additions, day.adjustments).length > 0;
    if (!hasNewBook && !hasOtherVehicles) return undefined;

    const body = await this.optionsAgain(day, fleet, promisedTotalIn({ fleet, ...book }), hasOtherVehicles);
    const [now, key] = [this.clock.now(), `${head.hash} ${day.date} ${fleetDate(fleet, this.clock.now())}`];
    const tryIt = async (): Promise<Replanning> => {
      const bare = { fleet, date: day.date, ...optionsForDay(body, day, facts) };
      const { problem } = await withHistory(manager, { fleetId: day.fleet, fleetVersion }, bare, now);
      const standing = standingOf(day, await this.fleets.ofDay(manager, day), facts.presentId);
      return this.solves.run('replan', { problem, standing });
    };
    const trying = this.known.get(key) ?? tryIt();
    this.known.set(key, trying);
    try {
      return itemFor(await trying, day, body, hasNewBook ? 'bookings' : 'vehicles');
    } catch (error) {
      this.known.delete(key);
      // A plan that cannot be made now is no advice.
      if (error instanceof InputError || error instanceof Refusal || error instanceof SolverFailure)
        return undefined;
      throw error;
    }
  }

  /** Those of the present plan, less what the day supplies by itself. */
  private async optionsAgain(
    day: Day,
    fleet: Fleet,
    promised: number,
    hasOtherVehicles: boolean,
  ): Promise<PlanningOptions> {
    const { position } = day.planOrigin!;
    const { items } = await readEventPage(
      this.database.manager,
      { stream: day.fleet, after: position - 1 },
      1,
    );
    const { options } = unseal<DayFact & { type: 'PlanFixed' }>(items[0]).data;
    const { method, ranges, pinned, hedge, totalDemand, fleetSize } = options;
    const isAllPinned = Object.keys(pinned?.direct ?? {}).length === fleet.consumers.length;
    return defined({
      ...{ method, ranges, hedge, pinned: isAllPinned || day.plan!.warnings ? undefined : pinned },
      totalDemand:
        totalDemand === undefined || day.forecast?.totalDemand !== undefined
          ? undefined
          : Math.max(totalDemand, promised),
      fleetSize:
        hasOtherVehicles || options.vehicles || day.forecast?.fleetSize !== undefined ? undefined : fleetSize,
      timeLimitSeconds: Math.min(options.timeLimitSeconds ?? Infinity, TIME_LIMIT_SECONDS),
    });
  }
}

function standingOf(day: Day, pinned: Fleet, presentId: (id: string) => string = (id) => id): Standing {
  const placements = presentLots(ledgersOf(day, pinned)).map(({ vehicles, kind, hirer, at }) => ({
    ...(at.consumer === undefined ? { depot: at.depot } : { consumer: presentId(at.consumer) }),
    ...{ vehicles, kind, hirer },
  }));
  return { placements, cost: (day.plan!.cost ?? 0) + costOf(day.allocation) };
}

function itemFor(
  { saves, costs, secures }: Replanning,
  day: Day,
  body: PlanningOptions,
  changed: string,
): AdviceItem | undefined {
  const pays = (gain: number): boolean => exceeds(gain, Math.max(0, costs));
  if (!pays(saves) && !pays(secures)) return undefined;
  const gain = pays(saves)
    ? `lowers the expected shortfall by ${formatFigure(saves)}`
    : `sets vehicles aside for bookings that are worth ${formatFigure(secures)}`;
  return {
    kind: 'plan',
    sentence: `Plan the day again, since its ${changed} have changed. That ${gain}${costs > 0 ? `, at a cost of ${formatFigure(costs)}` : ''}.`,
    saves: pays(saves) ? saves : secures,
    costs,
    commands: [{ method: 'POST', path: `/v1/fleets/${day.fleet}/days/${day.date}/runs`, body }],
  };
}
