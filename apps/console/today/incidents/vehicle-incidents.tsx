import type { ReactNode } from 'react';
import type { BreakdownReport, Day, ReturnReport } from '#client/schema.js';
import { call } from '../../api/client.js';
import { Field, SelectField } from '../../ui/fields.js';
import { FormValues } from '../../ui/form-values.js';
import { REASON, reasonIn, type Incident, type Scene } from './incident.js';
import { DepotField, ServedField, UNTIL, WhichFields, whichIn } from './vehicle-fields.js';

const isWaiting = ({ state }: { state: string }): boolean => state === 'waiting';
const DELIVERED_ALREADY = <ServedField hint="What they had done already, which stays done." />;

function reportBreakdown(values: FormValues, { seen }: Scene, where: Partial<BreakdownReport>): Promise<Day> {
  const body = { ...whichIn(values), served: values.figure('served'), until: values.text('until') };
  return call('POST /v1/fleets/{fleet}/days/{date}/breakdowns', {
    ...seen,
    body: { ...(body.vehicle === undefined && where), ...body, ...reasonIn(values) },
  });
}

function waitingFields(scene: Scene): ReactNode {
  return (
    <>
      <WhichFields scene={scene} fits={isWaiting}>
        <DepotField scene={scene} />
      </WhichFields>
      {UNTIL}
      {REASON}
    </>
  );
}

/** An incident of vehicles that are out with a consumer, which went direct or from the reserve. */
function ofVehiclesOut(
  direct: boolean,
  incident: Pick<Incident, 'title' | 'submit' | 'send'>,
  rest: ReactNode,
): Incident {
  return {
    ...incident,
    isOfConsumer: true,
    fits: (consumer) => (direct ? consumer.direct : consumer.sent) > 0,
    fields: (scene) => (
      <>
        <WhichFields scene={scene} fits={({ consumer }) => consumer === scene.of} />
        {rest}
      </>
    ),
  };
}

/** A name says where its vehicle is. */
function outIn(values: FormValues, consumer: string, direct: boolean): ReturnReport {
  const which = whichIn(values);
  return {
    ...which,
    ...(which.vehicle === undefined && { consumer, direct }),
    served: values.figure('served'),
  };
}

function breakdownOut(direct: boolean): Incident {
  return ofVehiclesOut(
    direct,
    {
      title: direct ? 'A direct vehicle broke down' : 'A vehicle from the reserve broke down',
      submit: 'Record the breakdown',
      send: (values, scene) => reportBreakdown(values, scene, { consumer: scene.of, direct }),
    },
    <>
      <div className="fields roomy">
        {DELIVERED_ALREADY}
        {UNTIL}
      </div>
      {REASON}
    </>,
  );
}

function recall(direct: boolean): Incident {
  return ofVehiclesOut(
    direct,
    {
      title: `Call back ${direct ? 'direct' : 'reserve'} vehicles`,
      submit: 'Call back',
      send: (values, { seen, of }) =>
        call('POST /v1/fleets/{fleet}/days/{date}/recalls', {
          ...seen,
          body: { ...outIn(values, of, direct), ...reasonIn(values) },
        }),
    },
    <>
      {DELIVERED_ALREADY}
      {REASON}
    </>,
  );
}

function comingBack(direct: boolean): Incident {
  return ofVehiclesOut(
    direct,
    {
      title: `${direct ? 'Direct' : 'Reserve'} vehicles are back`,
      submit: 'They are back',
      send: (values, { seen, of }) =>
        call('POST /v1/fleets/{fleet}/days/{date}/returns', {
          ...seen,
          body: { ...outIn(values, of, direct), at: values.text('at') },
        }),
    },
    <div className="fields roomy">
      <ServedField hint="If blank, their whole loads." />
      <Field name="at" label="Back at" type="time" hint="If blank, just now." />
    </div>,
  );
}

/** Those that happen to vehicles. */
export const VEHICLE_INCIDENTS = {
  breakdown: {
    title: 'A waiting vehicle broke down',
    submit: 'Record the breakdown',
    fields: waitingFields,
    send: (values, scene) => reportBreakdown(values, scene, { depot: values.all('depot').at(0) }),
  },
  'take-out': {
    title: 'Take a vehicle out',
    submit: 'Take it out',
    fields: (scene) => (
      <>
        <SelectField
          name="why"
          label="Why"
          options={[
            ['away', 'It is in the workshop, has no driver, or is needed elsewhere'],
            ['broken', 'It broke down'],
          ]}
        />
        {waitingFields(scene)}
      </>
    ),
    send: (values, scene) => {
      const { fleet, date } = scene.seen;
      const depot = values.all('depot').at(0);
      if (values.text('why') === 'broken') return reportBreakdown(values, scene, { depot });
      const dates = { from: date, to: values.text('until') ?? date };
      const body = { ...whichIn(values), depot, ...dates, ...reasonIn(values) };
      return call('POST /v1/fleets/{fleet}/absences', { fleet, body });
    },
  },
  'direct-breakdown': breakdownOut(true),
  'reserve-breakdown': breakdownOut(false),
  recall: recall(false),
  'direct-recall': recall(true),
  return: comingBack(false),
  'direct-return': comingBack(true),
  addition: {
    title: 'Add a repaired or hired vehicle',
    submit: 'Add to the reserve',
    fields: (scene) => (
      <>
        <WhichFields scene={scene}>
          <DepotField scene={scene} />
        </WhichFields>
        {REASON}
      </>
    ),
    send: (values, { seen }) =>
      call('POST /v1/fleets/{fleet}/days/{date}/additions', {
        ...seen,
        body: { depot: values.choice('depot'), ...whichIn(values), ...reasonIn(values) },
      }),
  },
  loan: {
    title: 'Lend to another depot',
    submit: 'Lend',
    fields: (scene) => {
      const { fleet, of = fleet.depots[0].id, to = fleet.depots.find(({ id }) => id !== of)?.id } = scene;
      return (
        <>
          <WhichFields scene={scene} fits={isWaiting}>
            <DepotField scene={scene} name="from" label="From" id={of} />
          </WhichFields>
          <DepotField scene={scene} name="to" label="To" id={to} />
          {REASON}
        </>
      );
    },
    send: (values, { seen }) =>
      call('POST /v1/fleets/{fleet}/days/{date}/loans', {
        ...seen,
        body: {
          from: values.all('from').at(0),
          to: values.choice('to'),
          ...whichIn(values),
          ...reasonIn(values),
        },
      }),
  },
  swap: {
    title: 'Swap two vehicles',
    submit: 'Swap them',
    fields: ({ day, words, vehicle }) => {
      const options = Object.entries(day.assignments ?? {})
        .filter(([, { state }]) => state !== 'away')
        .map(([name, { consumer, depot = '' }]): [string, string] => [
          name,
          `${name}, ${consumer === undefined ? `at ${words.depot(depot)}` : `with ${words.consumer(consumer)}`}`,
        ]);
      const first = vehicle ?? options.at(0)?.[0];
      return (
        <>
          <div className="fields roomy">
            <SelectField name="vehicle" label="Which" defaultValue={first} options={options} />
            <SelectField
              name="with"
              label="With"
              defaultValue={options.find(([name]) => name !== first)?.[0]}
              options={options}
            />
          </div>
          {REASON}
        </>
      );
    },
    send: (values, { seen }) =>
      call('POST /v1/fleets/{fleet}/days/{date}/swaps', {
        ...seen,
        body: { vehicle: values.choice('vehicle'), with: values.choice('with'), ...reasonIn(values) },
      }),
  },
} satisfies Record<string, Incident>;
