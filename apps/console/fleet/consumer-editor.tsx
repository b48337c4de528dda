import type { ReactNode } from 'react';
import type { Consumer, Fleet } from '#client/schema.js';
import { call } from '../api/client.js';
import { Refusal } from '../api/refusal.js';
import type { Weekday } from '../text/dates.js';
import { nameOf, optionsOf } from '../text/names.js';
import { guessAt } from '../text/search.js';
import { KindField } from '../today/incidents/vehicle-fields.js';
import { DialogButton } from '../ui/dialog.js';
import { Check, Field, FigureField, SelectField } from '../ui/fields.js';
import type { FormValues } from '../ui/form-values.js';
import { Form } from '../ui/form.js';
import { DatesField, WeekdayChecks } from './calendar-fields.js';
import { ItemEditor } from './item-editor.js';
import { RateFields, ratesOf } from './rate-fields.js';

export function ConsumerEditor({ fleet, consumer }: { fleet: Fleet; consumer?: Consumer }): ReactNode {
  function save(id: string, values: FormValues): Promise<Fleet> {
    const [weekdays, dates] = [values.all<Weekday>('weekdays'), values.all('dates')];
    const body = {
      name: values.text('name'),
      depot: values.choice('depot'),
      ...ratesOf(values),
      usualDemand: values.figure('usualDemand'),
      kind: values.text('kind'),
      unmet: values.text<'carried'>('unmet'),
      tripDays: values.figure('tripDays'),
      tripMinutes: values.figure('tripMinutes'),
      waitMinutes: values.figure('waitMinutes'),
      onCall: values.text('onCall') === undefined ? undefined : true,
      closed: weekdays.length + dates.length > 0 ? { weekdays, dates } : undefined,
    };
    return call('PUT /v1/fleets/{fleet}/consumers/{id}', {
      fleet: fleet.id,
      id,
      body,
      ifMatch: fleet.version,
    });
  }
  return (
    <ItemEditor noun="consumer" item={consumer} siblings={fleet.consumers} save={save}>
      <div className="fields roomy">
        <SelectField
          name="depot"
          label="Depot"
          defaultValue={consumer?.depot}
          options={optionsOf(fleet.depots)}
        />
        <FigureField
          name="usualDemand"
          label="Usual demand (optional)"
          defaultValue={consumer?.usualDemand}
          hint="On an ordinary day. Plans lean on it until its history says more."
        />
      </div>
      <div className="fields">
        <RateFields initial={consumer ?? { weight: 1 }} unit={fleet.demandUnit} />
      </div>
      <ServiceFields fleet={fleet} consumer={consumer} />
      <WeekdayChecks label="Closed every" initial={consumer?.closed?.weekdays ?? []} />
      <DatesField name="dates" label="Closed on" initial={consumer?.closed?.dates} />
    </ItemEditor>
  );
}

function ServiceFields({ fleet, consumer }: { fleet: Fleet; consumer?: Consumer }): ReactNode {
  const { kind, unmet, tripDays, tripMinutes, waitMinutes, onCall } = consumer ?? {};
  return (
    <>
      <div className="fields roomy">
        <SelectField
          name="unmet"
          label="What is left at the end of a day"
          defaultValue={unmet === 'carried' ? unmet : ''}
          options={[
            ['', 'Is lost'],
            ['carried', 'Waits for its next open day'],
          ]}
        />
        <KindField fleet={fleet} kind={kind} />
      </div>
      <details open={(tripDays ?? tripMinutes ?? waitMinutes ?? onCall) !== undefined}>
        <summary>Trips</summary>
        <div className="fields roomy">
          <FigureField
            name="tripMinutes"
            label="Back after, in minutes"
            defaultValue={tripMinutes}
            hint="If it can make another trip that day."
          />
          <FigureField
            name="tripDays"
            label="Or gone for, in days"
            defaultValue={tripDays}
            hint="With the day that it leaves."
          />
          <FigureField
            name="waitMinutes"
            label="A call waits, in minutes"
            defaultValue={waitMinutes}
            hint="Then it is lost. If blank, all day."
          />
          <SelectField
            name="onCall"
            label="Vehicles go there"
            defaultValue={onCall ? 'on-call' : ''}
            options={[
              ['', 'In the morning, and on a call'],
              ['on-call', 'Only on a call'],
            ]}
          />
        </div>
      </details>
    </>
  );
}

export function ConsumerRenamer({ fleet, consumer }: { fleet: Fleet; consumer: Consumer }): ReactNode {
  function rename(values: FormValues): Promise<unknown> {
    const to = values.requiredText('to');
    const other = fleet.consumers.find(({ id }) => id === to && id !== consumer.id);
    if (other && !values.has('merge')) {
      const remedy = 'Give another, or tick the box to merge the two.';
      throw Refusal.of({ field: 'to', message: `${nameOf(other)} has this code.`, remedy });
    }
    if (!other && values.has('merge')) {
      const remedy =
        guessAt(
          to,
          fleet.consumers.filter(({ id }) => id !== consumer.id),
        ) ?? 'Check it.';
      throw Refusal.of({ field: 'to', message: 'No other consumer has this code.', remedy });
    }
    return call('POST /v1/fleets/{fleet}/consumers/{id}/rename', {
      fleet: fleet.id,
      id: consumer.id,
      body: { to, reason: values.requiredText('reason') },
      ifMatch: fleet.version,
    });
  }
  return (
    <DialogButton label="Rename" title={`Rename ${nameOf(consumer)}`} className="quiet">
      {(close) => (
        <Form submit="Rename it" action={(values) => rename(values).then(close)}>
          <Field
            name="to"
            label="New code"
            hint="Its history follows, and the old code still finds it in a file."
          />
          <Check name="merge" label="Merge it into the consumer with that code, for good" />
          <Field name="reason" label="Reason" />
        </Form>
      )}
    </DialogButton>
  );
}
