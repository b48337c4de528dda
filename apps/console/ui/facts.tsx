import type { ReactNode } from 'react';

/** Labelled lines. An empty one is left out. */
export function Facts({ facts }: { facts: Record<string, string> }): ReactNode {
  return (
    <dl className="facts">
      {Object.entries(facts)
        .filter(([, fact]) => fact)
        .map(([label, fact]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>{fact}</dd>
          </div>
        ))}
    </dl>
  );
}
