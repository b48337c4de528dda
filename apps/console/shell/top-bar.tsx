import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import type { FleetSummary } from '../api/schema.js';
import { storedKey } from '../api/stored-key.js';
import { useLiveUpdates } from '../api/use-live-updates.js';
import { nameOf } from '../text/names.js';
import logo from './logo.svg';
import { pathOf } from './paths.js';
import { useSession } from './session.js';

const FLEET_PAGES = { day: 'Today', setup: 'Fleet', audit: 'Audit', insight: 'Insight' };

interface Props {
  fleets: FleetSummary[];
  fleet?: FleetSummary;
  page?: string;
}

export function TopBar({ fleets, fleet, page = 'day' }: Props): ReactNode {
  const { key, mayAdminister } = useSession();
  const [location, navigate] = useLocation();
  return (
    <header className="top-bar">
      <span className="brand">
        <img src={logo} alt="" /> Holdback
      </span>
      <nav aria-label="Pages">
        <PageLink href="/" label="All fleets" isCurrent={location === '/'} />
        {fleet && (
          <>
            <select
              aria-label="Go to fleet"
              value={fleet.id}
              onChange={({ target }) => navigate(pathOf(target.value, page))}
            >
              {fleets.map((one) => (
                <option key={one.id} value={one.id}>
                  {nameOf(one)}
                </option>
              ))}
            </select>
            {Object.entries(FLEET_PAGES).map(([name, label]) => (
              <PageLink key={name} href={pathOf(fleet.id, name)} label={label} isCurrent={name === page} />
            ))}
          </>
        )}
        {mayAdminister && <PageLink href="/keys" label="Keys" isCurrent={location === '/keys'} />}
      </nav>
      {fleet && <LiveMark key={fleet.id} fleet={fleet.id} />}
      <span className="muted who">{key.name === key.role ? key.name : `${key.name} · ${key.role}`}</span>
      <button onClick={() => storedKey.forget()}>Sign out</button>
    </header>
  );
}

function PageLink({
  href,
  label,
  isCurrent,
}: {
  href: string;
  label: string;
  isCurrent: boolean;
}): ReactNode {
  return (
    <Link href={href} aria-current={isCurrent ? 'page' : undefined}>
      {label}
    </Link>
  );
}

function LiveMark({ fleet }: { fleet: string }): ReactNode {
  const isLive = useLiveUpdates(fleet);
  return <span className={isLive ? 'live on' : 'live'}>{isLive ? 'Live' : 'Connecting…'}</span>;
}
