import type { ReactNode } from 'react';
import type { Consumer } from '#client/schema.js';
import { FigureField } from '../ui/fields.js';
import type { FormValues } from '../ui/form-values.js';

type Rates = Pick<Consumer, 'directRate' | 'reserveRate' | 'weight'>;

export function RateFields({
  initial,
  unit = 'demand',
}: {
  initial: Partial<Rates>;
  unit?: string;
}): ReactNode {
  return (
    <>
      <FigureField
        name="directRate"
        label="Direct rate"
        defaultValue={initial.directRate}
        hint={`The ${unit} served by a vehicle sent in the morning.`}
      />
      <FigureField
        name="reserveRate"
        label="Reserve rate"
        defaultValue={initial.reserveRate}
        hint={`The ${unit} served by one sent later.`}
      />
      <FigureField
        name="weight"
        label="Weight"
        defaultValue={initial.weight}
        hint="Its priority: at 2, being short counts double."
      />
    </>
  );
}

export function ratesOf(values: FormValues): Rates {
  return {
    directRate: values.requiredFigure('directRate'),
    reserveRate: values.requiredFigure('reserveRate'),
    weight: values.requiredFigure('weight'),
  };
}
