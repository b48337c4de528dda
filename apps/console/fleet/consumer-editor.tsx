import type { ReactNode } from 'react';
import { call } from '../api/client.js';
import { Refusal } from '../api/refusal.js';
import type { Consumer, Fleet } from '../api/schema.js';
import type { Weekday } from '../text/dates.js';
import { nameOf, optionsOf } from '../text/names.js';
import { guessAt } from '../text/search.js';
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
      <WeekdayChecks label="Closed every" initial={consumer?.closed?.weekdays ?? []} />
      <DatesField name="dates" label="Closed on" initial={consumer?.closed?.dates} />
    </ItemEditor>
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
