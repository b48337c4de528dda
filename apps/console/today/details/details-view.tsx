import type { ReactNode } from 'react';
import type { Plan } from '#client/schema.js';
import {
  count,
  formatCeiling,
  formatFigure,
  formatFloor,
  formatOptional,
  sumOf,
} from '../../text/figures.js';
import { Card } from '../../ui/card.js';
import { figureColumn } from '../../ui/columns.js';
import { DataTable } from '../../ui/data-table.js';
import { Empty } from '../../ui/states.js';
import { Stats } from '../../ui/stats.js';
import { Drafts } from '../plan/drafts.js';
import { PlanForm, useMayPlan } from '../plan/plan-form.js';
import { RunStatus } from '../plan/run-status.js';
import { useRuns } from '../plan/use-runs.js';
import type { DayInFleet, DepotOutcome } from '../use-day.js';
import { guaranteeOf } from './guarantee.js';
import { RunChart } from './run-chart.js';

/** The one view that speaks the solver's language. */
export function DetailsView(props: DayInFleet): ReactNode {
  const { day, outcome, words } = props;
  const mayPlan = useMayPlan(day);
  const runs = useRuns(day);
  const latest = runs.at(-1);
  const planned = runs.filter(({ plan }) => plan !== null);
  if (!mayPlan && !day.plan && !latest) return <Empty title="This day has no plan" />;
  return (
    <>
      <div className="halves even">
        {day.plan && <Guarantee {...props} plan={day.plan} />}
        {latest && <RunChart key={latest.id} run={latest} />}
      </div>
      {mayPlan && <PlanForm {...props} level="solver" />}
      {latest && <RunStatus key={latest.id} run={latest} />}
      {planned.some(({ id }) => id !== day.planOrigin?.run) && (
        <Drafts day={day} runs={planned} mayFix={mayPlan} detailed />
      )}
      {day.plan && day.requests && (
        <Card title="What each depot did">
          <DataTable<DepotOutcome>
            label="Outcome of each depot"
            rows={outcome.depots}
            columns={[
              { header: 'Depot', cell: ({ id }) => words.depot(id) },
              { header: 'What happened', kind: 'wide', cell: ({ sentence }) => sentence },
              figureColumn('One more saves', ({ oneMoreVehicleSaves }) => oneMoreVehicleSaves),
            ]}
          />
        </Card>
      )}
    </>
  );
}

function Guarantee({ day, fleet, outcome, plan }: DayInFleet & { plan: Plan }): ReactNode {
  const { allocation, planOrigin } = day;
  const asked = sumOf(day.requests);
  const hasLostVehicles = [...day.breakdowns, ...(day.directRecalls ?? [])].some(
    ({ position }) => position > (planOrigin?.position ?? 0),
  );
  return (
    <Card title="Guarantee">
      <p className="lead">{guaranteeOf(plan, fleet.units)}</p>
      <Stats
        figures={{
          'Worst case': formatCeiling(plan.worstCase),
          Likely: formatOptional(plan.likely?.shortfall),
          Expected: formatOptional(plan.expectedShortfall),
          [day.status === 'closed' ? 'Shortfall' : 'So far']: formatFigure(outcome.shortfall),
          ...(plan.cost && { 'Cost of the morning': formatFigure(plan.cost) }),
          ...(allocation?.loanCost && { 'Cost of loans': formatFigure(allocation.loanCost) }),
          ...(allocation?.standInCost && { 'Cost of stand-ins': formatFigure(allocation.standInCost) }),
          ...(allocation?.hireCost && { 'Cost of hiring': formatFigure(allocation.hireCost) }),
        }}
      />
      {hasLostVehicles && (
        <p className="note warn">Vehicles have left the plan, so the guarantee may no longer hold.</p>
      )}
      {allocation?.withinGuarantee === false && (
        <p className="note warn">
          The guarantee does not cover this day
          {asked > plan.totalDemand
            ? `: requests add up to ${formatFigure(asked)}.`
            : ': the requests, or the vehicles sent, are not among those that it was proved for.'}
        </p>
      )}
      <small>{smallPrintOf(plan)}</small>
    </Card>
  );
}

function smallPrintOf(plan: Plan): string {
  return [
    'The weighted shortfall is each consumer’s unmet demand times its weight, added up.',
    'The guarantee assumes that the reserve is allocated once all requests are in.',
    plan.likely && 'The likely figure is a forecast, not a proof.',
    `Method: ${plan.method}${plan.history ? `, from ${count(plan.history.days, 'past day')}` : ''}.`,
    plan.totalDemandEstimated && 'The total is an estimate.',
    plan.stoppedEarly && 'The search was stopped early.',
    `Lower bound: without loans, no plan with these options can promise less than ${formatFloor(plan.lowerBound)}.`,
    plan.solverWorstCase !== undefined && `The minimax plan promises ${formatCeiling(plan.solverWorstCase)}.`,
  ]
    .filter(Boolean)
    .join(' ');
}
