import type { ReactNode } from 'react';
import { formatTime } from '../../text/dates.js';
import type { Words } from '../../text/words.js';
import { deedOf, type Told } from './describe-event.js';

interface Props {
  entry: Told;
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
  const { occurredAt, actor, data } = entry;
  const remark = data.reason ?? data.note;
  return (
    <li aria-current={isChosen}>
      <time dateTime={occurredAt}>{formatTime(occurredAt, timeZone)}</time>
      <div>
        <p>
          <strong>
            <bdi>{actor}</bdi>
          </strong>{' '}
          {deedOf(entry, words)}.
        </p>
        {typeof remark === 'string' && <blockquote>{remark}</blockquote>}
        {children}
        <div className="row links">
          {date && <span className="muted">{date}</span>}
          {links}
        </div>
      </div>
    </li>
  );
}
