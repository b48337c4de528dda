import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { FleetSummary } from '#client/schema.js';
import { open } from '../api/client.js';
import { navigate } from '../shell/hash-location.js';
import { pathOf, usePlace } from '../shell/paths.js';
import { formatDate } from '../text/dates.js';
import { entryOf, formatFigure, sumBy } from '../text/figures.js';
import { byId, nameOf, type Named } from '../text/names.js';
import { hasRealVehicles } from '../text/vehicles.js';
import { Card } from '../ui/card.js';
import { figureColumn, minor } from '../ui/columns.js';
import { DataTable } from '../ui/data-table.js';
import { Downloads } from '../ui/downloads.js';
import { ItemName } from '../ui/item-name.js';
import { PageHeader } from '../ui/page-header.js';
import { Empty, Loaded } from '../ui/states.js';
import { Stats } from '../ui/stats.js';
import { changesAt } from './now/depot-list.js';
import { notesOf, partsOf } from './requests/demand-columns.js';
import { useDay, type ConsumerOutcome, type DayInFleet, type DepotOutcome } from './use-day.js';
import { labelOf, labelsOf, useBoard, type BoardEntry } from './vehicles/use-board.js';

export function SheetsPage({ summary, date }: { summary: FleetSummary; date: string }): ReactNode {
  const read = useDay(summary, date);
  const { query, pathWith } = usePlace();
  return (
    <div className="sheets narrow stack">
      <PageHeader
        title="Dispatch sheets"
        detail={<Link href={pathOf(summary.id, 'day', { date })}>Back to the day</Link>}
      >
        <select
          aria-label="Depot"
          value={query.depot ?? ''}
          onChange={({ target }) => navigate(pathWith({ query: { depot: target.value || undefined } }))}
        >
          <option value="">All depots</option>
          {read.data?.outcome.depots.map(({ id }) => (
            <option key={id} value={id}>
              {read.data?.words.depot(id)}
            </option>
          ))}
        </select>
        <Downloads
          what="the dispatch sheet"
          open={(format) =>
            open('GET /v1/fleets/{fleet}/days/{date}/sheet', { fleet: summary.id, date, query: { format } })
          }
        />
        <button className="primary" onClick={() => window.print()}>
          Print
        </button>
      </PageHeader>
      <Loaded query={read}>
        {(loaded) =>
          loaded.day.plan ? <Sheets {...loaded} only={query.depot} /> : <Empty title="This day has no plan" />
        }
      </Loaded>
    </div>
  );
}

type Line = ConsumerOutcome & Named;

function Sheets({ only, ...props }: DayInFleet & { only?: string }): ReactNode {
  const { fleet, outcome } = props;
  const board = useBoard(props.day);
  const consumers = byId(fleet.consumers);
  const lines = new Map(outcome.depots.map(({ id }): [string, Line[]] => [id, []]));
  for (const one of outcome.consumers)
    lines.get(one.depot)?.push({ ...one, name: consumers.get(one.id)?.name });
  return outcome.depots
    .filter(({ id }) => only === undefined || id === only)
    .map((depot) => (
      <Sheet
        key={depot.id}
        {...props}
        board={hasRealVehicles(fleet) ? board : undefined}
        depot={depot}
        lines={lines.get(depot.id) ?? []}
      />
    ));
}

function Sheet({
  day,
  fleet,
  words,
  depot,
  lines,
  board,
}: DayInFleet & { depot: DepotOutcome; lines: Line[]; board?: BoardEntry[] }): ReactNode {
  const name = words.depot(depot.id);
  const hasAsked = (id: string): boolean => entryOf(day.requests, id) !== undefined;
  const note = ({ id, reason }: Line): string =>
    [
      reason === 'closed' && 'Closed',
      entryOf(day.overrides, id) !== undefined && 'Override',
      notesOf(day, id),
    ]
      .filter(Boolean)
      .join(', ');
  const whichAt = ({ id }: Line): string =>
    (board ?? [])
      .filter(({ consumer }) => consumer === id)
      .map((entry) => {
        const source = entry.hirer ?? entry.depot ?? depot.id;
        return source === depot.id ? labelOf(entry) : `${labelOf(entry)} from ${words.depot(source)}`;
      })
      .join(', ');
  const waiting = board?.filter((entry) => entry.state === 'waiting' && entry.depot === depot.id) ?? [];
  const loans = [...(day.plan?.loans ?? []), ...(day.allocation?.loans ?? [])]
    .filter(({ from, to }) => from === depot.id || to === depot.id)
    .map(
      ({ from, to, vehicles }) => `${formatFigure(vehicles)} from ${words.depot(from)} to ${words.depot(to)}`,
    );
  return (
    <Card
      title={name}
      actions={
        <small>
          {nameOf(fleet)} · {formatDate(day.date, 'full')} · revision {day.version}
        </small>
      }
    >
      <Stats
        figures={{
          Direct: formatFigure(sumBy(lines, ({ direct }) => direct)),
          Reserve: formatFigure(depot.reserve),
          Sent: formatFigure(depot.sent),
          Waiting: formatFigure(depot.unused),
        }}
      />
      <p className="muted">
        {[
          waiting.length > 0 && `Waiting: ${labelsOf(waiting)}`,
          changesAt(depot),
          loans.length > 0 && `Loans: ${loans.join(', ')}`,
          fleet.demandUnit && `Asked and short are in ${fleet.demandUnit}`,
        ]
          .filter(Boolean)
          .join(' · ')}
      </p>
      <DataTable<Line>
        label={`Consumers of ${name}`}
        rows={lines}
        pageSize={lines.length + 1}
        empty="This depot serves no consumer."
        columns={[
          {
            header: 'Consumer',
            cell: (line) => (
              <>
                <ItemName item={line} />
                <span className="below">{whichAt(line)}</span>
                <small className="below">{partsOf(line.request, line.booked, line.carried)}</small>
              </>
            ),
          },
          figureColumn('Direct', ({ direct }) => direct),
          figureColumn('Asked', ({ id }) => entryOf(day.requests, id)),
          figureColumn('Reserve', ({ id, sent }) => (hasAsked(id) || sent > 0 ? sent : undefined)),
          figureColumn('Short', ({ id, unmet }) => (hasAsked(id) ? unmet : undefined)),
          minor({ header: 'Notes', cell: note }),
        ]}
      />
    </Card>
  );
}
