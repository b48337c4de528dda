import type { ReactNode } from 'react';
import type { Day } from '#client/schema.js';
import { call } from '../api/client.js';
import { useApi } from '../api/queries.js';
import { Refusal } from '../api/refusal.js';
import { formatDayName, isDate } from '../text/dates.js';
import { figureOf } from '../text/figures.js';
import { typedOf } from '../text/typed-figure.js';
import type { Words } from '../text/words.js';
import { totalAfter } from '../today/unsent/unsent.js';
import { useDraftedField } from '../ui/drafts.js';
import { Field } from '../ui/fields.js';
import { FormValues } from '../ui/form-values.js';

interface Props {
  fleet: string;
  date: string;
  consumer: string;
  words: Words;
}

/** How much, for when, and a note. */
export function BookingFields({ fleet, date, consumer, words }: Props): ReactNode {
  const typedDate = useDraftedField('date', date).text;
  const asked = { fleet, date: isDate(typedDate) ? typedDate : date };
  const day = useApi('GET /v1/fleets/{fleet}/days/{date}', asked).data;
  const booked = day && figureOf(day.bookings, consumer);
  return (
    <>
      <div className="fields">
        <Field name="demand" label="How much" autoFocus hint="It is added. Type -2 for two fewer." />
        <Field name="date" label="For" type="date" defaultValue={date} />
        <Field name="note" label="Note (optional)" />
      </div>
      <p className="muted" aria-live="polite">
        {booked !== undefined &&
          `${words.consumer(consumer)} has booked ${booked > 0 ? words.demand(booked) : 'nothing'} for ${formatDayName(asked.date)}.`}
      </p>
      <input type="hidden" name="seen" value={booked === undefined ? '' : typedOf(booked)} />
    </>
  );
}

/** A booking is an order of its own, so a plain figure adds to those that are there. */
export function book(values: FormValues, fleet: string, consumer: string): Promise<Day> {
  const text = values.requiredText('demand').replace('−', '-');
  const seen = values.figure('seen') ?? 0;
  const isFewer = text.startsWith('-');
  const figure = totalAfter(text, isFewer ? seen : 0);
  if (figure === undefined) {
    const remedy = 'Type one such as 3, or -1 to take from what is booked.';
    throw Refusal.of({ field: 'demand', message: 'Not a figure that can be booked.', remedy });
  }
  const change = isFewer
    ? { bookings: { [consumer]: figure }, expected: { [consumer]: seen } }
    : { add: { [consumer]: figure } };
  return call('POST /v1/fleets/{fleet}/days/{date}/bookings', {
    fleet,
    date: values.requiredText('date'),
    body: { ...change, note: values.text('note') },
  });
}
