import type { ReactNode } from 'react';
import { formatTime } from '../../text/dates.js';
import type { Words } from '../../text/words.js';
import { deedOf } from './describe-event.js';
import type { Entry } from './story.js';

interface Props {
  entry: Pick<Entry, 'type' | 'occurredAt' | 'actor' | 'data'>;
  words: Words;
  timeZone: string;
  /** For an entry that was not made on the date in view. */
  date?: string;
  isChosen?: boolean;
  links: ReactNode;
  children?: ReactNode;
}

/** Who did what, and why. */
export function EventLine({ entry, words, timeZone, date, isChosen, links, children }: Props): ReactNode {
  const { type, occurredAt, actor, data } = entry;
  return (
    <li aria-current={isChosen}>
      <time dateTime={occurredAt}>{formatTime(occurredAt, timeZone)}</time>
      <div>
        <p>
          <strong>
            <bdi>{actor}</bdi>
          </strong>{' '}
          {deedOf(type, data, words)}.
        </p>
        {data.reason && <blockquote>{data.reason}</blockquote>}
        {children}
        <div className="row links">
          {date && <span className="muted">{date}</span>}
          {links}
        </div>
      </div>
    </li>
  );
}
