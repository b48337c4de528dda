import type { ReactNode } from 'react';
import { call } from '../../api/client.js';
import { count, figureOf, formatFigure, sumBy } from '../../text/figures.js';
import { byId, optionsOf } from '../../text/names.js';
import { Field, FigureField, SelectField } from '../../ui/fields.js';
import type { FormValues } from '../../ui/form-values.js';
import type { DayInFleet } from '../use-day.js';
import { addConsumer, NewConsumerFields } from './new-consumer.js';
import type { IncidentName, Prefill } from './use-incident-path.js';

export interface Scene extends DayInFleet, Prefill {
  /** The day, at the version on the screen. */
  seen: { fleet: string; date: string; ifMatch: number };
  unsentCount: number;
}

export interface Incident {
  title: string;
  submit: string;
  /** It first asks which consumer, unless `of` says. */
  isOfConsumer?: boolean;
  fields: (scene: Scene) => ReactNode;
  send: (values: FormValues, scene: Scene & { of: string }) => Promise<unknown>;
}

const REASON = <Field name="reason" label="Reason" hint="It is kept in the timeline." />;

function vehicleFields({ figure = 1 }: Scene, label: string, before?: ReactNode): ReactNode {
  return (
    <>
      <div className="fields roomy">
        {before}
        <FigureField name="vehicles" label={label} defaultValue={figure} />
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

const reasonIn = (values: FormValues): { reason: string } => ({ reason: values.requiredText('reason') });

function vehiclesIn(values: FormValues): { vehicles: number; reason: string } {
  return { vehicles: values.requiredFigure('vehicles'), ...reasonIn(values) };
}

export const INCIDENTS: Record<IncidentName, Incident> = {
  breakdown: {
    title: 'A waiting vehicle broke down',
    submit: 'Record the breakdown',
    fields: (scene) => vehicleFields(scene, 'Vehicles', depotField(scene, 'depot', 'Depot', scene.of)),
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
    fields: (scene) => vehicleFields(scene, 'Vehicles'),
    send: (values, { seen, of }) =>
      call('POST /v1/fleets/{fleet}/days/{date}/breakdowns', {
        ...seen,
        body: { consumer: of, ...vehiclesIn(values) },
      }),
  },
  addition: {
    title: 'Add a repaired or hired vehicle',
    submit: 'Add to the reserve',
    fields: (scene) => vehicleFields(scene, 'Vehicles', depotField(scene, 'depot', 'Depot', scene.of)),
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
        'Vehicles',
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
    fields: (scene) => vehicleFields(scene, 'Vehicles'),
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
    fields: (scene) => vehicleFields(scene, 'Vehicles'),
    send: (values, { seen, of }) =>
      call('POST /v1/fleets/{fleet}/days/{date}/recalls', {
        ...seen,
        body: { consumer: of, direct: true, ...vehiclesIn(values) },
      }),
  },
  override: {
    title: 'Override what is sent',
    submit: 'Override',
    isOfConsumer: true,
    fields: ({ day, of = '', figure = figureOf(day.allocation?.sent, of) }) => (
      <>
        <FigureField
          name={`sent.${of}`}
          label="Reserve vehicles today, in all"
          defaultValue={figure}
          hint="It stands until you lift it, whatever is asked for."
        />
        {REASON}
      </>
    ),
    send: (values, { seen, of }) =>
      call('POST /v1/fleets/{fleet}/days/{date}/override', {
        ...seen,
        body: { sent: { [of]: values.requiredFigure(`sent.${of}`) }, ...reasonIn(values) },
      }),
  },
  lift: {
    title: 'Lift an override',
    submit: 'Lift it',
    isOfConsumer: true,
    fields: () => <Field name="reason" label="Reason (optional)" />,
    send: (values, { seen, of }) =>
      call('DELETE /v1/fleets/{fleet}/days/{date}/override/{consumer}', {
        ...seen,
        consumer: of,
        query: { reason: values.text('reason') },
      }),
  },
  correction: {
    title: 'Correct a request',
    submit: 'Correct the record',
    isOfConsumer: true,
    fields: ({ day, of = '', figure = figureOf(day.requests, of) }) => (
      <>
        <FigureField
          name={`requests.${of}`}
          label="The right total"
          defaultValue={figure}
          hint="It puts the day and the history right, and sends nothing."
        />
        {REASON}
      </>
    ),
    send: (values, { seen, of }) =>
      call('POST /v1/fleets/{fleet}/days/{date}/corrections', {
        ...seen,
        body: { requests: { [of]: values.requiredFigure(`requests.${of}`) }, ...reasonIn(values) },
      }),
  },
  'new-consumer': {
    title: 'Add a new consumer',
    submit: 'Add it',
    fields: (scene) => <NewConsumerFields {...scene} />,
    send: addConsumer,
  },
  close: {
    title: 'Close the day',
    submit: 'Close it',
    fields: ({ outcome, words, unsentCount }) => {
      const unmet = sumBy(outcome.consumers, (one) => one.unmet);
      return (
        <>
          <p>
            No more vehicles are sent{unmet > 0 && `, and the day ends ${words.demand(unmet)} short`}. You can
            still correct it, or reopen it.
          </p>
          {unsentCount > 0 && (
            <p className="note warn">
              You have {count(unsentCount, 'unsent figure')}, which closing keeps but does not send.
            </p>
          )}
          <Field name="reason" label="Note (optional)" />
        </>
      );
    },
    send: (values, { seen }) =>
      call('POST /v1/fleets/{fleet}/days/{date}/close', { ...seen, body: { reason: values.text('reason') } }),
  },
  reopen: {
    title: 'Reopen the day',
    submit: 'Reopen it',
    fields: () => REASON,
    send: (values, { seen }) =>
      call('POST /v1/fleets/{fleet}/days/{date}/reopen', { ...seen, body: reasonIn(values) }),
  },
};
