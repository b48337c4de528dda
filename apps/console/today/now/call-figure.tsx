import { useId, useRef, useState, type KeyboardEvent, type ReactNode, type SyntheticEvent } from 'react';
import type { Consumer } from '#client/schema.js';
import { figureOf, formatFigure } from '../../text/figures.js';
import { ItemName } from '../../ui/item-name.js';
import { ProblemNote } from '../../ui/problem-note.js';
import { previewSentence } from '../moves.js';
import { partsOf } from '../requests/demand-columns.js';
import { isAddition, isOvertaken, totalAfter, UNREADABLE } from '../unsent/unsent.js';
import { usePreview } from '../unsent/use-preview.js';
import type { UnsentFigures } from '../unsent/use-unsent.js';
import type { DayInFleet } from '../use-day.js';

interface Props extends DayInFleet {
  unsent: UnsentFigures;
  consumer: Consumer;
  onDone: () => void;
}

export function CallFigure(props: Props): ReactNode {
  const { day, outcome, words, unsent, consumer, onDone } = props;
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const [remark, setRemark] = useState('');
  const [wasTried, setTried] = useState(false);
  const figure = unsent.all.findLast((one) => one.consumer === consumer.id && !one.sending);
  const text = figure?.text ?? '';
  const asked = figureOf(unsent.totals, consumer.id);
  const total = totalAfter(text, asked);
  const isInConflict = figure !== undefined && isOvertaken(figure, unsent.totals);
  const preview = usePreview(day, figure && !isInConflict ? [figure] : []);
  const {
    direct = 0,
    sent = 0,
    delivered = 0,
    booked,
    carried,
    reason,
  } = outcome.consumers.find((one) => one.id === consumer.id) ?? {};
  const parts = partsOf(asked, booked, carried);
  const isUnreadable = total === undefined && (wasTried || /[^\s+-]/.test(text));

  const type = (typed: string): void => unsent.type([[consumer.id, typed]]);

  /** Does not wait for the preview: the answer says what to do. */
  function confirm(event: SyntheticEvent): void {
    event.preventDefault();
    setTried(true);
    if (!figure || total === undefined) return;
    if (isInConflict) return unsent.insist(figure);
    unsent.send([figure], { allocate: true, note: remark.trim() || undefined });
    onDone();
  }

  function cancel(): void {
    type('');
    onDone();
  }

  function onKeyDown(event: KeyboardEvent<HTMLFormElement>): void {
    if (event.key === 'Escape') cancel();
    if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
    // Here it means this call, and not the other unsent figures.
    event.stopPropagation();
    confirm(event);
  }

  function note(): ReactNode {
    if (isUnreadable) return <span className="issue">{UNREADABLE}</span>;
    if (total === undefined) return <span className="muted">A new total, or +3 for three more.</span>;
    if (isInConflict) {
      const change = `from ${formatFigure(figure.seen)} to ${formatFigure(asked)}`;
      return <span className="issue">Changed {change} meanwhile. Keep yours, or cancel.</span>;
    }
    return (
      <>
        <strong>{words.demand(total)} in all.</strong>{' '}
        {preview.update && previewSentence(preview.update, props)}
        {total > (day.plan?.totalDemand ?? Infinity) && (
          <span className="issue">That is more than was expected of everyone together. Is it right?</span>
        )}
      </>
    );
  }

  return (
    <form className="stack call" onSubmit={confirm} onKeyDown={onKeyDown}>
      <div>
        <strong className="caller">
          <ItemName item={consumer} />
        </strong>
        <p className="muted">
          {words.depot(consumer.depot)} · asked for {words.demand(asked)} so far{parts && ` (${parts})`} · its
          vehicles cover{' '}
          {formatFigure(direct * consumer.directRate + sent * consumer.reserveRate + delivered)}
          {reason === 'closed' && ' · marked as closed today'}
        </p>
      </div>
      <div className="row">
        <span className="joined">
          {/* A phone's keypad has no plus sign. */}
          <button
            type="button"
            aria-label="Add to the total"
            aria-pressed={text.startsWith('+')}
            onClick={() => {
              type(text.startsWith('+') ? text.slice(1) : `+${text}`);
              input.current?.focus();
            }}
          >
            +
          </button>
          <input
            ref={input}
            autoFocus
            inputMode="decimal"
            autoComplete="off"
            aria-label="New total"
            aria-invalid={isUnreadable}
            aria-describedby={id}
            value={text}
            onFocus={({ target }) => target.setSelectionRange(Number(isAddition(text)), text.length)}
            onChange={({ target }) => type(target.value)}
          />
        </span>
        <input
          className="remark"
          autoComplete="off"
          aria-label="Note"
          placeholder="Note (optional)"
          value={remark}
          onChange={({ target }) => setRemark(target.value)}
        />
        <button className="primary">{isInConflict ? 'Keep mine' : 'Confirm'}</button>
        <button type="button" className="quiet" onClick={cancel}>
          Cancel
        </button>
      </div>
      <p id={id} role="status">
        {note()}
      </p>
      <ProblemNote error={preview.error} />
    </form>
  );
}
