import type { ReactNode } from 'react';
import { call } from '../../api/client.js';
import { formatFigure } from '../../text/figures.js';
import { byId, optionsOf } from '../../text/names.js';
import { FigureField, SelectField } from '../../ui/fields.js';
import type { FormValues } from '../../ui/form-values.js';
import { REASON, reasonIn, type Incident, type Scene } from './incident.js';

function vehicleFields({ figure = 1 }: Scene, before?: ReactNode): ReactNode {
  return (
    <>
      <div className="fields roomy">
        {before}
        <FigureField name="vehicles" label="Vehicles" defaultValue={figure} />
      </div>
      {REASON}
    </>
  );
}

function depotField(
  { fleet, outcome }: Scene,
  name: string,
  label: string,
  id: string | undefined,
): ReactNode {
  const depots = byId(outcome.depots);
  const options = optionsOf(fleet.depots).map(([depot, text]): [string, string] => [
    depot,
    `${text} (${formatFigure(depots.get(depot)?.unused ?? 0)} waiting)`,
  ]);
  return <SelectField name={name} label={label} defaultValue={id} options={options} />;
}

function vehiclesIn(values: FormValues): { vehicles: number; reason: string } {
  return { vehicles: values.requiredFigure('vehicles'), ...reasonIn(values) };
}

/** Those that happen to a number of vehicles. */
export const VEHICLE_INCIDENTS = {
  breakdown: {
    title: 'A waiting vehicle broke down',
    submit: 'Record the breakdown',
    fields: (scene) => vehicleFields(scene, depotField(scene, 'depot', 'Depot', scene.of)),
    send: (values, { seen }) =>
      call('POST /v1/fleets/{fleet}/days/{date}/breakdowns', {
        ...seen,
        body: { depot: values.choice('depot'), ...vehiclesIn(values) },
      }),
  },
  'direct-breakdown': {
    title: 'A direct vehicle broke down',
    submit: 'Record the breakdown',
    isOfConsumer: true,
    fits: ({ direct }) => direct > 0,
    fields: (scene) => vehicleFields(scene),
    send: (values, { seen, of }) =>
      call('POST /v1/fleets/{fleet}/days/{date}/breakdowns', {
        ...seen,
        body: { consumer: of, ...vehiclesIn(values) },
      }),
  },
  addition: {
    title: 'Add a repaired or hired vehicle',
    submit: 'Add to the reserve',
    fields: (scene) => vehicleFields(scene, depotField(scene, 'depot', 'Depot', scene.of)),
    send: (values, { seen }) =>
      call('POST /v1/fleets/{fleet}/days/{date}/additions', {
        ...seen,
        body: { depot: values.choice('depot'), ...vehiclesIn(values) },
      }),
  },
  loan: {
    title: 'Lend to another depot',
    submit: 'Lend',
    fields: (scene) => {
      const { fleet, of = fleet.depots[0].id, to = fleet.depots.find(({ id }) => id !== of)?.id } = scene;
      return vehicleFields(
        scene,
        <>
          {depotField(scene, 'from', 'From', of)}
          {depotField(scene, 'to', 'To', to)}
        </>,
      );
    },
    send: (values, { seen }) =>
      call('POST /v1/fleets/{fleet}/days/{date}/loans', {
        ...seen,
        body: { from: values.choice('from'), to: values.choice('to'), ...vehiclesIn(values) },
      }),
  },
  recall: {
    title: 'Call back reserve vehicles',
    submit: 'Call back',
    isOfConsumer: true,
    fits: ({ sent }) => sent > 0,
    fields: (scene) => vehicleFields(scene),
    send: (values, { seen, of }) =>
      call('POST /v1/fleets/{fleet}/days/{date}/recalls', {
        ...seen,
        body: { consumer: of, ...vehiclesIn(values) },
      }),
  },
  'direct-recall': {
    title: 'Call back direct vehicles',
    submit: 'Call back',
    isOfConsumer: true,
    fits: ({ direct }) => direct > 0,
    fields: (scene) => vehicleFields(scene),
    send: (values, { seen, of }) =>
      call('POST /v1/fleets/{fleet}/days/{date}/recalls', {
        ...seen,
        body: { consumer: of, direct: true, ...vehiclesIn(values) },
      }),
  },
} satisfies Record<string, Incident>;
