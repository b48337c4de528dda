import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { DataSource } from 'typeorm';
import type { ManualPlan } from '#documents/day-commands.js';
import type { Day } from '#documents/day.js';
import { SOLVER_VERSION } from '#planning/solver-version.js';
import type { Caller } from '#platform/caller.js';
import { Clock } from '#platform/clock.js';
import { Transactions } from '#platform/transactions.js';
import { requireReplannable } from '#rules/day/guards.js';
import { FleetVersions } from '../fleets/fleet-versions.js';
import { withHistory } from '../history/with-history.js';
import { FleetLog, requireHead } from '../log/fleet-log.js';
import { QuickSolves } from '../runs/quick-solves.js';
import type { DayAddress } from './change-day.js';
import { DayDesk } from './day-desk.js';
import { optionsForDay, readDayFacts } from './day-options.js';
import { readDay } from './day-store.js';
import { fixPlan } from './fix-plan.js';

/** The dispatcher is waiting. A search cut short gives looser bounds, which are still true. */
const TIME_LIMIT_SECONDS = 10;

export class FixManualPlan extends Command<Day> {
  constructor(
    readonly caller: Caller,
    readonly address: DayAddress,
    readonly manual: ManualPlan,
  ) {
    super();
  }
}

@CommandHandler(FixManualPlan)
export class FixManualPlanHandler implements ICommandHandler<FixManualPlan> {
  constructor(
    private readonly database: DataSource,
    private readonly transactions: Transactions,
    private readonly log: FleetLog,
    private readonly fleets: FleetVersions,
    private readonly desk: DayDesk,
    private readonly solves: QuickSolves,
    private readonly clock: Clock,
  ) {}

  execute(command: FixManualPlan): Promise<Day> {
    return this.transactions.unlessAnswered(command.caller, () => this.assessAndFix(command));
  }

  private async assessAndFix({ caller, address: { fleetId, date }, manual }: FixManualPlan): Promise<Day> {
    // The proof is worked out before the fleet is locked, so that it holds nobody up.
    const { manager } = this.database;
    const { direct, reserve, reserveByKind, reason, ...given } = manual;
    await this.desk.catchUp(fleetId);
    const { position: startPosition } = await requireHead(manager, fleetId);
    const { version: fleetVersion, fleet } = await this.fleets.current(manager, fleetId);
    const { day: before } = await readDay(manager, fleetId, date);
    requireReplannable(before);
    const options = optionsForDay(given, before, await readDayFacts(manager, this.fleets, before, fleet));
    const bare = { fleet, date, ...options, timeLimitSeconds: TIME_LIMIT_SECONDS };
    const { problem, historyPosition } = await withHistory(
      manager,
      { fleetId, fleetVersion },
      bare,
      this.clock.now(),
    );
    const plan = await this.solves.run('assess', { problem, split: { direct, reserve, reserveByKind } });

    const record = {
      plan,
      options,
      fleetVersion,
      historyPosition,
      solverVersion: SOLVER_VERSION,
      run: null,
      reason,
    };
    return this.log.write(fleetId, caller, (turn) =>
      fixPlan(turn, { date, record, fleet, startPosition, picked: true }),
    );
  }
}
