import type { ReactNode } from 'react';
import type { FleetInput } from '#client/schema.js';
import { call } from '../api/client.js';
import { listFleets } from '../api/queries.js';
import { SettingsFields, settingsOf } from '../fleet/settings.js';
import { navigate } from '../shell/hash-location.js';
import { pathOf } from '../shell/paths.js';
import { ActionButton } from '../ui/action-button.js';
import { DialogButton } from '../ui/dialog.js';
import type { FormValues } from '../ui/form-values.js';
import { Form } from '../ui/form.js';
import { freeSlug } from './free-slug.js';

export const TIME_ZONE = Intl.DateTimeFormat().resolvedOptions().timeZone;

interface Example {
  label: string;
  fleetIn: (timeZone: string) => FleetInput;
  historyBefore: (today: string) => string;
}

export function LoadExample({ label, fleetIn, historyBefore }: Example): ReactNode {
  async function load(): Promise<void> {
    const fleet = await freeId('example');
    await call('PUT /v1/fleets/{fleet}', { fleet, body: fleetIn(TIME_ZONE) });
    await call('POST /v1/fleets/{fleet}/history', {
      fleet,
      query: { duplicates: 'sum' },
      body: new Blob([historyBefore(await todayOf(fleet))]),
    });
    navigate(pathOf(fleet, 'day'));
  }
  return <ActionButton action={load}>{label}</ActionButton>;
}

export function NewFleet(): ReactNode {
  async function create(values: FormValues): Promise<void> {
    const fleet = await freeId(values.requiredText('name'));
    await call('PUT /v1/fleets/{fleet}', { fleet, body: settingsOf(values) });
    navigate(pathOf(fleet, 'setup'));
  }
  return (
    <DialogButton label="Start empty">
      {(close) => (
        <Form submit="Continue" action={(values) => create(values).then(close)}>
          <p className="muted">First the fleet itself. Its consumers and depots come next.</p>
          <SettingsFields fleet={{ timeZone: TIME_ZONE, sending: 'look-ahead', releaseAt: '16:00' }} />
        </Form>
      )}
    </DialogButton>
  );
}

/** A PUT replaces, so a new fleet's id must be one that no fleet has. */
export async function freeId(name: string): Promise<string> {
  return freeSlug(
    name,
    (await listFleets()).map(({ id }) => id),
  );
}

export async function todayOf(fleet: string): Promise<string> {
  return (await listFleets()).find(({ id }) => id === fleet)!.today.date;
}
