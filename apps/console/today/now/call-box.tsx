import { useEffect, useRef, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import type { Consumer } from '#client/schema.js';
import { navigate } from '../../shell/hash-location.js';
import { entryOf, formatFigure } from '../../text/figures.js';
import { Card } from '../../ui/card.js';
import { Finder } from '../../ui/finder.js';
import { useIncidentPath } from '../incidents/use-incident-path.js';
import { answerSentence } from '../moves.js';
import type { UnsentFigures } from '../unsent/use-unsent.js';
import type { DayInFleet } from '../use-day.js';
import { CallFigure } from './call-figure.js';

export interface CallProps extends DayInFleet {
  unsent: UnsentFigures;
  /** The id of the consumer on the line. */
  caller?: string;
  onCaller: (id: string | undefined) => void;
}

/** On a touch screen, a field that takes the focus unasked covers the page with a keyboard. */
export const hasMouse = (): boolean => matchMedia('(pointer: fine)').matches;

export function CallBox(props: CallProps): ReactNode {
  const { day, fleet, words, unsent, caller, onCaller } = props;
  const finder = useRef<HTMLInputElement>(null);
  const pathTo = useIncidentPath();
  const consumer = fleet.consumers.find(({ id }) => id === caller);

  useEffect(() => {
    if (hasMouse()) finder.current?.focus();
    function focusOnSlash(event: KeyboardEvent): void {
      if (event.key !== '/' || (event.target as Element).closest('input, textarea, select, dialog')) return;
      event.preventDefault();
      finder.current?.focus();
    }
    document.addEventListener('keydown', focusOnSlash);
    return () => document.removeEventListener('keydown', focusOnSlash);
  }, []);

  // Drawn at once, so that the next key finds its field.
  function hangUp(): void {
    const isTyping = document.activeElement instanceof HTMLInputElement;
    flushSync(() => onCaller(undefined));
    if (isTyping || hasMouse()) finder.current?.focus();
  }

  function answer({ id, tripMinutes }: Consumer): void {
    // Where vehicles come and go all day, a call is nearly always for one more.
    const isTyped = unsent.all.some((one) => one.consumer === id && !one.sending);
    flushSync(() => {
      if (tripMinutes !== undefined && !isTyped) unsent.type([[id, '+1']]);
      onCaller(id);
    });
  }

  function detailOf({ id, depot }: Consumer): string {
    const asked = entryOf(day.requests, id);
    return `${words.depot(depot)}${asked === undefined ? '' : ` · ${formatFigure(asked)} so far`}`;
  }

  return (
    <Card title="Take a call">
      {consumer ? (
        <CallFigure key={consumer.id} {...props} consumer={consumer} onDone={hangUp} />
      ) : (
        <Finder
          ref={finder}
          label="Who is calling?"
          items={fleet.consumers}
          detailOf={detailOf}
          onPick={answer}
          onAdd={(typed) => navigate(pathTo('new-consumer', { of: typed }))}
        />
      )}
      <p className="answer" role="status">
        {!consumer && answerSentence(unsent.lastAnswer, props)}
      </p>
    </Card>
  );
}
