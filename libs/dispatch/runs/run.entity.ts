import { EntitySchema, type EntityManager } from 'typeorm';
import type { Plan, PlanRecord } from '#documents/plan.js';
import type { DayOptions } from '#documents/planning-options.js';
import type { Run, WorkStatus } from '#documents/run.js';
import { Refusal } from '#documents/refusal.js';

export interface RunRow {
  id: string;
  /** Orders runs by creation, whatever the clocks say. */
  number: number;
  fleet: string;
  date: string;
  fleetVersion: number;
  /** The end of the fleet's log when the run was accepted. */
  startPosition: number;
  options: DayOptions;
  fix: boolean;
  actor: string;
  /** Null for the morning job's runs. */
  keyId: string | null;
  status: WorkStatus;
  cancelRequested: boolean;
  iterations: number;
  plan: Plan | null;
  solverVersion: string | null;
  historyPosition: number | null;
  fixed: boolean;
  notFixedReason: string | null;
  error: string | null;
  createdAt: Date;
  finishedAt: Date | null;
}

export const RunEntity = new EntitySchema<RunRow>({
  name: 'runs',
  columns: {
    id: { type: 'uuid', primary: true },
    number: { type: 'bigint', insert: false },
    fleet: { type: 'text' },
    // Declared as text, so that TypeORM does not pass it through a local-time Date.
    date: { type: 'text' },
    fleetVersion: { type: 'integer', name: 'fleet_version' },
    startPosition: { type: 'integer', name: 'start_position' },
    options: { type: 'json' },
    fix: { type: 'boolean' },
    actor: { type: 'text' },
    keyId: { type: 'uuid', name: 'key_id', nullable: true },
    status: { type: 'text' },
    cancelRequested: { type: 'boolean', name: 'cancel_requested' },
    iterations: { type: 'integer' },
    plan: { type: 'json', nullable: true },
    solverVersion: { type: 'text', name: 'solver_version', nullable: true },
    historyPosition: { type: 'integer', name: 'history_position', nullable: true },
    fixed: { type: 'boolean' },
    notFixedReason: { type: 'text', name: 'not_fixed_reason', nullable: true },
    error: { type: 'text', nullable: true },
    createdAt: { type: 'timestamptz', name: 'created_at' },
    finishedAt: { type: 'timestamptz', name: 'finished_at', nullable: true },
  },
});

export async function requireRun(manager: EntityManager, id: string): Promise<RunRow> {
  const row = await manager.findOneBy(RunEntity, { id });
  if (!row) throw new Refusal('not-found', `There is no run ${id}.`, 'Check the id.');
  return row;
}

export function toRun(row: RunRow): Run {
  const { id, fleet, date, status, options, fix, fixed, notFixedReason, plan, error, iterations, actor } =
    row;
  const times = { createdAt: row.createdAt.toISOString(), finishedAt: row.finishedAt?.toISOString() ?? null };
  return {
    id,
    fleet,
    date,
    fleetVersion: row.fleetVersion,
    status,
    options,
    fix,
    fixed,
    notFixedReason,
    plan,
    error,
    iterations,
    actor,
    ...times,
  };
}

/** Undefined while the run has no plan. */
export function planRecordOf(row: RunRow, reason: string | null): PlanRecord | undefined {
  const { id, plan, options, fleetVersion, historyPosition, solverVersion } = row;
  if (plan === null || historyPosition === null || solverVersion === null) return undefined;
  return { plan, options, fleetVersion, historyPosition, solverVersion, run: id, reason };
}
