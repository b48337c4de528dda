import { useInfiniteQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { call, open } from '../api/client.js';
import type { Event, FleetSummary, Routes } from '../api/schema.js';
import { formatInstant, formatTime } from '../text/dates.js';
import { Card } from '../ui/card.js';
import { Downloads } from '../ui/downloads.js';
import { Empty, Loaded } from '../ui/states.js';
import { describeEvent } from './describe-event.js';

export type Search = Omit<Routes['GET /v1/fleets/{fleet}/events']['query'], 'after' | 'limit'>;

interface Props {
  title: string;
  summary: FleetSummary;
  search: Search;
  chosen?: Event;
  onChoose?: (event: Event) => void;
}

export function Timeline({
  title,
  summary: { id: fleet, timeZone },
  search,
  chosen,
  onChoose,
}: Props): ReactNode {
  const query = useInfiniteQuery({
    queryKey: ['events', fleet, search],
    queryFn: ({ pageParam: after }) =>
      call('GET /v1/fleets/{fleet}/events', { fleet, query: { ...search, after, limit: 30 } }),
    initialPageParam: undefined as number | undefined,
    getNextPageParam: ({ next }) => (next === null ? null : Number(next)),
    select: ({ pages }) => pages.flatMap(({ items }) => items),
  });
  const downloads = (
    <Downloads
      what="these events"
      open={(format) => open('GET /v1/fleets/{fleet}/events/sheet', { fleet, query: { ...search, format } })}
    />
  );
  return (
    <Card title={title} actions={downloads}>
      <Loaded query={query}>
        {(events) =>
          events.length === 0 ? (
            <Empty title="No events" />
          ) : (
            <ol className="timeline">
              {events.map((event) => (
                <Entry
                  key={event.position}
                  event={event}
                  timeZone={timeZone}
                  isChosen={event.position === chosen?.position}
                  onChoose={onChoose}
                />
              ))}
            </ol>
          )
        }
      </Loaded>
      {query.hasNextPage && <button onClick={() => void query.fetchNextPage()}>Show more</button>}
    </Card>
  );
}

interface EntryProps extends Pick<Props, 'onChoose'> {
  event: Event;
  timeZone: string;
  isChosen: boolean;
}

function Entry({ event, timeZone, isChosen, onChoose }: EntryProps): ReactNode {
  const { title, detail, reason } = describeEvent(event);
  const { occurredAt, position, actor, date } = event;
  return (
    <li aria-current={isChosen}>
      <time dateTime={occurredAt}>
        {formatTime(occurredAt, timeZone)}
        <small>{formatInstant(occurredAt, timeZone).split(',')[0]}</small>
      </time>
      <div>
        <strong>{title}</strong>{' '}
        <span className="muted">
          by <bdi>{actor}</bdi> · event {position}
          {!onChoose && date && ` · for ${date}`}
        </span>
        <p>{detail}</p>
        {reason && <blockquote>{reason}</blockquote>}
      </div>
      {onChoose && (
        <button
          className="quiet"
          aria-label={`As it was at event ${position}`}
          onClick={() => onChoose(event)}
        >
          As it was
        </button>
      )}
    </li>
  );
}
