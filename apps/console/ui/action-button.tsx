import { useMutation } from '@tanstack/react-query';
import type { ComponentProps, ReactNode } from 'react';
import { Dialog } from './dialog.js';
import { ProblemNote } from './problem-note.js';

type Props = ComponentProps<'button'> & { action: () => Promise<unknown> };

/** A button that calls the API. It has no room of its own for a refusal, which opens a dialog instead. */
export function ActionButton({ action, ...button }: Props): ReactNode {
  const { mutate, reset, error, isPending } = useMutation({ mutationFn: action });
  return (
    <>
      <button type="button" aria-busy={isPending} onClick={() => isPending || mutate()} {...button} />
      {error && (
        <Dialog title="That was not done" onClose={reset}>
          <ProblemNote error={error} />
        </Dialog>
      )}
    </>
  );
}
