import { useEffect, type ReactNode } from 'react';

interface Props {
  title: string;
  detail?: ReactNode;
  children?: ReactNode;
}

export function PageHeader({ title, detail, children }: Props): ReactNode {
  useEffect(() => {
    document.title = `${title} · Holdback`;
  }, [title]);
  return (
    <header className="page-header">
      <div>
        <h1>{title}</h1>
        {detail && <p className="row muted">{detail}</p>}
      </div>
      {children && <div className="row">{children}</div>}
    </header>
  );
}
