import { useId, useState, type KeyboardEvent, type ReactNode } from 'react';

interface Props {
  label: string;
  panels: Record<string, ReactNode>;
  initial?: string;
}

/** Hidden panels stay mounted, so that nothing typed is lost to a look at another. */
export function Tabs({ label, panels, initial }: Props): ReactNode {
  const id = useId();
  const names = Object.keys(panels);
  const [chosen, choose] = useState(initial ?? names[0]);

  function moveByArrow(event: KeyboardEvent): void {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (step === undefined) return;
    const next = (names.indexOf(chosen) + step + names.length) % names.length;
    choose(names[next]);
    event.currentTarget.querySelectorAll('button')[next].focus();
  }

  return (
    <div className="stack">
      <div role="tablist" aria-label={label} onKeyDown={moveByArrow}>
        {names.map((name, index) => (
          <button
            key={name}
            role="tab"
            aria-selected={name === chosen}
            aria-controls={`${id}-${index}`}
            tabIndex={name === chosen ? 0 : -1}
            onClick={() => choose(name)}
          >
            {name}
          </button>
        ))}
      </div>
      {names.map((name, index) => (
        <div
          key={name}
          id={`${id}-${index}`}
          role="tabpanel"
          aria-label={name}
          className="stack"
          hidden={name !== chosen}
        >
          {panels[name]}
        </div>
      ))}
    </div>
  );
}
