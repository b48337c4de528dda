import { useMemo, useState, type ReactNode } from 'react';
import { addressOf, useApi, type DayInFleet } from '../../api/queries.js';
import type { Explanation } from '../../api/schema.js';
import { useSession } from '../../shell/session.js';
import type { Named } from '../../text/names.js';
import { Card } from '../../ui/card.js';
import { figureColumn, nameColumn } from '../../ui/columns.js';
import { DataTable } from '../../ui/data-table.js';
import { Check } from '../../ui/fields.js';
import { Empty, Loaded } from '../../ui/states.js';
import { useSearch } from '../../ui/use-search.js';
import { Breakdown, Override, Recall } from './interventions.js';

type ConsumerOutcome = Explanation['consumers'][number] & Named;
type DepotOutcome = Explanation['depots'][number] & Named;

export function OutcomePanel(props: DayInFleet): ReactNode {
  if (!props.day.plan) return <Empty title="Nothing to explain yet">The day has no plan.</Empty>;
  return <Explained {...props} />;
}

function Explained({ day, fleet }: DayInFleet): ReactNode {
  const mayIntervene = useSession().mayDispatch && day.status !== 'closed';
  const query = useApi('GET /v1/fleets/{fleet}/days/{date}/explanation', addressOf(day));
  const consumers = useMemo(
    () => withNames(query.data?.consumers ?? [], fleet.consumers),
    [query.data, fleet],
  );
  const [found, searchBox] = useSearch(consumers);
  const [showsAll, showAll] = useState(false);
  const rows = found.filter(({ unmet }) => showsAll || unmet > 0).sort((a, b) => b.shortfall - a.shortfall);

  const actions = (
    <>
      <Check label="Show everyone" checked={showsAll} onChange={({ target }) => showAll(target.checked)} />
      {searchBox}
    </>
  );
  return (
    <Loaded query={query}>
      {({ depots }) => (
        <>
          <Card title="Who is short, and why" actions={actions}>
            <DataTable<ConsumerOutcome>
              label="Outcome of each consumer"
              rows={rows}
              empty={
                found.length < consumers.length
                  ? 'Nothing matches.'
                  : day.requests
                    ? 'Nobody is short.'
                    : 'No requests yet.'
              }
              columns={[
                nameColumn('Consumer'),
                figureColumn('Unmet', ({ unmet }) => unmet),
                figureColumn('Shortfall', ({ shortfall }) => shortfall),
                { header: 'Why', kind: 'wide', cell: ({ sentence }) => sentence },
                mayIntervene &&
                  day.requests !== null && {
                    header: 'Actions',
                    kind: 'actions',
                    cell: (consumer) => (
                      <>
                        {consumer.sent > 0 && <Recall day={day} item={consumer} />}{' '}
                        <Override day={day} item={consumer} />
                      </>
                    ),
                  },
              ]}
            />
          </Card>
          <Card title="Depots">
            <DataTable<DepotOutcome>
              label="Outcome of each depot"
              rows={withNames(depots, fleet.depots)}
              columns={[
                nameColumn('Depot'),
                figureColumn('Still held', ({ unused }) => unused),
                figureColumn('One more saves', ({ oneMoreVehicleSaves }) => oneMoreVehicleSaves),
                { header: 'What happened', kind: 'wide', cell: ({ sentence }) => sentence },
                mayIntervene && {
                  header: 'Actions',
                  kind: 'actions',
                  cell: (depot) => depot.unused > 0 && <Breakdown day={day} item={depot} />,
                },
              ]}
            />
          </Card>
        </>
      )}
    </Loaded>
  );
}

function withNames<Row extends { id: string }>(rows: Row[], items: Named[]): (Row & Named)[] {
  const names = new Map(items.map(({ id, name }) => [id, name]));
  return rows.map((row) => ({ ...row, name: names.get(row.id) }));
}
