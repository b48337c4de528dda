import type { ReactNode } from 'react';
import type { Consumer, Fleet, Plan } from '../../api/schema.js';
import { entryOf, formatCeiling, formatFloor } from '../../text/figures.js';
import { nameOf, type Named } from '../../text/names.js';
import { Card } from '../../ui/card.js';
import { DEPOT_COLUMN, figureColumn, nameColumn } from '../../ui/columns.js';
import { DataTable, type Column } from '../../ui/data-table.js';
import { FigureCell } from '../../ui/figure-cell.js';
import { useSearch } from '../../ui/use-search.js';
import type { PinKind, Pins } from './use-pins.js';
import type { NumberedRun } from './use-runs.js';

interface Props {
  fleet: Fleet;
  plan: Plan | null;
  drafts: NumberedRun[];
  /** Absent once the plan can no longer change. */
  pins?: Pins;
}

/** The fixed plan and the latest drafts, side by side. */
export function PlanTables(props: Props): ReactNode {
  const [consumers, searchBox] = useSearch(props.fleet.consumers);
  const ranges = props.plan?.ranges;
  return (
    <>
      <Card
        title="Reserves"
        actions={props.pins && <small>The next run keeps each number that you pin.</small>}
      >
        <DataTable
          label="Reserve of each depot"
          rows={props.fleet.depots}
          pageSize={12}
          columns={[nameColumn('Depot'), ...splitColumns('reserve', props)]}
        />
      </Card>
      <Card title="Direct vehicles" actions={searchBox}>
        <DataTable<Consumer>
          label="Direct vehicles of each consumer"
          rows={consumers}
          columns={[
            nameColumn('Consumer'),
            DEPOT_COLUMN,
            figureColumn('Weight', ({ weight }) => weight),
            ranges !== undefined && {
              header: 'Range',
              kind: 'figure',
              cell: ({ id }) => rangeOf(ranges, id),
            },
            ...splitColumns('direct', props),
          ]}
        />
      </Card>
    </>
  );
}

/** Rounded inwards, so that the guarantee covers all that is shown. */
function rangeOf(ranges: NonNullable<Plan['ranges']>, id: string): string {
  const { min = 0, max } = Object.hasOwn(ranges, id) ? ranges[id] : {};
  return max === undefined ? `${formatCeiling(min)} or more` : `${formatCeiling(min)} to ${formatFloor(max)}`;
}

function splitColumns(kind: PinKind, { plan, drafts, pins }: Props): (Column<Named> | false)[] {
  const column = (header: string, shown: Plan | null): Column<Named> =>
    figureColumn(header, ({ id }) => entryOf(shown?.[kind], id));
  return [
    column('Fixed plan', plan),
    ...drafts.map((draft) => column(`Run ${draft.number}`, draft.plan)),
    pins !== undefined && {
      header: 'Pin',
      kind: 'figure',
      cell: (item) => (
        <FigureCell
          label={`Pin ${kind} for ${nameOf(item)}`}
          value={pins.typed[kind].get(item.id) ?? ''}
          issue={pins.issues.find(({ field }) => field === `pinned.${kind}.${item.id}`)}
          onType={(typed) => pins.set(kind, item.id, typed)}
        />
      ),
    },
  ];
}
