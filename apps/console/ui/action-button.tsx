import type { ComponentProps, ReactNode } from 'react';
import { isUnanswered } from '../api/refusal.js';
import { Dialog } from './dialog.js';
import { ProblemNote } from './problem-note.js';
import { ignoreRepeats, useCommand } from './use-command.js';

type Props = ComponentProps<'button'> & { action: () => Promise<unknown> };

/** A button that calls the API. It has no room of its own for a refusal, which opens a dialog instead. */
export function ActionButton({ action, ...button }: Props): ReactNode {
  const { press, reset, error, isPending } = useCommand();
  // A button that has come to say something else means something else.
  const meaning = [button['aria-label'], button.children].flat().filter((part) => typeof part !== 'object');
  return (
    <>
      <button
        type="button"
        aria-busy={isPending}
        onClick={({ detail }) => detail < 2 && press(action, { meaning })}
        {...ignoreRepeats}
        {...button}
      />
      {error && (
        <Dialog title={isUnanswered(error) ? 'No answer came' : 'That was not done'} onClose={reset}>
          <ProblemNote error={error} />
          {isUnanswered(error) && (
            <div className="row">
              <button type="button" className="primary" onClick={() => press(action, { meaning })}>
                Send again
              </button>
            </div>
          )}
        </Dialog>
      )}
    </>
  );
}
