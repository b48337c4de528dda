import { useState, type ReactNode } from 'react';
import type { FleetSummary, Key } from '#client/schema.js';
import { call } from '../api/client.js';
import { useSession } from '../shell/session.js';
import { Field, SelectField } from '../ui/fields.js';
import type { FormValues } from '../ui/form-values.js';
import { Form } from '../ui/form.js';
import { FleetChecks } from './fleet-checks.js';
import { ShownOnce } from './shown-once.js';

const ROLES: Record<Key['role'], string> = {
  dispatcher: 'Dispatcher: runs days and fleets',
  auditor: 'Auditor: only reads',
  admin: 'Admin: also manages keys and webhooks',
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

  if (secret) return <ShownOnce what="key" secret={secret} onDone={onDone} />;
  return (
    <Form submit="Make the key" action={make}>
      <div className="fields roomy">
        <Field name="name" label="Name" />
        <SelectField name="role" label="Role" options={Object.entries(ROLES)} />
      </div>
      <FleetChecks fleets={fleets} />
    </Form>
  );
}
