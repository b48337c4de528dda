import type { ReactNode } from 'react';
import { DialogButton } from '../../ui/dialog.js';
import { Field } from '../../ui/fields.js';
import { Form } from '../../ui/form.js';

/** It only asks why. The figures then go as a call does, under a key that stays with them. */
export function CorrectClosedDay({ onReason }: { onReason: (reason: string) => void }): ReactNode {
  return (
    <DialogButton label="Record as a correction" className="primary">
      {(close) => (
        <Form
          submit="Correct the record"
          action={(values) => Promise.resolve(onReason(values.requiredText('reason'))).then(close)}
        >
          <p>The day and the history get these figures. No vehicle is sent.</p>
          <Field name="reason" label="Reason" />
        </Form>
      )}
    </DialogButton>
  );
}
