import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { Day } from '#client/schema.js';
import { call } from '../../api/client.js';
import { addressOf, useApi } from '../../api/queries.js';
import { pathOf } from '../../shell/paths.js';
import { useSession } from '../../shell/session.js';
import { count } from '../../text/figures.js';
import { Card } from '../../ui/card.js';
import type { FormValues } from '../../ui/form-values.js';
import { Form } from '../../ui/form.js';
import { isUnderWayOrOver } from '../stage.js';
import type { DayInFleet } from '../use-day.js';
import { OldHistory } from './old-history.js';
import { ForecastFields, forecastOf, planningOptionsOf, SolverFields } from './planning-fields.js';
import { usePlanCells } from './use-plan-cells.js';

/** A plan can be replaced until the first call. */
export function useMayPlan(day: Day): boolean {
  return useSession().mayDispatch && !isUnderWayOrOver(day);
}

export function PlanForm(props: DayInFleet & { level: 'first' | 'drafts' | 'solver' }): ReactNode {
  const { day, latest: fleet, level } = props;
  const history = useApi('GET /v1/fleets/{fleet}/history/span', { fleet: fleet.id }).data;
  const cells = usePlanCells(props);
  const seen = { ...addressOf(day), ifMatch: day.version };

  function start(values: FormValues): Promise<unknown> {
    if (values.has('forecast')) {
      return call('PUT /v1/fleets/{fleet}/days/{date}/forecast', { ...seen, body: forecastOf(values) });
    }
    const fix = !values.has('draft');
    const body = { ...planningOptionsOf(values), ...cells.read(), fix };
    return call('POST /v1/fleets/{fleet}/days/{date}/runs', { ...(fix ? seen : addressOf(day)), body });
  }

  const extra = (
    <>
      {level !== 'first' && <button name="draft">Make a draft</button>}
      {level !== 'solver' && <button name="forecast">Save as the forecast</button>}
      {cells.count > 0 && (
        <button type="button" className="quiet" onClick={cells.clear}>
          Clear {count(cells.count, 'typed figure')}
        </button>
      )}
    </>
  );
  const title =
    level === 'solver' ? 'Plan with other options' : day.plan ? 'Plan again' : 'This day has no plan yet';
  return (
    <Card title={title} actions={history && <small>{count(history.days, 'day')} of history</small>}>
      {history && <OldHistory last={history.to} date={day.date} />}
      <Form
        submit={day.plan ? 'Replace the plan' : 'Plan the day'}
        action={start}
        alsoSends={cells.figures}
        extra={extra}
        draft={`plan ${day.fleet}/${day.date}`}
        keepsDraft
      >
        <ForecastFields fleet={fleet} initial={day.forecast ?? undefined} />
        {level === 'solver' && <SolverFields />}
      </Form>
      {day.forecast && (
        <small>The forecast is saved. Any plan for this day uses it, the morning job’s too.</small>
      )}
      {history?.days === 0 && !day.bookings && (
        <small>
          With no history, a plan cannot know an ordinary day.{' '}
          <Link href={pathOf(fleet.id, 'setup', { view: 'history' })}>Import past orders</Link>, or give each
          consumer its usual demand.
        </small>
      )}
    </Card>
  );
}
