import type { ReactNode } from 'react';
import type { Fleet, FleetInput } from '#client/schema.js';
import { call } from '../api/client.js';
import { Card } from '../ui/card.js';
import { DialogButton } from '../ui/dialog.js';
import { Field, FigureField, SelectField } from '../ui/fields.js';
import type { FormValues } from '../ui/form-values.js';
import { Form } from '../ui/form.js';
import { saveFleet } from './save-fleet.js';

export function Settings({ fleet }: { fleet: Fleet }): ReactNode {
  const save = (values: FormValues): Promise<Fleet> => saveFleet(fleet, settingsOf(values));

  return (
    <>
      <Card
        title="Settings"
        actions={
          <small>
            The API knows this fleet as <code>{fleet.id}</code>
          </small>
        }
      >
        <Form submit="Save the settings" success="Saved." draft={`settings ${fleet.id}`} action={save}>
          <SettingsFields fleet={fleet} />
        </Form>
      </Card>
      <Card
        title="Archive"
        actions={<Archiving fleet={fleet.id} route="archive" label="Archive the fleet" />}
      >
        <p className="muted">
          An archived fleet can be read but not changed, and plans no mornings. It can be brought back.
        </p>
      </Card>
    </>
  );
}

export function Archiving({
  fleet,
  route,
  label,
}: {
  fleet: string;
  route: 'archive' | 'unarchive';
  label: string;
}): ReactNode {
  const send = (values: FormValues): Promise<unknown> =>
    call(`POST /v1/fleets/{fleet}/${route}`, { fleet, body: { reason: values.requiredText('reason') } });
  return (
    <DialogButton label={label}>
      {(close) => (
        <Form submit="Confirm" action={(values) => send(values).then(close)}>
          <Field name="reason" label="Reason" />
        </Form>
      )}
    </DialogButton>
  );
}

export function SettingsFields({ fleet }: { fleet: Partial<FleetInput> }): ReactNode {
  return (
    <div className="fields roomy">
      <Field name="name" label="Name" defaultValue={fleet.name} />
      <FigureField
        name="size"
        label="Vehicles"
        defaultValue={fleet.size}
        readOnly={fleet.vehicles !== undefined}
        hint={fleet.vehicles && 'As listed under Vehicles.'}
      />
      <SelectField
        name="units"
        label="Vehicles are counted in"
        defaultValue={fleet.units}
        options={[
          ['whole', 'Whole vehicles'],
          ['divisible', 'Fractions, such as vehicle-hours'],
        ]}
      />
      <Field
        name="demandUnit"
        label="Demand is counted in"
        defaultValue={fleet.demandUnit}
        hint="A word such as pallets."
      />
      <SelectField
        name="sending"
        label="The reserve goes to"
        defaultValue={fleet.sending}
        options={[
          ['first-come', 'Whoever calls first'],
          ['look-ahead', 'Whoever is likely to need it most'],
        ]}
        hint="The second may hold a vehicle for a later caller."
      />
      <Field
        name="releaseAt"
        label="Send held vehicles at"
        type="time"
        defaultValue={fleet.releaseAt}
        hint="If blank, only when you say so."
      />
      <SelectField
        name="bookingsFirst"
        label="Booked demand"
        defaultValue={fleet.bookingsFirst === false ? 'competes' : ''}
        options={[
          ['', 'Is covered first'],
          ['competes', 'Competes with calls, by weight'],
        ]}
      />
      <Field
        name="costUnit"
        label="Weights and costs are in"
        defaultValue={fleet.costUnit}
        hint="A word such as EUR, if they are money."
      />
      <ZoneField zone={fleet.timeZone ?? 'UTC'} />
      <Field
        name="dayStartsAt"
        label="A day starts at"
        type="time"
        defaultValue={fleet.dayStartsAt}
        hint="For a night shift. If blank, midnight."
      />
    </div>
  );
}

function ZoneField({ zone }: { zone: string }): ReactNode {
  const zones = new Set([zone, 'UTC', ...Intl.supportedValuesOf('timeZone')]);
  return (
    <SelectField
      name="timeZone"
      label="Time zone"
      defaultValue={zone}
      options={[...zones].map((one) => [one, one])}
    />
  );
}

export function settingsOf(values: FormValues): FleetInput {
  return {
    name: values.text('name'),
    size: values.requiredFigure('size'),
    units: values.requiredText<'whole' | 'divisible'>('units'),
    demandUnit: values.text('demandUnit'),
    sending: values.requiredText<'first-come' | 'look-ahead'>('sending'),
    releaseAt: values.text('releaseAt'),
    bookingsFirst: values.text('bookingsFirst') === undefined ? undefined : false,
    costUnit: values.text('costUnit'),
    timeZone: values.requiredText('timeZone'),
    dayStartsAt: values.text('dayStartsAt'),
  };
}
