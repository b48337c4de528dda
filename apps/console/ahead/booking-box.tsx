import { useRef, useState, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import type { Consumer, Fleet } from '#client/schema.js';
import { formatDayName } from '../text/dates.js';
import { figureOf } from '../text/figures.js';
import { wordsOf } from '../text/words.js';
import { hasMouse } from '../today/now/call-box.js';
import { Card } from '../ui/card.js';
import { Finder } from '../ui/finder.js';
import { FormValues } from '../ui/form-values.js';
import { Form } from '../ui/form.js';
import { ItemName } from '../ui/item-name.js';
import { book, BookingFields } from './booking-fields.js';

/** Takes a booking from the keyboard, as the day takes a call. */
export function BookingBox({ fleet, firstDate }: { fleet: Fleet; firstDate: string }): ReactNode {
  const words = wordsOf(fleet);
  const finder = useRef<HTMLInputElement>(null);
  const [consumer, setConsumer] = useState<Consumer>();
  const [answer, setAnswer] = useState('');
  const [date, setDate] = useState(firstDate);

  function hangUp(): void {
    flushSync(() => setConsumer(undefined));
    if (hasMouse()) finder.current?.focus();
  }

  async function take(values: FormValues, { id }: Consumer): Promise<void> {
    const day = await book(values, fleet.id, id);
    const booked = `${words.consumer(id)}: ${words.demand(figureOf(day.bookings, id))} booked for ${formatDayName(day.date)}.`;
    setAnswer([booked, ...(day.warnings ?? [])].join(' '));
    setDate(day.date);
    hangUp();
  }

  const cancel = (
    <button type="button" className="quiet" onClick={hangUp}>
      Cancel
    </button>
  );
  return (
    <Card title="Take a booking">
      {consumer ? (
        <div className="stack" onKeyDown={({ key }) => key === 'Escape' && hangUp()}>
          <strong className="caller">
            <ItemName item={consumer} />
          </strong>
          <Form submit="Book it" action={(values) => take(values, consumer)} extra={cancel}>
            <BookingFields fleet={fleet.id} date={date} consumer={consumer.id} words={words} />
          </Form>
        </div>
      ) : (
        <Finder
          ref={finder}
          label="Who is booking?"
          items={fleet.consumers}
          detailOf={({ depot }) => words.depot(depot)}
          onPick={(picked) => flushSync(() => setConsumer(picked))}
        />
      )}
      <p className="answer" role="status">
        {!consumer && answer}
      </p>
    </Card>
  );
}
