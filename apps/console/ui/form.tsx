import { useMutation } from '@tanstack/react-query';
import { createContext, type ReactNode, type SubmitEvent } from 'react';
import { issuesOf, type Issue } from '../api/refusal.js';
import { FormValues } from './form-values.js';
import { ProblemNote } from './problem-note.js';

export const FormIssues = createContext<Issue[]>([]);

interface Props {
  submit: string;
  action: (values: FormValues) => Promise<unknown>;
  /** Shown beside the submit button. */
  extra?: ReactNode;
  success?: string;
  danger?: boolean;
  children?: ReactNode;
}

/** Fields are named as the API names them, so that each refusal finds its field. */
export function Form({ submit, action, extra, success, danger, children }: Props): ReactNode {
  const { mutate, reset, error, variables, isPending, isSuccess } = useMutation({ mutationFn: action });

  function onSubmit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    if (!isPending) mutate(new FormValues(new FormData(event.currentTarget, event.nativeEvent.submitter)));
  }

  return (
    <form className="stack" noValidate onSubmit={onSubmit} onChange={() => isSuccess && reset()}>
      <FormIssues value={issuesOf(error)}>{children}</FormIssues>
      <ProblemNote error={error} shownElsewhere={variables?.names} />
      <div className="row">
        <button className={danger ? 'danger' : 'primary'} aria-busy={isPending}>
          {submit}
        </button>
        {extra}
        <span className="success" role="status">
          {isSuccess && success}
        </span>
      </div>
    </form>
  );
}
