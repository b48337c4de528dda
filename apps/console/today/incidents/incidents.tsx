import { call } from '../../api/client.js';
import { count, entryOf, figureOf, sumBy } from '../../text/figures.js';
import { Field, FigureField } from '../../ui/fields.js';
import { REASON, reasonIn, type Incident } from './incident.js';
import { addConsumer, NewConsumerFields } from './new-consumer.js';
import type { IncidentName } from './use-incident-path.js';
import { VEHICLE_INCIDENTS } from './vehicle-incidents.js';

export const INCIDENTS: Record<IncidentName, Incident> = {
  ...VEHICLE_INCIDENTS,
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
    fits: ({ id }, { overrides }) => entryOf(overrides, id) !== undefined,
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
