import {
  createContext,
  use,
  useLayoutEffect,
  useRef,
  useState,
  type ReactNode,
  type SubmitEvent,
} from 'react';
import { issuesOf, type Issue } from '../api/refusal.js';
import { DialogDraft, FormDraft, useDraft } from './drafts.js';
import { FormValues } from './form-values.js';
import { ProblemNote } from './problem-note.js';
import { revealRefusal } from './reveal-refusal.js';
import { ignoreRepeats, useCommand } from './use-command.js';

export const FormIssues = createContext<Issue[]>([]);

interface Props {
  submit: string;
  action: (values: FormValues) => Promise<unknown>;
  /** For a form that edits something stored, the name under which its typing is kept until it is saved. */
  draft?: string;
  /** For a form that is sent again and again with small changes. */
  keepsDraft?: boolean;
  /** Whatever `action` sends that is typed outside the form. If it changes, a press is no repeat. */
  alsoSends?: object;
  /** Shown beside the submit button. */
  extra?: ReactNode;
  success?: string;
  danger?: boolean;
  children?: ReactNode;
}

/** Fields are named as the API names them, so that each refusal finds its field. */
export function Form(props: Props): ReactNode {
  const { submit, action, draft: name, keepsDraft, alsoSends, extra, success, danger, children } = props;
  const editsStored = name !== undefined && !keepsDraft;
  const keptAs = use(DialogDraft) ?? name;
  const [draft, setDraft] = useDraft(keptAs);
  const [sentNames, setSentNames] = useState<string[]>();
  const { press, reset, error, isPending, isSuccess, isInDoubt, startAfresh } = useCommand(keptAs);
  const form = useRef<HTMLFormElement>(null);
  useLayoutEffect(() => {
    if (error && form.current) revealRefusal(form.current);
  }, [error]);

  function onSubmit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    const data = new FormData(event.currentTarget, event.nativeEvent.submitter);
    const values = new FormValues(data);
    setSentNames(values.names);
    press(() => action(values), {
      meaning: [...[...data].flat(), JSON.stringify(alsoSends)],
      // By now the stored values have been read again, so the fields do not flicker.
      onDone: () => editsStored && setDraft(undefined),
    });
  }

  return (
    <form
      ref={form}
      className="stack"
      noValidate
      onSubmit={onSubmit}
      onChange={() => isSuccess && reset()}
      {...ignoreRepeats}
    >
      <FormDraft value={[draft, setDraft]}>
        <FormIssues value={issuesOf(error)}>{children}</FormIssues>
      </FormDraft>
      <ProblemNote error={error} shownElsewhere={sentNames} />
      {isInDoubt && !error && (
        <div className="note warn row">
          <p>An earlier press here got no answer. If that one was recorded, this one will not count.</p>
          <button type="button" onClick={startAfresh}>
            This is a new one
          </button>
        </div>
      )}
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
