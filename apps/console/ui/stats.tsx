import type { ReactNode } from 'react';

export function Stats({ figures }: { figures: Record<string, string> }): ReactNode {
  return (
    <dl className="stats">
      {Object.entries(figures).map(([label, figure]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{figure}</dd>
        </div>
      ))}
    </dl>
  );
}
