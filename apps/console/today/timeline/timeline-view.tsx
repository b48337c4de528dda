import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import type { FleetSummary, TimelineEntry } from '#client/schema.js';
import { call } from '../../api/client.js';
import { addressOf } from '../../api/queries.js';
import { navigate } from '../../shell/hash-location.js';
import { usePlace } from '../../shell/paths.js';
import { useSession } from '../../shell/session.js';
import { formatDate, formatDayOf } from '../../text/dates.js';
import { Card } from '../../ui/card.js';
import { Finder } from '../../ui/finder.js';
import { Empty, Loaded } from '../../ui/states.js';
import { useIncidentPath } from '../incidents/use-incident-path.js';
import type { DayInFleet } from '../use-day.js';
import { DayAsItWas, sentenceOf } from './day-as-it-was.js';
import { concerns, instructionsFor, narrowed } from './entries.js';
import { EventLine } from './event-line.js';
import { Lines } from './instructions.js';
import { waysToPutRight } from './put-right.js';
import { useTimeline } from './use-timeline.js';

const PAGE = 20;

/** The address holds the `consumer` that is followed, and the event `at` which the day is shown. */
export function TimelineView({ summary, ...props }: DayInFleet & { summary: FleetSummary }): ReactNode {
  const { day, fleet, words } = props;
  const { query, pathWith } = usePlace();
  const { consumer, at } = query;
  const timeline = useTimeline(day);
  const [most, setMost] = useState(PAGE);
  const all = timeline.data ?? [];
  const entries = all.filter(
    (entry) => consumer === undefined || concerns(entry, consumer, words.depotOf(consumer)),
  );
  const moment = at === undefined ? undefined : all.findLast(({ position }) => position <= Number(at));
  const following = (id: string | undefined): string => pathWith({ query: { at, consumer: id } });

  return (
    <div className={moment ? 'halves at-a-moment' : 'halves'}>
      <Card
        title={
          consumer === undefined
            ? 'The day, latest first'
            : `The day of ${words.consumer(consumer)}, latest first`
        }
        actions={consumer !== undefined && <Link href={following(undefined)}>Show everyone</Link>}
      >
        <Finder
          label="Follow one consumer"
          items={fleet.consumers}
          detailOf={({ depot }) => words.depot(depot)}
          onPick={({ id }) => navigate(following(id))}
        />
        <Loaded query={timeline}>
          {() =>
            entries.length === 0 ? (
              <Empty title="Nothing has happened yet" />
            ) : (
              <ol className="timeline">
                {entries
                  .slice(-most)
                  .reverse()
                  .map((entry) => (
                    <Line
                      key={entry.position}
                      {...props}
                      entry={consumer === undefined ? entry : narrowed(entry, consumer)}
                      isChosen={entry === moment}
                    />
                  ))}
              </ol>
            )
          }
        </Loaded>
        {entries.length > most && <button onClick={() => setMost(most + PAGE)}>Show earlier</button>}
      </Card>
      <DayAsItWas summary={summary} date={day.date} moment={moment} consumer={consumer} />
    </div>
  );
}

function Line({
  entry,
  isChosen,
  ...props
}: DayInFleet & { entry: TimelineEntry; isChosen: boolean }): ReactNode {
  const { day, fleet, words } = props;
  const { mayDispatch } = useSession();
  const { query, pathWith } = usePlace();
  const { consumer } = query;
  const pathTo = useIncidentPath();
  const ways = mayDispatch ? waysToPutRight(entry, day) : [];
  const isExplained =
    consumer !== undefined && day.planOrigin !== null && entry.position >= day.planOrigin.position;
  const madeOn = formatDayOf(entry.occurredAt, fleet.timeZone);
  const links = (
    <>
      {ways.map(([label, incident, prefill]) => (
        <Link
          key={label}
          href={incident === 'plan' ? pathWith({ view: 'plan', query: {} }) : pathTo(incident, prefill)}
        >
          {label}
        </Link>
      ))}
      {/* With its date, so that a copy of the link still means this day tomorrow. */}
      <Link href={pathWith({ date: day.date, query: { consumer, at: entry.position } })}>As it stood</Link>
    </>
  );
  return (
    <EventLine
      entry={entry}
      words={words}
      timeZone={fleet.timeZone}
      date={madeOn === formatDate(day.date) ? undefined : madeOn}
      isChosen={isChosen}
      links={links}
    >
      {!entry.type.endsWith('Recalled') && entry.type !== 'VehiclesLent' && (
        <Lines lines={instructionsFor(entry, props)} />
      )}
      {isExplained && <Explained {...props} consumer={consumer} asOf={entry.occurredAt} />}
    </EventLine>
  );
}

function Explained({
  day,
  words,
  consumer,
  asOf,
}: DayInFleet & { consumer: string; asOf: string }): ReactNode {
  const { data } = useQuery({
    queryKey: ['explained', addressOf(day), consumer, asOf],
    queryFn: async () => {
      const input = { ...addressOf(day), query: { asOf } };
      const { consumers } = await call('GET /v1/fleets/{fleet}/days/{date}/explanation', input);
      return consumers.find(({ id }) => id === consumer) ?? null;
    },
    staleTime: 'static',
  });
  return data && <p className="explained">{sentenceOf(data, words)}</p>;
}
