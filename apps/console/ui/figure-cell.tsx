import { useId, type ComponentProps, type ReactNode } from 'react';
import type { Issue } from '../api/refusal.js';
import { adviceOf } from './problem-note.js';

interface Props extends ComponentProps<'input'> {
  label: string;
  issue?: Issue;
  onType: (typed: string) => void;
}

export function FigureCell({ label, issue, onType, ...input }: Props): ReactNode {
  const id = useId();
  return (
    <>
      <input
        className="cell"
        inputMode="decimal"
        autoComplete="off"
        aria-label={label}
        aria-invalid={issue !== undefined}
        aria-describedby={issue && id}
        onFocus={(event) => event.target.select()}
        onChange={(event) => onType(event.target.value)}
        onKeyDown={(event) => event.key === 'Escape' && onType('')}
        {...input}
      />
      {issue && (
        <small id={id} className="issue">
          {adviceOf(issue)}
        </small>
      )}
    </>
  );
}
