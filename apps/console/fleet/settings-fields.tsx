import type { ReactNode } from 'react';
import type { FleetInput } from '../api/schema.js';
import { Field, FigureField, SelectField } from '../ui/fields.js';
import type { FormValues } from '../ui/form-values.js';

type Settings = Pick<FleetInput, 'name' | 'size' | 'units' | 'timeZone'>;

export function SettingsFields({ fleet }: { fleet: Partial<Settings> }): ReactNode {
  const { name, size, units, timeZone = 'UTC' } = fleet;
  const zones = new Set([timeZone, 'UTC', ...Intl.supportedValuesOf('timeZone')]);
  return (
    // Keyed by what it edits, so that a colleague's change shows up instead of being overwritten.
    <div className="fields roomy" key={JSON.stringify([name, size, units, timeZone])}>
      <Field name="name" label="Name" defaultValue={name} />
      <FigureField name="size" label="Vehicles" defaultValue={size} />
      <SelectField
        name="units"
        label="Counted in"
        defaultValue={units}
        options={[
          ['whole', 'Whole vehicles'],
          ['divisible', 'Fractions, such as vehicle-hours'],
        ]}
      />
      <SelectField
        name="timeZone"
        label="Time zone"
        defaultValue={timeZone}
        options={[...zones].map((zone) => [zone, zone])}
      />
    </div>
  );
}

export function settingsOf(values: FormValues): Settings {
  return {
    name: values.text('name'),
    size: values.requiredFigure('size'),
    units: values.requiredText<'whole' | 'divisible'>('units'),
    timeZone: values.requiredText('timeZone'),
  };
}
