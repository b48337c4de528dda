import type { ReactNode } from 'react';
import type { Plan } from '#client/schema.js';
import { count, formatFigure, sumBy, sumOf } from '../../text/figures.js';
import { METHOD_NAMES } from '../../text/names.js';
import { Card } from '../../ui/card.js';
import { Empty } from '../../ui/states.js';
import { carryPlan } from '../carry-ids.js';
import { morningInstructions } from '../moves.js';
import { BookedDemand } from '../requests/demand-columns.js';
import { isUnderWayOrOver } from '../stage.js';
import { Lines } from '../timeline/instructions.js';
import type { DayInFleet } from '../use-day.js';
import { Drafts } from './drafts.js';
import { OwnNumbers } from './own-numbers.js';
import { PlanForm, useMayPlan } from './plan-form.js';
import { PlanTables } from './plan-tables.js';
import { RunStatus } from './run-status.js';
import { usePlanCells } from './use-plan-cells.js';
import { isHandMade, useRuns } from './use-runs.js';

const MOST_COMPARED = 2;
const MOST_LINES = 12;

/** All that a day without a plan needs. */
export function FirstPlan(props: DayInFleet): ReactNode {
  const latest = useRuns(props.day).at(-1);
  if (!useMayPlan(props.day))
    return props.day.requests ? <BookedDemand {...props} /> : <Empty title="This day has no plan" />;
  return (
    <div className="narrow stack">
      <PlanForm {...props} level="first" />
      {latest && <RunStatus key={latest.id} run={latest} />}
      <BookedDemand {...props} />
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
          {isUnderWayOrOver(day) && 'Requests have come, so it can no longer be replaced.'}
        </p>
      )}
      {plan && <Morning {...props} plan={day.plan!} />}
      {mayPlan && (
        <div className="halves even">
          <PlanForm {...props} level="drafts" />
          <OwnNumbers
            {...props}
            plan={inRowCodes(asItStands(props), planOrigin?.fleetVersion)}
            cells={cells}
          />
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

/** The plan with the breakdowns, additions and loans since, which one made by hand starts from. */
function asItStands({ day: { plan }, outcome: { consumers, depots } }: DayInFleet): Plan | null {
  const direct = Object.fromEntries(consumers.map(({ id, direct }) => [id, direct]));
  const reserve = Object.fromEntries(depots.map(({ id, unused }) => [id, unused]));
  const hired = sumBy(plan?.hired ?? [], ({ vehicles }) => vehicles);
  return plan && { ...plan, direct, reserve, fleetSize: sumOf(direct) + sumOf(reserve) - hired };
}

function Morning({ plan, words }: DayInFleet & { plan: Plan }): ReactNode {
  const lines = morningInstructions(plan, words);
  return (
    <>
      {plan.warnings && <p className="note warn">{plan.warnings.join(' ')}</p>}
      {lines.length > 0 && (
        <Card
          title="Which go where"
          actions={
            Boolean(plan.cost) && <small>Loans, stand-ins and hiring cost {words.cost(plan.cost!)}</small>
          }
        >
          <Lines lines={lines} most={MOST_LINES} />
        </Card>
      )}
    </>
  );
}
