import { useMutation } from '@tanstack/react-query';
import { useEffect, useEffectEvent, useRef, type ReactNode } from 'react';
import type { Day } from '../../api/schema.js';
import { count } from '../../text/figures.js';
import { ProblemNote } from '../../ui/problem-note.js';
import { previewSentence } from './preview-sentence.js';
import type { RequestBatch } from './use-request-batch.js';

export function SendBar({ day, batch }: { day: Day; batch: RequestBatch }): ReactNode {
  const { mutate: send, error, isPending } = useMutation({ mutationFn: batch.send });
  const isBlocked = !batch.isReady || isPending;
  const bar = useRef<HTMLDivElement>(null);

  const onKeyDown = useEffectEvent(({ key, ctrlKey, metaKey }: KeyboardEvent) => {
    if (key === 'Enter' && (ctrlKey || metaKey) && !isBlocked) send(true);
  });
  useEffect(() => {
    const card = bar.current?.parentElement;
    card?.addEventListener('keydown', onKeyDown);
    return () => card?.removeEventListener('keydown', onKeyDown);
  }, []);

  return (
    <div className="send-bar stack" ref={bar}>
      <ProblemNote error={error ?? batch.previewError} />
      <div className="row">
        <p role="status">{statusOf(day, batch)}</p>
        {batch.typed.size > 0 && (
          <button className="quiet" onClick={batch.discard}>
            Discard
          </button>
        )}
        <button
          disabled={isBlocked}
          title="Record the requests, and send no vehicle yet"
          onClick={() => send(false)}
        >
          Record only
        </button>
        <button
          className="primary"
          disabled={isBlocked}
          aria-keyshortcuts="Control+Enter"
          onClick={() => send(true)}
        >
          Send
        </button>
      </div>
    </div>
  );
}

function statusOf(day: Day, { size, issues, preview }: RequestBatch): ReactNode {
  if (issues.length > 0) return <span className="issue">Correct {count(issues.length, 'cell')} first.</span>;
  if (size === 0)
    return <small>Type or paste each consumer’s total so far. Enter moves down, and Ctrl+Enter sends.</small>;
  return (
    <>
      <strong>Preview:</strong> {preview ? previewSentence(day, preview) : '…'}
    </>
  );
}
