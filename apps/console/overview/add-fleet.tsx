import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import { allPages, call } from '../api/client.js';
import type { FleetInput, FleetSummary } from '../api/schema.js';
import { SettingsFields, settingsOf } from '../fleet/settings-fields.js';
import { pathOf } from '../shell/paths.js';
import { ActionButton } from '../ui/action-button.js';
import { DialogButton } from '../ui/dialog.js';
import type { FormValues } from '../ui/form-values.js';
import { Form } from '../ui/form.js';
import { exampleHistory, exampleHub } from './example-hub.js';
import { freeSlug } from './free-slug.js';

const { timeZone } = Intl.DateTimeFormat().resolvedOptions();

export function LoadExample({ className }: { className?: string }): ReactNode {
  const [, navigate] = useLocation();
  async function load(): Promise<void> {
    const fleet = await addFleet('example', exampleHub(timeZone));
    const { today } = (await listFleets()).find(({ id }) => id === fleet)!;
    await call('POST /v1/fleets/{fleet}/history', { fleet, body: new Blob([exampleHistory(today.date)]) });
    navigate(pathOf(fleet, 'day'));
  }
  return (
    <ActionButton className={className} action={load}>
      Load the example
    </ActionButton>
  );
}

export function NewFleet({ label }: { label: string }): ReactNode {
  const [, navigate] = useLocation();
  async function create(values: FormValues): Promise<void> {
    navigate(pathOf(await addFleet(values.requiredText('name'), settingsOf(values)), 'setup'));
  }
  return (
    <DialogButton label={label} className="primary">
      {() => (
        <Form submit="Continue" action={create}>
          <p className="muted">
            First the fleet itself. Its consumers and depots come next, from your table.
          </p>
          <SettingsFields fleet={{ timeZone }} />
        </Form>
      )}
    </DialogButton>
  );
}

/** A PUT replaces, so the id must be one that no fleet has. */
async function addFleet(name: string, body: FleetInput): Promise<string> {
  const taken = (await listFleets()).map(({ id }) => id);
  return (await call('PUT /v1/fleets/{fleet}', { fleet: freeSlug(name, taken), body })).id;
}

function listFleets(): Promise<FleetSummary[]> {
  return allPages((after) => call('GET /v1/fleets', { query: { after, limit: 1000 } }));
}
