import { useState, type ReactNode } from 'react';
import type { Consumer, Fleet, Plan } from '#client/schema.js';
import { entryOf, formatCeiling, formatFigure, formatFloor } from '../../text/figures.js';
import { byId, listSome, nameOf, type Named } from '../../text/names.js';
import { Card } from '../../ui/card.js';
import { DEPOT_COLUMN, figureColumn, minor, nameColumn } from '../../ui/columns.js';
import { DataTable, type Column } from '../../ui/data-table.js';
import { Check } from '../../ui/fields.js';
import { FigureCell } from '../../ui/figure-cell.js';
import { useSearch } from '../../ui/use-search.js';
import type { PlanCells, PlanColumn } from './use-plan-cells.js';
import type { NumberedRun } from './use-runs.js';

interface Props {
  fleet: Fleet;
  plan: Plan | null;
  drafts: NumberedRun[];
  /** Absent once the plan can no longer change. */
  cells?: PlanCells;
}

const CELL_LABELS: Record<PlanColumn, string> = {
  direct: 'Direct vehicles for',
  reserve: 'Reserve at',
  min: 'Least asked by',
  max: 'Most asked by',
};

/** The fixed plan and the latest drafts, side by side. */
export function PlanTables(props: Props): ReactNode {
  const { fleet, plan, cells } = props;
  const [consumers, searchBox] = useSearch(fleet.consumers);
  const [showsRanges, showRanges] = useState(
    Object.keys({ ...cells?.figures.min, ...cells?.figures.max }).length > 0,
  );
  const ranges = plan?.ranges;
  const rows = byId(fleet.consumers);
  const gone = Object.entries(plan?.direct ?? {}).filter(([id, vehicles]) => vehicles > 0 && !rows.has(id));
  const actions = (
    <>
      {cells && (
        <Check
          label="Give ranges"
          checked={showsRanges}
          onChange={({ target }) => showRanges(target.checked)}
        />
      )}
      {searchBox}
    </>
  );
  return (
    <div className="split">
      <Card title="Reserves">
        <DataTable
          label="Planned reserve of each depot"
          rows={fleet.depots}
          pageSize={12}
          columns={[nameColumn('Depot'), ...splitColumns('reserve', props)]}
        />
      </Card>
      <Card title="Direct vehicles" actions={actions}>
        {showsRanges && (
          <small>
            The least and the most that each may ask for. The guarantee then covers only such days.
          </small>
        )}
        {gone.length > 0 && (
          <p className="note warn">
            The plan also sends {listSome(gone.map(([id, vehicles]) => `${formatFigure(vehicles)} to ${id}`))}
            , which the fleet no longer has.
          </p>
        )}
        <DataTable<Consumer>
          label="Direct vehicles of each consumer"
          rows={consumers}
          columns={[
            nameColumn('Consumer'),
            DEPOT_COLUMN,
            ranges !== undefined &&
              minor({ header: 'Range', kind: 'figure', cell: ({ id }) => rangeOf(ranges, id) }),
            ...splitColumns('direct', props),
            showsRanges && cellColumn('Least', 'min', cells),
            showsRanges && cellColumn('Most', 'max', cells),
          ]}
        />
      </Card>
    </div>
  );
}

/** Rounded inwards, so that the guarantee covers all that is shown. */
function rangeOf(ranges: NonNullable<Plan['ranges']>, id: string): string {
  const { min = 0, max } = Object.hasOwn(ranges, id) ? ranges[id] : {};
  return max === undefined ? `${formatCeiling(min)} or more` : `${formatCeiling(min)} to ${formatFloor(max)}`;
}

function splitColumns(kind: 'direct' | 'reserve', { plan, drafts, cells }: Props): (Column<Named> | false)[] {
  const column = (header: string, shown: Plan | null): Column<Named> =>
    figureColumn(header, ({ id }) => entryOf(shown?.[kind], id));
  return [
    plan !== null && column('Plan', plan),
    ...drafts.map((draft) => column(`Draft ${draft.number}`, draft.plan)),
    cellColumn('Yours', kind, cells),
  ];
}

function cellColumn(header: string, column: PlanColumn, cells: PlanCells | undefined): Column<Named> | false {
  if (!cells) return false;
  return {
    header,
    kind: 'figure',
    cell: (item) => (
      <FigureCell
        label={`${CELL_LABELS[column]} ${nameOf(item)}`}
        value={cells.typed[column].get(item.id) ?? ''}
        issue={cells.issues.find(({ field }) => field === `${column}.${item.id}`)}
        onType={(typed) => cells.set(column, item.id, typed)}
      />
    ),
  };
}
