import { book, BookingFields } from '../../ahead/booking-fields.js';
import { call } from '../../api/client.js';
import { entryOf, figureOf } from '../../text/figures.js';
import { Field, FigureField } from '../../ui/fields.js';
import { REASON, reasonIn, type Incident } from './incident.js';
import { addConsumer, NewConsumerFields } from './new-consumer.js';
import { SETTLING_INCIDENTS } from './settling.js';
import { UNDOABLE, type IncidentName } from './use-incident-path.js';
import { VEHICLE_INCIDENTS } from './vehicle-incidents.js';

export const INCIDENTS: Record<IncidentName, Incident> = {
  ...VEHICLE_INCIDENTS,
  ...SETTLING_INCIDENTS,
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
  booking: {
    title: 'Take a booking',
    submit: 'Book it',
    isOfConsumer: true,
    fields: ({ day, words, of = '' }) => (
      <BookingFields fleet={day.fleet} date={day.date} consumer={of} words={words} />
    ),
    send: (values, { day, of }) => book(values, day.fleet, of),
  },
  undo: {
    title: 'Undo an entry',
    submit: 'Undo it',
    fields: ({ of = '' }) => (
      <>
        <p>The day and its results will be as if this {of.slice(0, -1)} had never been entered.</p>
        <Field name="reason" label="Reason (optional)" />
      </>
    ),
    send: (values, { seen, of, figure }) => {
      const list = UNDOABLE.find((name) => name === of) ?? 'returns';
      return call(`DELETE /v1/fleets/{fleet}/days/{date}/${list}/{position}`, {
        ...seen,
        position: String(figure),
        query: { reason: values.text('reason') },
      });
    },
  },
  reopen: {
    title: 'Reopen the day',
    submit: 'Reopen it',
    fields: () => REASON,
    send: (values, { seen }) =>
      call('POST /v1/fleets/{fleet}/days/{date}/reopen', { ...seen, body: reasonIn(values) }),
  },
};
