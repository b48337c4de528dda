import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { usePlace } from '../shell/paths.js';
import { Empty } from './states.js';

interface Props {
  label: string;
  /** By the name that each has in the address. The first needs none. A false entry does not apply. */
  views: Record<string, [label: string, content: ReactNode] | false>;
}

/** The views of a page, each at an address of its own. */
export function Views({ label, views }: Props): ReactNode {
  const offered = Object.entries(views).flatMap(([name, view]) => (view ? [{ name, view }] : []));
  const first = offered[0].name;
  const { view: named = first, pathWith } = usePlace();
  // A view may cease to apply while it is shown, as the settings do when their fleet is archived.
  const current = views[named] === false ? first : named;
  const shown = offered.find(({ name }) => name === current);
  return (
    <>
      <nav className="views" aria-label={label}>
        {offered.map(({ name, view: [text] }) => (
          <Link
            key={name}
            href={pathWith({ view: name === first ? undefined : name, query: {} })}
            aria-current={name === current ? 'page' : undefined}
          >
            {text}
          </Link>
        ))}
      </nav>
      <div className="stack" key={current}>
        {shown ? shown.view[1] : <Empty title="There is no such view" />}
      </div>
    </>
  );
}
