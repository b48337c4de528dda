import { useMutation } from '@tanstack/react-query';
import { createContext, use, useLayoutEffect, useRef, type ReactNode, type SubmitEvent } from 'react';
import { issuesOf, type Issue } from '../api/refusal.js';
import { DialogDraft, FormDraft, useDraft } from './drafts.js';
import { FormValues } from './form-values.js';
import { ProblemNote } from './problem-note.js';
import { revealRefusal } from './reveal-refusal.js';

export const FormIssues = createContext<Issue[]>([]);

interface Props {
  submit: string;
  action: (values: FormValues) => Promise<unknown>;
  /** For a form that edits something stored, the name under which its typing is kept until it is saved. */
  draft?: string;
  /** For a form that is sent again and again with small changes. */
  keepsDraft?: boolean;
  /** Shown beside the submit button. */
  extra?: ReactNode;
  success?: string;
  danger?: boolean;
  children?: ReactNode;
}

/** Fields are named as the API names them, so that each refusal finds its field. */
export function Form(props: Props): ReactNode {
  const { submit, action, draft: name, keepsDraft, extra, success, danger, children } = props;
  const editsStored = name !== undefined && !keepsDraft;
  const [draft, setDraft] = useDraft(use(DialogDraft) ?? name);
  const { mutate, reset, error, variables, isPending, isSuccess } = useMutation({
    mutationFn: action,
    // By now the stored values have been read again, so the fields do not flicker.
    onSettled: (_, failure) => !failure && editsStored && setDraft(undefined),
  });
  const form = useRef<HTMLFormElement>(null);
  useLayoutEffect(() => {
    if (error && form.current) revealRefusal(form.current);
  }, [error]);

  function onSubmit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    if (!isPending) mutate(new FormValues(new FormData(event.currentTarget, event.nativeEvent.submitter)));
  }

  return (
    <form ref={form} className="stack" noValidate onSubmit={onSubmit} onChange={() => isSuccess && reset()}>
      <FormDraft value={[draft, setDraft]}>
        <FormIssues value={issuesOf(error)}>{children}</FormIssues>
      </FormDraft>
      <ProblemNote error={error} shownElsewhere={variables?.names} />
      <div className="row">
        <button className={danger ? 'danger' : 'primary'} aria-busy={isPending}>
          {submit}
        </button>
        {extra}
        {editsStored && draft && (
          <button type="button" className="quiet" onClick={() => setDraft(undefined)}>
            Undo my changes
          </button>
        )}
        <span className="success" role="status">
          {isSuccess && success}
        </span>
      </div>
    </form>
  );
}
