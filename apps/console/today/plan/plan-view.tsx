import type { ReactNode } from 'react';
import type { Plan } from '../../api/schema.js';
import { count, formatFigure, sumOf } from '../../text/figures.js';
import { METHOD_NAMES } from '../../text/names.js';
import { Empty } from '../../ui/states.js';
import { carryPlan } from '../carry-ids.js';
import type { DayInFleet } from '../use-day.js';
import { Drafts } from './drafts.js';
import { OwnNumbers } from './own-numbers.js';
import { PlanForm, useMayPlan } from './plan-form.js';
import { PlanTables } from './plan-tables.js';
import { RunStatus } from './run-status.js';
import { usePlanCells } from './use-plan-cells.js';
import { isHandMade, useRuns } from './use-runs.js';

const MOST_COMPARED = 2;

/** All that a day without a plan needs. */
export function FirstPlan(props: DayInFleet): ReactNode {
  const latest = useRuns(props.day).at(-1);
  if (!useMayPlan(props.day)) return <Empty title="This day has no plan" />;
  return (
    <div className="narrow stack">
      <PlanForm {...props} level="first" />
      {latest && <RunStatus key={latest.id} run={latest} />}
    </div>
  );
}

export function PlanView(props: DayInFleet): ReactNode {
  const { day, renames, words } = props;
  const { planOrigin } = day;
  const mayPlan = useMayPlan(day);
  // A new plan is for the fleet as it is now, which may have changed since the fixed one.
  const fleet = mayPlan ? props.latest : props.fleet;
  const inRowCodes = (made: Plan | null, from: number = 0): Plan | null =>
    made && carryPlan(made, { renames, from, to: fleet.version });
  const plan = inRowCodes(day.plan, planOrigin?.fleetVersion);
  const cells = usePlanCells(props);
  const runs = useRuns(day);
  const latest = runs.at(-1);
  const planned = runs.filter((run) => run.plan !== null);
  const drafts = planned.filter(({ id }) => id !== planOrigin?.run);
  const fixedRun = runs.find(({ id }) => id === planOrigin?.run);
  if (!mayPlan && !plan && !latest) return <Empty title="This day has no plan" />;
  return (
    <>
      {plan && (
        <p className="note">
          <strong>
            {count(sumOf(plan.direct), 'vehicle')} go direct, and {formatFigure(sumOf(plan.reserve))} wait at
            the depots.
          </strong>{' '}
          {METHOD_NAMES[fixedRun && isHandMade(fixedRun) ? 'manual' : plan.method]}, for{' '}
          {plan.totalDemandEstimated && 'an estimated '}
          {words.demand(plan.totalDemand)}. Fixed by <bdi>{planOrigin?.actor}</bdi>.{' '}
          {day.requests && 'Requests have come, so it can no longer be replaced.'}
        </p>
      )}
      {mayPlan && (
        <div className="halves even">
          <PlanForm {...props} level="drafts" />
          <OwnNumbers {...props} plan={plan} cells={cells} />
        </div>
      )}
      {latest && <RunStatus key={latest.id} run={latest} />}
      {drafts.length > 0 && <Drafts day={day} runs={planned} mayFix={mayPlan} />}
      <PlanTables
        fleet={fleet}
        plan={plan}
        drafts={drafts
          .slice(-MOST_COMPARED)
          .map((run) => ({ ...run, plan: inRowCodes(run.plan, run.fleetVersion) }))}
        cells={mayPlan ? cells : undefined}
      />
    </>
  );
}
