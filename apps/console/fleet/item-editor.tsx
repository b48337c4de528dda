import type { ReactNode } from 'react';
import { Refusal } from '../api/refusal.js';
import { nameOf, type Named } from '../text/names.js';
import { DialogButton } from '../ui/dialog.js';
import { Field } from '../ui/fields.js';
import type { FormValues } from '../ui/form-values.js';
import { Form } from '../ui/form.js';

interface Props {
  noun: 'consumer' | 'depot' | 'kind' | 'hirer';
  /** Absent for a new one. */
  item?: Named;
  siblings: Named[];
  save: (id: string, values: FormValues) => Promise<unknown>;
  children: ReactNode;
}

/** The dialog in which one item of a fleet's lists is added or changed. */
export function ItemEditor({ noun, item, siblings, save, children }: Props): ReactNode {
  function idIn(values: FormValues): string {
    if (item) return item.id;
    const id = values.requiredText('id');
    if (!siblings.some((sibling) => sibling.id === id)) return id;
    throw Refusal.of({ field: 'id', message: `Another ${noun} has this code.`, remedy: 'Give a new one.' });
  }
  return (
    <DialogButton
      label={item ? 'Edit' : `Add a ${noun}`}
      title={item && `Edit ${nameOf(item)}`}
      className={item && 'quiet'}
    >
      {(close) => (
        <Form submit="Save" action={(values) => save(idIn(values), values).then(close)}>
          <div className="fields roomy">
            <Field
              name="id"
              label="Code"
              defaultValue={item?.id}
              readOnly={item !== undefined}
              hint="As your tables have it."
            />
            {(noun === 'consumer' || noun === 'depot') && (
              <Field name="name" label="Name (optional)" defaultValue={item?.name} />
            )}
          </div>
          {children}
        </Form>
      )}
    </DialogButton>
  );
}

export function ItemRemover({ item, remove }: { item: Named; remove: () => Promise<unknown> }): ReactNode {
  return (
    <DialogButton label="Remove" title={`Remove ${nameOf(item)}`} className="quiet">
      {(close) => (
        <Form submit="Remove it" danger action={() => remove().then(close)}>
          <p>Days that are already planned keep it.</p>
        </Form>
      )}
    </DialogButton>
  );
}
