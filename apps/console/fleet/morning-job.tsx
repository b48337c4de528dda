import type { ReactNode } from 'react';
import type { Fleet, Morning } from '#client/schema.js';
import { useSession } from '../shell/session.js';
import { formatInstant, WEEKDAYS, type Weekday } from '../text/dates.js';
import { ForecastFields, planningOptionsOf, SolverFields } from '../today/plan/planning-fields.js';
import { ActionButton } from '../ui/action-button.js';
import { Card } from '../ui/card.js';
import { Check, Field } from '../ui/fields.js';
import type { FormValues } from '../ui/form-values.js';
import { Form } from '../ui/form.js';
import { DatesField, WeekdayChecks } from './calendar-fields.js';
import { saveFleet } from './save-fleet.js';

export function MorningJob({ fleet }: { fleet: Fleet }): ReactNode {
  const { mayDispatch } = useSession();
  const { morning, nextRun, timeZone } = fleet;
  const save = (changed: Morning | undefined): Promise<Fleet> => saveFleet(fleet, { morning: changed });

  const fields = (
    <fieldset className="stack" disabled={!mayDispatch}>
      <div className="fields roomy">
        <Field
          name="at"
          label="Time"
          type="time"
          defaultValue={morning?.at ?? '05:30'}
          hint={`In ${timeZone}.`}
        />
        <DatesField name="skipDates" label="Dates to skip" initial={morning?.skipDates} />
      </div>
      <WeekdayChecks label="Weekdays" initial={morning?.weekdays ?? WEEKDAYS} />
      <ForecastFields initial={morning} fleet={fleet} />
      {morning?.pinned && (
        <Check
          name="keepsNumbers"
          defaultChecked
          label="Keep the numbers that were given under a day’s Plan"
        />
      )}
      <details>
        <summary>Details for the solver</summary>
        <SolverFields initial={morning} />
      </details>
    </fieldset>
  );
  const state = nextRun ? `Next run: ${formatInstant(nextRun, timeZone)}` : morning ? 'On' : 'Off';
  return (
    <Card title="Morning job" actions={<span className={morning ? 'badge good' : 'badge'}>{state}</span>}>
      <p className="muted">
        Once this time has passed, a day that has no plan gets one. It never replaces a dispatcher’s.
      </p>
      {mayDispatch ? (
        <Form
          submit={morning ? 'Save the job' : 'Turn it on'}
          draft={`morning ${fleet.id}`}
          success={morning && 'Saved.'}
          action={(values) => save(morningOf(values, morning))}
          extra={morning && <ActionButton action={() => save(undefined)}>Turn it off</ActionButton>}
        >
          {fields}
        </Form>
      ) : (
        morning && fields
      )}
    </Card>
  );
}

function morningOf(values: FormValues, before: Morning | undefined): Morning {
  return {
    at: values.requiredText('at'),
    weekdays: values.all<Weekday>('weekdays'),
    skipDates: values.has('skipDates') ? values.all('skipDates') : undefined,
    pinned: values.has('keepsNumbers') ? before?.pinned : undefined,
    ...planningOptionsOf(values, before),
  };
}
