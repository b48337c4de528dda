import type { ReactNode } from 'react';
import { call } from '../../api/client.js';
import { addressOf } from '../../api/queries.js';
import type { Day } from '../../api/schema.js';
import { figureOf, type Figures } from '../../text/figures.js';
import { DialogButton } from '../../ui/dialog.js';
import { Field } from '../../ui/fields.js';
import type { FormValues } from '../../ui/form-values.js';
import { Form } from '../../ui/form.js';
import { totalAfter, type Unsent } from './unsent.js';

interface Props {
  day: Day;
  figures: Unsent[];
  onDone: () => void;
}

export function CorrectClosedDay({ day, figures, onDone }: Props): ReactNode {
  async function correct(values: FormValues): Promise<void> {
    const totals = { ...day.requests };
    const requests: Figures = {};
    for (const { consumer, text } of figures) {
      requests[consumer] = totals[consumer] = totalAfter(text, figureOf(totals, consumer))!;
    }
    await call('POST /v1/fleets/{fleet}/days/{date}/corrections', {
      ...addressOf(day),
      body: { requests, reason: values.requiredText('reason') },
      ifMatch: day.version,
    });
    onDone();
  }
  return (
    <DialogButton label="Record as a correction" className="primary">
      {(close) => (
        <Form submit="Correct the record" action={(values) => correct(values).then(close)}>
          <p>The day and the history get these figures. No vehicle is sent.</p>
          <Field name="reason" label="Reason" />
        </Form>
      )}
    </DialogButton>
  );
}
