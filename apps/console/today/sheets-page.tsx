import { useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import { useDay } from '../api/queries.js';
import type { Consumer, Day, FleetSummary } from '../api/schema.js';
import { pathOf } from '../shell/paths.js';
import { formatDate } from '../text/dates.js';
import { entryOf, figureOf, formatFigure } from '../text/figures.js';
import { nameOf } from '../text/names.js';
import { Card } from '../ui/card.js';
import { figureColumn, nameColumn } from '../ui/columns.js';
import { DataTable } from '../ui/data-table.js';
import { PageHeader } from '../ui/page-header.js';
import { Empty, Loaded } from '../ui/states.js';
import { Stats } from '../ui/stats.js';
import { depotShares, type DepotShare } from './depot-shares.js';

export function SheetsPage({ summary, date }: { summary: FleetSummary; date: string }): ReactNode {
  const query = useDay(summary.id, date);
  const [only, setOnly] = useState('');
  return (
    <div className="sheets stack">
      <PageHeader title="Dispatch sheets" detail="Each depot prints on a page of its own.">
        <Link className="button" href={pathOf(summary.id, 'day', { date })}>
          Back to the day
        </Link>
        <select aria-label="Depot" value={only} onChange={({ target }) => setOnly(target.value)}>
          <option value="">All depots</option>
          {query.data?.fleet.depots.map((depot) => (
            <option key={depot.id} value={depot.id}>
              {nameOf(depot)}
            </option>
          ))}
        </select>
        <button className="primary" onClick={() => window.print()}>
          Print
        </button>
      </PageHeader>
      <Loaded query={query}>
        {({ day, fleet }) =>
          day.plan ? (
            depotShares({ day, fleet })
              .filter(({ id }) => only === '' || id === only)
              .map((depot) => <Sheet key={depot.id} day={day} depot={depot} fleetName={nameOf(fleet)} />)
          ) : (
            <Empty title="This day has no plan" />
          )
        }
      </Loaded>
    </div>
  );
}

function Sheet({ day, depot, fleetName }: { day: Day; depot: DepotShare; fleetName: string }): ReactNode {
  const { direct, reserve, sent, brokenDown } = depot;
  return (
    <Card
      title={`Depot ${nameOf(depot)}`}
      actions={
        <small>
          {fleetName} · {formatDate(day.date)} · revision {day.version}
        </small>
      }
    >
      <Stats
        figures={{
          Direct: formatFigure(direct),
          Reserve: formatFigure(reserve),
          'Sent from reserve': formatFigure(sent),
          ...(brokenDown > 0 && { 'Broken down': formatFigure(brokenDown) }),
          'Still held': formatFigure(
            entryOf(day.allocation?.unusedReserve, depot.id) ?? reserve - brokenDown,
          ),
        }}
      />
      <DataTable<Consumer>
        label={`Consumers of ${nameOf(depot)}`}
        rows={depot.consumers}
        pageSize={depot.consumers.length + 1}
        empty="This depot serves no consumer."
        columns={[
          nameColumn('Consumer'),
          figureColumn('Direct', ({ id }) => figureOf(day.plan?.direct, id)),
          figureColumn('Asked', ({ id }) => entryOf(day.requests, id)),
          figureColumn('From reserve', ({ id }) => entryOf(day.allocation?.sent, id)),
          figureColumn('Unmet', ({ id }) => entryOf(day.allocation?.unmet, id)),
          { header: 'Notes', cell: () => null },
        ]}
      />
    </Card>
  );
}
