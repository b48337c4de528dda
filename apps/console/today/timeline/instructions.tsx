import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { pathOf, usePlace } from '../../shell/paths.js';
import { formatTime } from '../../text/dates.js';
import { count, formatFigure, sumOf } from '../../text/figures.js';
import { Card } from '../../ui/card.js';
import { morningInstructions } from '../moves.js';
import type { DayInFleet } from '../use-day.js';
import { instructionsFor } from './entries.js';
import { useTimeline } from './use-timeline.js';

const MOST_ENTRIES = 4;
const MOST_LINES = 4;

/** The latest vehicle movements, whoever caused them: a colleague and the release of held vehicles too. */
export function Instructions(props: DayInFleet): ReactNode {
  const { day, fleet } = props;
  const { pathWith } = usePlace();
  const morning = morningInstructions(day.plan ?? {}, props.words);
  const latest = (useTimeline(day).data ?? [])
    .map((entry) => ({
      ...entry,
      lines: entry.position === day.planOrigin?.position ? morning : instructionsFor(entry, props),
    }))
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

export function Lines({ lines, most = MOST_LINES }: { lines: string[]; most?: number }): ReactNode {
  const paragraphs = (some: string[]): ReactNode => some.map((line, at) => <p key={at}>{line}</p>);
  return (
    <div className="lines">
      {paragraphs(lines.slice(0, most))}
      {lines.length > most && (
        <details>
          <summary>{formatFigure(lines.length - most)} more</summary>
          {paragraphs(lines.slice(most))}
        </details>
      )}
    </div>
  );
}
