import { useState, type ReactNode } from 'react';
import type { FleetSummary, Webhook, WebhookRequest } from '#client/schema.js';
import { call } from '../api/client.js';
import { FleetChecks } from '../keys/fleet-checks.js';
import { ShownOnce } from '../keys/shown-once.js';
import { useSession } from '../shell/session.js';
import { Checks, Field, SelectField } from '../ui/fields.js';
import type { FormValues } from '../ui/form-values.js';
import { Form } from '../ui/form.js';
import { FORMATS, TYPE_TITLES } from './webhook-text.js';

type EventType = NonNullable<WebhookRequest['types']>[number];

export function NewWebhook({ fleets, onDone }: { fleets: FleetSummary[]; onDone: () => void }): ReactNode {
  const ownFleets = useSession().key.fleets ?? undefined;
  const [secret, setSecret] = useState<string>();

  async function make(values: FormValues): Promise<void> {
    const body = {
      url: values.requiredText('url'),
      format: values.requiredText<Webhook['format']>('format'),
      types: values.has('types') ? values.all<EventType>('types') : undefined,
      fleets: values.has('fleets') ? values.all('fleets') : ownFleets,
    };
    setSecret((await call('POST /v1/webhooks', { body })).secret);
  }

  if (secret) return <ShownOnce what="secret" secret={secret} onDone={onDone} />;
  return (
    <Form submit="Make the webhook" action={make}>
      <Field name="url" label="URL" inputMode="url" placeholder="https://" />
      <SelectField name="format" label="Send" options={Object.entries(FORMATS)} />
      <Checks
        name="types"
        label="Only these events"
        hint="With none ticked, it gets them all."
        options={[...TYPE_TITLES]}
        initial={[]}
      />
      <FleetChecks fleets={fleets} />
    </Form>
  );
}
