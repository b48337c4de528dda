import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { Plan, PlanRecord } from '#documents/plan.js';
import type { WorkStatus } from '#documents/run.js';
import { SOLVER_VERSION } from '#planning/solver-version.js';
import { Clock } from '#platform/clock.js';
import type { Lease } from '#platform/leases.js';
import { Refusal } from '#documents/refusal.js';
import { Rejection } from '#rules/rejection.js';
import { fixPlan } from '../days/fix-plan.js';
import { FleetVersions } from '../fleets/fleet-versions.js';
import { FleetLog, type FleetTurn } from '../log/fleet-log.js';
import { RunLeases } from './run-leases.js';
import { planRecordOf, RunEntity, type RunRow } from './run.entity.js';

export type RunOutcome = { plan: Plan; historyPosition: number } | { error: string };

/** Answers with how the run ended, or with nothing if another worker has taken it over. */
export class FinishRun extends Command<WorkStatus | undefined> {
  constructor(
    readonly run: RunRow,
    readonly lease: Lease,
    readonly outcome: RunOutcome,
  ) {
    super();
  }
}

@CommandHandler(FinishRun)
export class FinishRunHandler implements ICommandHandler<FinishRun> {
  constructor(
    private readonly log: FleetLog,
    private readonly fleets: FleetVersions,
    private readonly leases: RunLeases,
    private readonly clock: Clock,
  ) {}

  execute({ run, lease, outcome }: FinishRun): Promise<WorkStatus | undefined> {
    return this.log.write(
      run.fleet,
      { actor: run.actor, keyId: run.keyId },
      async (turn) => {
        const held = await this.leases.hold(turn.manager, lease);
        if (!held) return undefined;

        const status = held.cancelRequested ? 'cancelled' : 'error' in outcome ? 'failed' : 'succeeded';
        const ending = {
          ...outcome,
          status,
          solverVersion: SOLVER_VERSION,
          finishedAt: this.clock.now(),
        } as const;
        const record = planRecordOf({ ...run, ...ending }, null);
        const fixing =
          record && run.fix && status === 'succeeded' ? await this.tryToFix(turn, run, record) : {};
        await turn.manager.update(RunEntity, { id: run.id }, { ...ending, ...fixing });
        return status;
      },
      { evenIfArchived: true },
    );
  }

  private async tryToFix(
    turn: FleetTurn,
    { date, startPosition }: RunRow,
    record: PlanRecord,
  ): Promise<{ fixed: true } | { notFixedReason: string }> {
    const fleet = await this.fleets.at(turn.manager, turn.fleetId, record.fleetVersion);
    try {
      await fixPlan(turn, { date, record, fleet, startPosition, picked: false });
      return { fixed: true };
    } catch (error) {
      if (error instanceof Refusal || error instanceof Rejection) return { notFixedReason: error.message };
      throw error;
    }
  }
}
