import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { call } from '../../api/client.js';
import { addressOf, useApi, useFleet, type DayInFleet } from '../../api/queries.js';
import { pathOf } from '../../shell/paths.js';
import { useSession } from '../../shell/session.js';
import { count } from '../../text/figures.js';
import { Card } from '../../ui/card.js';
import type { FormValues } from '../../ui/form-values.js';
import { Form } from '../../ui/form.js';
import { Empty } from '../../ui/states.js';
import { Drafts } from './drafts.js';
import { PlanTables } from './plan-tables.js';
import { DAYS_TO_LEARN_FROM, PlanningFields, planningOptionsOf } from './planning-fields.js';
import { RunProgress } from './run-progress.js';
import { usePins, type Pins } from './use-pins.js';
import { useRuns } from './use-runs.js';

const MOST_COMPARED = 3;

export function PlanPanel({ day, fleet: pinnedFleet }: DayInFleet): ReactNode {
  const mayPlan = useSession().mayDispatch && day.requests === null && day.status !== 'closed';
  // A new plan is for the fleet as it is now, which may have changed since the fixed one.
  const latestFleet = useFleet(day.fleet).data;
  const fleet = (mayPlan && latestFleet) || pinnedFleet;
  const pins = usePins();
  const runs = useRuns(day);
  const latest = runs.at(-1);
  const planned = runs.filter(({ plan }) => plan !== null);
  const drafts = planned.filter(({ id }) => id !== day.planOrigin?.run);
  if (!mayPlan && !day.plan && !latest) return <Empty title="This day has no plan" />;
  return (
    <>
      {mayPlan && <PlanForm day={day} fleet={fleet} pins={pins} />}
      {latest && <RunProgress key={latest.id} run={latest} />}
      {drafts.length > 0 && <Drafts day={day} runs={planned} mayFix={mayPlan} />}
      <PlanTables
        fleet={fleet}
        plan={day.plan}
        drafts={drafts.slice(-MOST_COMPARED)}
        pins={mayPlan ? pins : undefined}
      />
    </>
  );
}

function PlanForm({ day, fleet, pins }: DayInFleet & { pins: Pins }): ReactNode {
  const history = useApi('GET /v1/fleets/{fleet}/history/span', { fleet: fleet.id }).data;
  const blankTotal = day.forecast?.totalDemand?.toString() ?? (history?.days ? 'From history' : '');

  function start(values: FormValues): Promise<unknown> {
    const fix = !values.has('draft');
    return call('POST /v1/fleets/{fleet}/days/{date}/runs', {
      ...addressOf(day),
      body: { ...planningOptionsOf(values), pinned: pins.read(), fix },
      ifMatch: fix ? day.version : undefined,
    });
  }

  const extra = (
    <>
      <button name="draft">Make a draft</button>
      {pins.count > 0 && (
        <button type="button" className="quiet" onClick={pins.clear}>
          Clear {count(pins.count, 'pin')}
        </button>
      )}
    </>
  );
  return (
    <Card title="Plan the day" actions={history && <small>{count(history.days, 'day')} of history</small>}>
      <Form submit={day.plan ? 'Replace the plan' : 'Plan and fix'} action={start} extra={extra}>
        <PlanningFields fleetSize={day.forecast?.fleetSize ?? fleet.size} blankTotal={blankTotal} />
      </Form>
      {history && history.days < DAYS_TO_LEARN_FROM && (
        <small>
          With under {DAYS_TO_LEARN_FROM} days of history, a plan guards only against the worst day, on which
          one consumer asks for everything. <Link href={pathOf(fleet.id, 'setup')}>Import past demand</Link>{' '}
          for plans that fit an ordinary one.
        </small>
      )}
    </Card>
  );
}
