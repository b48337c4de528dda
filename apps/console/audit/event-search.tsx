import { useInfiniteQuery } from '@tanstack/react-query';
import type { ReactNode, SubmitEvent } from 'react';
import { Link } from 'wouter';
import type { Fleet } from '#client/schema.js';
import { call, open } from '../api/client.js';
import { navigate } from '../shell/hash-location.js';
import { pathOf, usePlace } from '../shell/paths.js';
import { formatDayOf, formatShortDate } from '../text/dates.js';
import { search as searchItems } from '../text/search.js';
import { wordsOf } from '../text/words.js';
import { EVENT_KINDS } from '../today/timeline/describe-event.js';
import { EventLine } from '../today/timeline/event-line.js';
import { Card } from '../ui/card.js';
import { Downloads } from '../ui/downloads.js';
import { Field, SelectField, type Options } from '../ui/fields.js';
import { FormValues } from '../ui/form-values.js';
import { Empty, Loaded } from '../ui/states.js';

const KINDS: Options = Object.entries(EVENT_KINDS).map(([type, [title]]) => [type, title]);

export function EventSearch({ fleet }: { fleet: Fleet }): ReactNode {
  const { query, pathWith } = usePlace();
  const { from, to, type, actor, consumer, vehicle } = query;

  function submit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    const values = new FormValues(new FormData(event.currentTarget));
    navigate(pathWith({ query: Object.fromEntries(values.names.map((name) => [name, values.text(name)])) }));
  }

  return (
    <div className="split">
      <Card title="Search">
        <form key={JSON.stringify(query)} className="fields" onSubmit={submit}>
          <Field name="from" label="From" type="date" defaultValue={from} />
          <Field name="to" label="To" type="date" defaultValue={to} />
          <SelectField name="type" label="What" defaultValue={type} options={[['', 'Anything'], ...KINDS]} />
          <Field name="actor" label="Who" placeholder="A key’s name" defaultValue={actor} />
          <Field name="consumer" label="Consumer" placeholder="Its code or name" defaultValue={consumer} />
          {fleet.vehicles?.some(({ id }) => id !== undefined) && (
            <Field name="vehicle" label="Vehicle" placeholder="Its name" defaultValue={vehicle} />
          )}
          <button className="primary">Find events</button>
        </form>
      </Card>
      <Found fleet={fleet} search={{ from, to, type, actor, consumer, vehicle }} />
    </div>
  );
}

function Found({
  fleet,
  search,
}: {
  fleet: Fleet;
  search: Partial<Record<'from' | 'to' | 'type' | 'actor' | 'consumer' | 'vehicle', string>>;
}): ReactNode {
  const { id, timeZone } = fleet;
  const words = wordsOf(fleet);
  const query = { ...search, order: 'desc' } as const;
  const found = useInfiniteQuery({
    queryKey: ['events', id, search],
    queryFn: ({ pageParam: after }) =>
      call('GET /v1/fleets/{fleet}/events', { fleet: id, query: { ...query, after, limit: 30 } }),
    initialPageParam: undefined as number | undefined,
    getNextPageParam: ({ next }) => (next === null ? null : Number(next)),
    select: ({ pages }) => pages.flatMap(({ items }) => items),
  });
  const downloads = (
    <Downloads
      what="these events"
      open={(format) =>
        open('GET /v1/fleets/{fleet}/events/sheet', { fleet: id, query: { ...query, format } })
      }
    />
  );
  // A timeline follows a consumer by the code that its day knows.
  const codes =
    search.consumer === undefined
      ? []
      : [
          search.consumer,
          ...searchItems(fleet.consumers, search.consumer)
            .slice(0, 1)
            .map((one) => one.id),
        ];
  const codeIn = (data: object): string | undefined =>
    codes.find((code) => JSON.stringify(data).includes(JSON.stringify(code)));
  const linksOf = (date: string | null, at: number, consumer: string | undefined): ReactNode => (
    <>
      <span className="muted">Event {at}</span>
      {date && (
        <Link href={pathOf(id, 'day', { date, view: 'timeline', query: { consumer, at } })}>
          {formatShortDate(date)} as it stood
        </Link>
      )}
    </>
  );
  return (
    <Card title="Events, latest first" actions={downloads}>
      <Loaded query={found}>
        {(events) =>
          events.length === 0 ? (
            <Empty title="No events" />
          ) : (
            <ol className="timeline">
              {events.map((event) => (
                <EventLine
                  key={event.position}
                  entry={event}
                  words={words}
                  timeZone={timeZone}
                  date={formatDayOf(event.occurredAt, timeZone)}
                  links={linksOf(event.date, event.position, codeIn(event.data))}
                />
              ))}
            </ol>
          )
        }
      </Loaded>
      {found.hasNextPage && <button onClick={() => void found.fetchNextPage()}>Show earlier</button>}
    </Card>
  );
}
