import type { ReactNode } from 'react';
import { call } from '../api/client.js';
import type { Fleet, Morning } from '../api/schema.js';
import { useSession } from '../shell/session.js';
import { formatInstant } from '../text/dates.js';
import { PlanningFields, planningOptionsOf } from '../today/plan/planning-fields.js';
import { ActionButton } from '../ui/action-button.js';
import { Card } from '../ui/card.js';
import { Checks, Field } from '../ui/fields.js';
import type { FormValues } from '../ui/form-values.js';
import { Form } from '../ui/form.js';

const WEEKDAYS = { mon: 'Mon', tue: 'Tue', wed: 'Wed', thu: 'Thu', fri: 'Fri', sat: 'Sat', sun: 'Sun' };

export function MorningJob({ fleet }: { fleet: Fleet }): ReactNode {
  const { mayDispatch } = useSession();
  const { morning, nextRun, timeZone } = fleet;
  const save = (changed: Morning | undefined): Promise<Fleet> =>
    call('PUT /v1/fleets/{fleet}', {
      fleet: fleet.id,
      body: { ...fleet, morning: changed },
      ifMatch: fleet.version,
    });

  const fields = (
    <fieldset className="stack" disabled={!mayDispatch} key={JSON.stringify(morning)}>
      <div className="fields roomy">
        <Field
          name="at"
          label="Time"
          type="time"
          defaultValue={morning?.at ?? '05:30'}
          hint={`In ${timeZone}.`}
        />
        <Field
          name="skipDates"
          label="Dates to skip"
          defaultValue={morning?.skipDates?.join(', ')}
          hint="Such as 2027-01-01, with commas between."
        />
      </div>
      <Checks
        name="weekdays"
        label="Weekdays"
        options={Object.entries(WEEKDAYS)}
        initial={morning?.weekdays ?? Object.keys(WEEKDAYS)}
      />
      <PlanningFields initial={morning} fleetSize={fleet.size} blankTotal="From history" />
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
    weekdays: values.all<keyof typeof WEEKDAYS>('weekdays'),
    skipDates: values.text('skipDates')?.match(/[^\s,;]+/g) ?? undefined,
    pinned: before?.pinned,
    ...planningOptionsOf(values, before),
  };
}
