import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { pathOf, usePlace } from '../../shell/paths.js';
import { formatTime } from '../../text/dates.js';
import { count, formatFigure, sumOf } from '../../text/figures.js';
import { Card } from '../../ui/card.js';
import type { DayInFleet } from '../use-day.js';
import { instructionsFor, useStory } from './use-story.js';

const MOST_ENTRIES = 4;
const MOST_LINES = 4;

/** The latest vehicle movements, whoever caused them: a colleague and the release of held vehicles too. */
export function Instructions(props: DayInFleet): ReactNode {
  const { day, fleet } = props;
  const { pathWith } = usePlace();
  const latest = (useStory(day).data?.entries ?? [])
    .map((entry) => ({ ...entry, lines: instructionsFor(entry, props) }))
    .filter(({ lines }) => lines.length > 0)
    .slice(-MOST_ENTRIES)
    .reverse();
  return (
    <Card
      title={day.status === 'closed' ? 'The last vehicles sent' : 'What to do'}
      actions={<Link href={pathWith({ view: 'timeline', query: {} })}>The whole day</Link>}
    >
      {latest.length === 0 &&
        (day.status === 'planned' ? (
          <p>
            Send {count(sumOf(day.plan?.direct), 'vehicle')} direct and keep{' '}
            {formatFigure(sumOf(day.plan?.reserve))} at the depots, as the{' '}
            <Link href={pathOf(fleet.id, 'sheets', { date: day.date })}>dispatch sheets</Link> say.
          </p>
        ) : (
          <p className="muted">No vehicle has left a reserve.</p>
        ))}
      <ol className="instructions" hidden={latest.length === 0}>
        {latest.map(({ position, occurredAt, actor, lines }) => (
          <li key={position}>
            <Lines lines={lines} />
            <small>
              {formatTime(occurredAt, fleet.timeZone)} · <bdi>{actor}</bdi>
            </small>
          </li>
        ))}
      </ol>
    </Card>
  );
}

export function Lines({ lines }: { lines: string[] }): ReactNode {
  const paragraphs = (some: string[]): ReactNode => some.map((line, at) => <p key={at}>{line}</p>);
  return (
    <div className="lines">
      {paragraphs(lines.slice(0, MOST_LINES))}
      {lines.length > MOST_LINES && (
        <details>
          <summary>{formatFigure(lines.length - MOST_LINES)} more</summary>
          {paragraphs(lines.slice(MOST_LINES))}
        </details>
      )}
    </div>
  );
}
