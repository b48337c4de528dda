import type { ReactNode } from 'react';
import { optionsIn, type TableOptions } from './table-options.js';

interface Props {
  choices: { label: string; options: string }[];
  onChoose: (options: TableOptions) => void;
  children?: ReactNode;
}

/** The server's answers to one of its own questions. */
export function Choices({ choices, onChoose, children }: Props): ReactNode {
  if (choices.length === 0 && !children) return null;
  return (
    <div className="row answers">
      {choices.map(({ label, options }) => (
        <button key={options} type="button" onClick={() => onChoose(optionsIn(options))}>
          {label}
        </button>
      ))}
      {children}
    </div>
  );
}
