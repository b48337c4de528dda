import type { ReactNode } from 'react';
import type { DayInFleet } from '../api/queries.js';
import type { Day, Plan } from '../api/schema.js';
import { count, formatCeiling, formatFigure, formatFloor, formatOptional, sumOf } from '../text/figures.js';
import { METHOD_NAMES } from '../text/names.js';
import { Card } from '../ui/card.js';
import { Empty } from '../ui/states.js';
import { Stats } from '../ui/stats.js';
import { DepotChart } from './depot-chart.js';
import { guaranteeOf } from './guarantee.js';

export function DaySummary({ day, fleet }: DayInFleet): ReactNode {
  const { plan, allocation } = day;
  if (!plan) {
    return (
      <Card title="Guarantee">
        <Empty title="No plan yet">
          A plan splits {count(fleet.size, 'vehicle')} between {count(fleet.consumers.length, 'consumer')} and
          the reserves of {count(fleet.depots.length, 'depot')}, and proves a ceiling on the shortfall.
        </Empty>
      </Card>
    );
  }
  return (
    <div className="stack summary">
      <Card title="Guarantee">
        <p className="guarantee">{guaranteeOf(plan, fleet.units)}</p>
        <Stats
          figures={{
            'Worst case': formatCeiling(plan.worstCase),
            Expected: formatOptional(plan.expectedShortfall),
            [day.status === 'closed' ? 'Shortfall' : 'Shortfall so far']: formatOptional(
              allocation?.shortfall,
            ),
          }}
        />
        <Caveat day={day} plan={plan} />
        <small>{smallPrintOf(day, plan)}</small>
      </Card>
      <Card
        title="Vehicles by depot"
        actions={
          <small>
            {formatFigure(sumOf(plan.direct))} direct, {formatFigure(sumOf(plan.reserve))} in reserve
          </small>
        }
      >
        <DepotChart day={day} fleet={fleet} />
      </Card>
    </div>
  );
}

function Caveat({ day, plan }: { day: Day; plan: Plan }): ReactNode {
  const hasLostReserve = day.breakdowns.some(({ position }) => position > (day.planOrigin?.position ?? 0));
  if (hasLostReserve)
    return <p className="note warn">A reserve has lost vehicles, so the guarantee may no longer hold.</p>;
  if (day.allocation?.withinGuarantee !== false) return null;
  const asked = sumOf(day.requests);
  return (
    <p className="note warn">
      The guarantee does not cover this day
      {asked > plan.totalDemand
        ? `: requests add up to ${formatFigure(asked)}.`
        : ': the requests, or the vehicles sent, are not among those that it was proved for.'}
    </p>
  );
}

function smallPrintOf({ planOrigin }: Day, plan: Plan): string {
  return [
    'It assumes that the reserve is allocated once all requests are in.',
    `Method: ${METHOD_NAMES[plan.method].toLowerCase()}${plan.history ? `, from ${count(plan.history.days, 'past day')}` : ''}.`,
    plan.totalDemandEstimated && 'The total is an estimate.',
    plan.stoppedEarly && 'The search was stopped early.',
    `No plan with these options can promise less than ${formatFloor(plan.lowerBound)}.`,
    `Fixed by ${planOrigin?.actor}${planOrigin?.reason ? `: “${planOrigin.reason}”` : '.'}`,
  ]
    .filter(Boolean)
    .join(' ');
}
