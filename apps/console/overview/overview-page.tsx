import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { FleetSummary } from '../api/schema.js';
import { pathOf } from '../shell/paths.js';
import { useSession } from '../shell/session.js';
import { formatInstant, formatShortDate } from '../text/dates.js';
import { count, formatCeiling } from '../text/figures.js';
import { nameOf } from '../text/names.js';
import { StatusBadge } from '../today/status-badge.js';
import { Card } from '../ui/card.js';
import { figureColumn } from '../ui/columns.js';
import { DataTable, type Column } from '../ui/data-table.js';
import { PageHeader } from '../ui/page-header.js';
import { Empty } from '../ui/states.js';
import { useSearch } from '../ui/use-search.js';
import { LoadExample, NewFleet } from './add-fleet.js';

const BY_URGENCY = ['requested', 'unplanned', 'planned', 'allocated', 'closed'];

const COLUMNS: Column<FleetSummary>[] = [
  { header: 'Fleet', cell: (fleet) => <Link href={pathOf(fleet.id, 'day')}>{nameOf(fleet)}</Link> },
  { header: 'Date', cell: ({ today }) => formatShortDate(today.date).replace(' ', '\u00a0') },
  {
    header: 'State',
    cell: ({ today }) => (
      <>
        <StatusBadge day={today} />
        {today.morningFailure && <small className="issue">{today.morningFailure.reason}</small>}
      </>
    ),
  },
  figureColumn('Shortfall', ({ today }) => today.shortfall),
  figureColumn('Worst case', ({ today }) => today.worstCase, formatCeiling),
  figureColumn('Vehicles', ({ size }) => size),
  figureColumn('Depots', ({ depotCount }) => depotCount),
  figureColumn('Consumers', ({ consumerCount }) => consumerCount),
  {
    header: 'Next morning job',
    cell: ({ nextRun, timeZone }) =>
      nextRun ? formatInstant(nextRun, timeZone) : <span className="faint">Off</span>,
  },
];

export function OverviewPage({ fleets }: { fleets: FleetSummary[] }): ReactNode {
  const { mayAddFleets } = useSession();
  const [found, searchBox] = useSearch(fleets);
  if (fleets.length === 0) return <Welcome />;
  return (
    <>
      <PageHeader title="All fleets" detail={`${count(fleets.length, 'fleet')}, with what needs you first`}>
        {mayAddFleets && <LoadExample />}
        {mayAddFleets && <NewFleet label="New fleet" />}
      </PageHeader>
      <Card title="Today" actions={searchBox}>
        <DataTable label="Fleets" columns={COLUMNS} rows={found.toSorted((a, b) => rankOf(a) - rankOf(b))} />
      </Card>
    </>
  );
}

function rankOf({ today }: FleetSummary): number {
  return today.morningFailure && today.status !== 'closed' ? -1 : BY_URGENCY.indexOf(today.status);
}

function Welcome(): ReactNode {
  const { mayAddFleets } = useSession();
  return (
    <div className="welcome stack">
      <PageHeader title="Welcome" detail="There is no fleet here yet." />
      {mayAddFleets ? (
        <div className="halves">
          <Card title="Look around first">
            <p>
              A made-up rail hub with three depots, twelve yards and ten weeks of made-up demand. Plan its
              day, type some requests, and see where the reserve goes.
            </p>
            <LoadExample className="primary" />
          </Card>
          <Card title="Start with your own fleet">
            <p>
              Bring a table of your consumers as xlsx, CSV or pasted cells, just as it is. You see what was
              understood before anything is kept.
            </p>
            <NewFleet label="Import my spreadsheet" />
          </Card>
        </div>
      ) : (
        <Empty title="No fleet is open to this key">Ask an admin to add one.</Empty>
      )}
    </div>
  );
}
