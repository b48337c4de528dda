import { useEffect, useEffectEvent, type ReactNode } from 'react';
import { Refusal } from '../../api/refusal.js';
import { count, figureOf, formatFigure } from '../../text/figures.js';
import { ProblemNote } from '../../ui/problem-note.js';
import { previewSentence } from '../moves.js';
import type { DayInFleet } from '../use-day.js';
import { CorrectClosedDay } from './correct-closed-day.js';
import { isOvertaken, totalAfter, UNREADABLE, type Unsent } from './unsent.js';
import type { Preview } from './use-preview.js';
import type { UnsentFigures } from './use-unsent.js';

const MOST_LISTED = 100;

interface Props extends DayInFleet {
  unsent: UnsentFigures;
  /** Those that are typed and not confirmed, but for the call that is being taken. */
  typed: Unsent[];
  preview: Preview;
}

/** Stays at the foot of every view of the day for as long as anything is unsent. */
export function UnsentBar(props: Props): ReactNode {
  const { day, unsent, typed, preview } = props;
  const keys = new Set(unsent.all.flatMap(({ sending }) => sending?.key ?? []));
  if (typed.length + keys.size === 0) return null;
  const isTooLate =
    day.status === 'closed' && unsent.problem instanceof Refusal && unsent.problem.status === 409;
  const explainsItself = isTooLate || typed.some((figure) => isOvertaken(figure, unsent.totals));
  const isOnlySending = typed.length === 0 && [...keys].every((key) => unsent.underWay.includes(key));
  return (
    <section className={isOnlySending ? 'unsent stack soon' : 'unsent stack'} aria-label="Unsent figures">
      {!explainsItself && <ProblemNote error={unsent.problem ?? preview.error} />}
      {[...keys].map((key) => (
        <Confirmed key={key} {...props} sendingKey={key} />
      ))}
      {typed.length > 0 && <Typed {...props} />}
    </section>
  );
}

function Confirmed({ unsent, sendingKey, words }: Props & { sendingKey: string }): ReactNode {
  const figures = unsent.all.filter(({ sending }) => sending?.key === sendingKey);
  const [{ consumer, text }] = figures;
  const what = figures.length === 1 ? `${words.consumer(consumer)} ${text}` : count(figures.length, 'figure');
  if (unsent.underWay.includes(sendingKey)) return <p>Sending {what}…</p>;
  return (
    <div className="row">
      <p>
        <strong>{what}:</strong> no answer came. Sending again cannot count it twice.
      </p>
      <button className="quiet" onClick={() => unsent.discard(figures)}>
        Discard
      </button>
      <button className="primary" onClick={() => unsent.sendAgain(sendingKey)}>
        Send again
      </button>
    </div>
  );
}

function Typed(props: Props): ReactNode {
  const { day, unsent, typed, preview } = props;
  const isDoubtful = (figure: Unsent): boolean =>
    totalAfter(figure.text, figure.seen) === undefined || isOvertaken(figure, unsent.totals);
  const doubtful = typed.filter(isDoubtful);
  const listed = [...doubtful, ...typed.filter((figure) => !isDoubtful(figure))].slice(0, MOST_LISTED);
  const isClosed = day.status === 'closed';
  const isBlocked = doubtful.length > 0;

  const onKeyDown = useEffectEvent(({ key, ctrlKey, metaKey }: KeyboardEvent) => {
    const isFree = !isBlocked && !isClosed && !document.querySelector('dialog');
    if (key === 'Enter' && (ctrlKey || metaKey) && isFree) unsent.send(typed);
  });
  useEffect(() => {
    document.addEventListener('keydown', onKeyDown);
    return () => document.removeEventListener('keydown', onKeyDown);
  }, []);

  function status(): string {
    if (isBlocked) return `Settle ${count(doubtful.length, 'figure')} first.`;
    if (isClosed) return 'The day is closed. Reopen it to send vehicles, or only put the record right.';
    return preview.update ? previewSentence(preview.update, props) : '';
  }
  return (
    <>
      <ul className="chips">
        {listed.map((figure, at) => (
          <Chip key={`${at} ${figure.consumer}`} {...props} figure={figure} />
        ))}
        {typed.length > listed.length && <li>and {formatFigure(typed.length - listed.length)} more</li>}
      </ul>
      <div className="row">
        <p role="status">
          <strong>{formatFigure(typed.length)} unsent.</strong> {status()}
        </p>
        <div className="row">
          <button className="quiet" onClick={() => unsent.discard(typed)}>
            Discard all
          </button>
          {isClosed ? (
            !isBlocked && <CorrectClosedDay onReason={(reason) => unsent.send(typed, { reason })} />
          ) : (
            <>
              <button
                disabled={isBlocked}
                title="Record the requests, and send no vehicle yet"
                onClick={() => unsent.send(typed, { allocate: false })}
              >
                Record only
              </button>
              <button
                className="primary"
                disabled={isBlocked}
                aria-keyshortcuts="Control+Enter"
                onClick={() => unsent.send(typed)}
              >
                Send
              </button>
            </>
          )}
        </div>
      </div>
    </>
  );
}

function Chip({ figure, words, unsent }: Props & { figure: Unsent }): ReactNode {
  const name = words.consumer(figure.consumer);
  const isUnreadable = totalAfter(figure.text, figure.seen) === undefined;
  const isInConflict = !isUnreadable && isOvertaken(figure, unsent.totals);
  return (
    <li className={isUnreadable || isInConflict ? 'bad' : undefined}>
      <span>
        <bdi>{name}</bdi> <strong>{figure.text}</strong>
        {isUnreadable && ` · ${UNREADABLE}`}
        {isInConflict &&
          ` · Changed from ${formatFigure(figure.seen)} to ${formatFigure(figureOf(unsent.totals, figure.consumer))} meanwhile.`}
      </span>
      {isInConflict && (
        <button aria-label={`Keep mine for ${name}`} onClick={() => unsent.insist(figure)}>
          Keep mine
        </button>
      )}
      <button className="quiet" aria-label={`Discard ${name}`} onClick={() => unsent.discard([figure])}>
        ×
      </button>
    </li>
  );
}
