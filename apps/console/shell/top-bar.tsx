import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { FleetSummary } from '#client/schema.js';
import { useLiveUpdates } from '../api/use-live-updates.js';
import { nameOf } from '../text/names.js';
import { AccountMenu } from './account-menu.js';
import { navigate } from './hash-location.js';
import logo from './logo.svg';
import { pathOf } from './paths.js';

const FLEET_PAGES = { day: 'Today', ahead: 'Ahead', insight: 'Results', setup: 'Fleet', audit: 'Audit' };

interface Props {
  fleets: FleetSummary[];
  fleet?: FleetSummary;
  page: string;
}

export function TopBar({ fleets, fleet, page }: Props): ReactNode {
  return (
    <header className="top-bar">
      <Link className="brand" href="/" aria-label="Holdback: all fleets">
        <img src={logo} alt="" /> <span>Holdback</span>
      </Link>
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
          <nav aria-label="Pages">
            {Object.entries(FLEET_PAGES).map(([name, label]) => (
              <Link
                key={name}
                href={pathOf(fleet.id, name)}
                aria-current={name === page ? 'page' : undefined}
              >
                {label}
              </Link>
            ))}
          </nav>
          <LiveMark key={fleet.id} fleet={fleet.id} />
        </>
      )}
      <AccountMenu />
    </header>
  );
}

function LiveMark({ fleet }: { fleet: string }): ReactNode {
  const isLive = useLiveUpdates(fleet);
  return <span className={isLive ? 'live on' : 'live'}>{isLive ? 'Live' : 'Connecting…'}</span>;
}
