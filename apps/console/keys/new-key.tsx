import { useState, type ReactNode } from 'react';
import { call } from '../api/client.js';
import type { FleetSummary, Key } from '../api/schema.js';
import { useSession } from '../shell/session.js';
import { nameOf } from '../text/names.js';
import { Checks, Field, SelectField } from '../ui/fields.js';
import type { FormValues } from '../ui/form-values.js';
import { Form } from '../ui/form.js';

const ROLES: Record<Key['role'], string> = {
  dispatcher: 'Dispatcher: runs days and fleets',
  auditor: 'Auditor: only reads',
  admin: 'Admin: also manages keys',
};

export function NewKey({ fleets, onDone }: { fleets: FleetSummary[]; onDone: () => void }): ReactNode {
  const ownFleets = useSession().key.fleets ?? undefined;
  const [secret, setSecret] = useState<string>();

  async function make(values: FormValues): Promise<void> {
    const body = {
      name: values.requiredText('name'),
      role: values.requiredText<Key['role']>('role'),
      fleets: values.has('fleets') ? values.all('fleets') : ownFleets,
    };
    setSecret((await call('POST /v1/keys', { body })).key);
  }

  if (secret) {
    return (
      <>
        <p className="note warn" role="alert">
          Copy the key now. It is shown only this once.
        </p>
        <code className="secret">{secret}</code>
        <div className="row">
          <button className="primary" autoFocus onClick={onDone}>
            I have copied it
          </button>
        </div>
      </>
    );
  }
  return (
    <Form submit="Make the key" action={make}>
      <div className="fields roomy">
        <Field name="name" label="Name" />
        <SelectField name="role" label="Role" options={Object.entries(ROLES)} />
      </div>
      {fleets.length > 0 && (
        <Checks
          name="fleets"
          label="Only these fleets"
          hint="With none ticked, it reaches every fleet that you do."
          options={fleets.map((fleet) => [fleet.id, nameOf(fleet)])}
          initial={[]}
        />
      )}
    </Form>
  );
}
