import { useQueryClient } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import type { FleetSummary, Webhook } from '#client/schema.js';
import { call } from '../api/client.js';
import { ShownOnce } from '../keys/shown-once.js';
import { navigate } from '../shell/hash-location.js';
import { nameOf } from '../text/names.js';
import { DialogButton } from '../ui/dialog.js';
import { FigureField, SelectField } from '../ui/fields.js';
import type { FormValues } from '../ui/form-values.js';
import { Form } from '../ui/form.js';

export function Replay({ webhook, fleets }: { webhook: Webhook; fleets: FleetSummary[] }): ReactNode {
  const own = fleets.filter(({ id }) => webhook.fleets?.includes(id) ?? true);
  const replay = (values: FormValues): Promise<Webhook> =>
    call('POST /v1/webhooks/{id}/replay', {
      id: webhook.id,
      body: { fleet: values.requiredText('fleet'), from: values.requiredFigure('from') },
    });
  return (
    <DialogButton label="Replay">
      {(close) => (
        <Form submit="Send from there" action={(values) => replay(values).then(close)}>
          <div className="fields roomy">
            <SelectField name="fleet" label="Fleet" options={own.map((fleet) => [fleet.id, nameOf(fleet)])} />
            <FigureField
              name="from"
              label="From position"
              hint="1 is the start of its log. Waiting events before this position are skipped."
            />
          </div>
        </Form>
      )}
    </DialogButton>
  );
}

export function RotateSecret({ id }: { id: string }): ReactNode {
  return (
    <DialogButton label="Rotate the secret">{(close) => <Rotation id={id} onDone={close} />}</DialogButton>
  );
}

function Rotation({ id, onDone }: { id: string; onDone: () => void }): ReactNode {
  const [secret, setSecret] = useState<string>();
  if (secret) return <ShownOnce what="secret" secret={secret} onDone={onDone} />;
  return (
    <Form
      submit="Make a new secret"
      action={async () => setSecret((await call('POST /v1/webhooks/{id}/rotate', { id })).secret)}
    >
      <p>The present secret signs beside the new one for 24 hours. Give the receiver the new one by then.</p>
    </Form>
  );
}

export function Remove({ id }: { id: string }): ReactNode {
  const queries = useQueryClient();
  async function remove(): Promise<void> {
    await call('DELETE /v1/webhooks/{id}', { id });
    // Or the page would ask for it once more on its way out.
    queries.removeQueries({ queryKey: ['webhook', id] });
    navigate('/webhooks');
  }
  return (
    <DialogButton label="Remove" title="Remove the webhook" className="quiet">
      {() => (
        <Form submit="Remove it" danger action={remove}>
          <p>Nothing more is sent to it, not even the events that are waiting.</p>
        </Form>
      )}
    </DialogButton>
  );
}
