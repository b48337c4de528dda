import type { ReactNode } from 'react';
import type { Day, Fleet } from '#client/schema.js';
import { formatFigure } from '../../text/figures.js';
import { byId, optionsOf } from '../../text/names.js';
import { useDraftedField } from '../../ui/drafts.js';
import { Field, FigureField, SelectField } from '../../ui/fields.js';
import { FormValues } from '../../ui/form-values.js';
import type { Scene } from './incident.js';

type Assignment = NonNullable<Day['assignments']>[string];

interface WhichProps {
  scene: Scene;
  /** The named vehicles to offer. With none, any name can be typed. */
  fits?: (assignment: Assignment) => boolean;
  /** Where they are, which a name makes needless. */
  children?: ReactNode;
}

/** Which vehicles are meant: one by its name, or some by their place, kind and number. */
export function WhichFields({ scene, fits, children }: WhichProps): ReactNode {
  const { day, fleet, vehicle = '', kind, figure = 1 } = scene;
  const isNamed = useDraftedField('vehicle', vehicle).text.trim() !== '';
  const names = Object.entries(day.assignments ?? {}).flatMap(([name, where]) => (fits?.(where) ? name : []));
  const offered = [...new Set([vehicle, ...names])].filter(Boolean).map((id) => ({ id }));
  return (
    <div className="fields roomy">
      {fits && offered.length > 0 && (
        <SelectField
          name="vehicle"
          label="Which"
          defaultValue={vehicle}
          options={[['', 'Any'], ...optionsOf(offered)]}
        />
      )}
      {!fits && day.assignments && <Field name="vehicle" label="Name (optional)" defaultValue={vehicle} />}
      {(!isNamed || !fits) && children}
      {(!isNamed || !fits) && <KindField fleet={fleet} kind={kind} />}
      {!isNamed && <FigureField name="vehicles" label="Vehicles" defaultValue={figure} />}
    </div>
  );
}

export function whichIn(values: FormValues): { vehicle?: string; vehicles?: number; kind?: string } {
  const [vehicle, kind] = [values.text('vehicle'), values.text('kind')];
  return vehicle === undefined ? { vehicles: values.requiredFigure('vehicles'), kind } : { vehicle, kind };
}

export function KindField({ fleet, kind }: { fleet: Fleet; kind?: string }): ReactNode {
  if (!fleet.kinds?.length) return null;
  return (
    <SelectField
      name="kind"
      label="Kind"
      defaultValue={kind}
      options={[['', 'Any'], ...optionsOf(fleet.kinds)]}
    />
  );
}

interface DepotProps {
  scene: Scene;
  name?: string;
  label?: string;
  id?: string;
}

export function DepotField({ scene, name = 'depot', label = 'Depot', id = scene.of }: DepotProps): ReactNode {
  const { day, fleet, outcome } = scene;
  // Until a plan places them, vehicles may stand nowhere.
  if (!day.plan) return id !== undefined && <input type="hidden" name={name} value={id} />;
  const depots = byId(outcome.depots);
  const options = optionsOf(fleet.depots).map(([depot, text]): [string, string] => [
    depot,
    `${text} (${formatFigure(depots.get(depot)?.unused ?? 0)} waiting)`,
  ]);
  return <SelectField name={name} label={label} defaultValue={id} options={options} />;
}

export const UNTIL = (
  <Field name="until" label="Away until" type="date" hint="The last day. If blank, just this one." />
);

export function ServedField({ hint }: { hint: string }): ReactNode {
  return <FigureField name="served" label="Delivered" hint={hint} />;
}
