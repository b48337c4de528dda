import { useEffect, type ReactNode } from 'react';

interface Props {
  title: string;
  badge?: ReactNode;
  detail?: ReactNode;
  children?: ReactNode;
}

export function PageHeader({ title, badge, detail, children }: Props): ReactNode {
  useEffect(() => {
    document.title = `${title} · Holdback`;
  }, [title]);
  return (
    <header className="page-header">
      <div>
        <div className="row">
          <h1>{title}</h1>
          {badge}
        </div>
        {detail && <p className="row muted">{detail}</p>}
      </div>
      {children && <div className="row">{children}</div>}
    </header>
  );
}
