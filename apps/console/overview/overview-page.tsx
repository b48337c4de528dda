import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { FleetSummary } from '#client/schema.js';
import { pathOf } from '../shell/paths.js';
import { useSession } from '../shell/session.js';
import { formatInstant, formatShortDate } from '../text/dates.js';
import { nameOf } from '../text/names.js';
import { StatusBadge } from '../today/status-badge.js';
import { Card } from '../ui/card.js';
import { figureColumn, minor } from '../ui/columns.js';
import { DataTable, type Column } from '../ui/data-table.js';
import { PageHeader } from '../ui/page-header.js';
import { useSearch } from '../ui/use-search.js';
import { StartPage } from './start-page.js';

const BY_URGENCY = ['requested', 'unplanned', 'planned', 'allocated', 'closed'];

const COLUMNS: Column<FleetSummary>[] = [
  { header: 'Fleet', cell: (fleet) => <Link href={pathOf(fleet.id, 'day')}>{nameOf(fleet)}</Link> },
  { header: 'Date', minor: true, cell: ({ today }) => formatShortDate(today.date).replace(' ', '\u00a0') },
  {
    header: 'State',
    cell: ({ today }) => (
      <>
        <StatusBadge day={today} />
        {today.morningFailure && <small className="issue">{today.morningFailure.reason}</small>}
      </>
    ),
  },
  {
    header: 'Anyone short',
    cell: ({ today }) =>
      today.shortfall !== null && (today.shortfall > 0 ? <span className="unmet">Yes</span> : 'No'),
  },
  minor(figureColumn('Vehicles', ({ size }) => size)),
  minor(figureColumn('Depots', ({ depotCount }) => depotCount)),
  minor(figureColumn('Consumers', ({ consumerCount }) => consumerCount)),
  {
    header: 'Next morning job',
    minor: true,
    cell: ({ nextRun, timeZone }) =>
      nextRun ? formatInstant(nextRun, timeZone) : <span className="faint">Off</span>,
  },
];

export function OverviewPage({ fleets }: { fleets: FleetSummary[] }): ReactNode {
  const { mayAddFleets } = useSession();
  const [found, searchBox] = useSearch(fleets);
  if (fleets.length === 0) {
    return mayAddFleets ? (
      <StartPage isFirst />
    ) : (
      <PageHeader title="No fleet is open to this key" detail="Ask an admin to add one." />
    );
  }
  const [archived, inUse] = [
    found.filter((fleet) => fleet.archived),
    found.filter((fleet) => !fleet.archived),
  ];
  return (
    <>
      <PageHeader title="All fleets" detail={'Those that need you come first.'}>
        {mayAddFleets && (
          <Link className="button primary" href="/new">
            New fleet
          </Link>
        )}
      </PageHeader>
      <Card title="Today" actions={searchBox}>
        <DataTable label="Fleets" columns={COLUMNS} rows={inUse.toSorted((a, b) => rankOf(a) - rankOf(b))} />
      </Card>
      {archived.length > 0 && (
        <Card title="Archived">
          <DataTable label="Archived fleets" columns={COLUMNS.slice(0, 1)} rows={archived} />
        </Card>
      )}
    </>
  );
}

function rankOf({ today }: FleetSummary): number {
  return today.morningFailure && today.status !== 'closed' ? -1 : BY_URGENCY.indexOf(today.status);
}
