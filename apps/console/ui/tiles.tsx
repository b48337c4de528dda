import type { ReactNode } from 'react';

/** The figures that a page leads with. */
export function Tiles({ isEven, children }: { isEven?: boolean; children: ReactNode }): ReactNode {
  return <dl className={isEven ? 'tiles even' : 'tiles'}>{children}</dl>;
}

interface Props {
  label: string;
  figure: string;
  isBad?: boolean;
  isWide?: boolean;
  children?: ReactNode;
}

export function Tile({ label, figure, isBad, isWide, children }: Props): ReactNode {
  return (
    <div className={isWide ? 'broad' : undefined}>
      <dt>{label}</dt>
      <dd className={isBad ? 'headline unmet' : 'headline'}>{figure}</dd>
      {children && <dd>{children}</dd>}
    </div>
  );
}
