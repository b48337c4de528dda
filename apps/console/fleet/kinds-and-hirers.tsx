import type { ReactNode } from 'react';
import type { Fleet } from '#client/schema.js';
import { useSession } from '../shell/session.js';
import { listSome, optionsOf } from '../text/names.js';
import { wordsOf } from '../text/words.js';
import { KindField } from '../today/incidents/vehicle-fields.js';
import { Card } from '../ui/card.js';
import { figureColumn, minor, nameColumn } from '../ui/columns.js';
import { DataTable } from '../ui/data-table.js';
import { Checks, FigureField } from '../ui/fields.js';
import { FormValues } from '../ui/form-values.js';
import { CostFields, costsIn } from './cost-fields.js';
import { ItemEditor, ItemRemover } from './item-editor.js';
import { saveFleet, withItem } from './save-fleet.js';

type Kind = NonNullable<Fleet['kinds']>[number];
type Hirer = NonNullable<Fleet['hire']>[number];

export function Kinds({ fleet }: { fleet: Fleet }): ReactNode {
  const { mayDispatch } = useSession();
  const { kinds = [] } = fleet;
  const words = wordsOf(fleet);
  const standInsOf = ({ standsInFor = {} }: Kind): string =>
    listSome(Object.entries(standsInFor).map(([id, cost]) => `${id}, at ${words.cost(cost)}`));
  return (
    <Card title="Kinds" actions={mayDispatch && <KindEditor fleet={fleet} />}>
      <DataTable<Kind>
        label="Kinds of vehicle"
        rows={kinds}
        empty="Any vehicle serves any consumer."
        columns={[
          nameColumn('Kind'),
          { header: 'Stands in for', cell: standInsOf },
          mayDispatch && {
            header: 'Actions',
            kind: 'actions',
            cell: (kind) => (
              <>
                <KindEditor fleet={fleet} kind={kind} />{' '}
                <ItemRemover
                  item={kind}
                  remove={() => saveFleet(fleet, { kinds: kinds.filter((one) => one !== kind) })}
                />
              </>
            ),
          },
        ]}
      />
    </Card>
  );
}

function KindEditor({ fleet, kind }: { fleet: Fleet; kind?: Kind }): ReactNode {
  const { kinds = [] } = fleet;
  const others = kinds.filter(({ id }) => id !== kind?.id);
  const save = (id: string, values: FormValues): Promise<Fleet> =>
    saveFleet(fleet, { kinds: withItem(kinds, { id, standsInFor: costsIn(values, 'standsInFor', others) }) });
  return (
    <ItemEditor noun="kind" item={kind} siblings={kinds} save={save}>
      <CostFields name="standsInFor" legend="Stands in for" items={others} costs={kind?.standsInFor}>
        For each, what it costs to send one of these instead. If blank, it never stands in.
      </CostFields>
    </ItemEditor>
  );
}

export function Hirers({ fleet }: { fleet: Fleet }): ReactNode {
  const { mayDispatch } = useSession();
  const { hire = [] } = fleet;
  return (
    <Card title="Whom to hire from" actions={mayDispatch && <HirerEditor fleet={fleet} />}>
      <DataTable<Hirer>
        label="Hirers"
        rows={hire}
        empty="Nobody. With a hirer, a vehicle is hired whenever its load is worth more than its price."
        columns={[
          nameColumn('Hirer'),
          Boolean(fleet.kinds?.length) && minor({ header: 'Kind', cell: ({ kind = 'Any' }) => kind }),
          figureColumn('Price', ({ cost }) => cost),
          figureColumn('A day', ({ limit }) => limit),
          mayDispatch && {
            header: 'Actions',
            kind: 'actions',
            cell: (hirer) => (
              <>
                <HirerEditor fleet={fleet} hirer={hirer} />{' '}
                <ItemRemover
                  item={hirer}
                  remove={() => saveFleet(fleet, { hire: hire.filter((one) => one !== hirer) })}
                />
              </>
            ),
          },
        ]}
      />
    </Card>
  );
}

function HirerEditor({ fleet, hirer }: { fleet: Fleet; hirer?: Hirer }): ReactNode {
  const { hire = [], depots, costUnit } = fleet;

  function save(id: string, values: FormValues): Promise<Fleet> {
    const terms = {
      cost: values.requiredFigure('cost'),
      limit: values.figure('limit'),
      kind: values.text('kind'),
    };
    const supplied = values.has('depots') ? values.all('depots') : undefined;
    return saveFleet(fleet, { hire: withItem(hire, { id, ...terms, depots: supplied }) });
  }

  return (
    <ItemEditor noun="hirer" item={hirer} siblings={hire} save={save}>
      <div className="fields roomy">
        <FigureField
          name="cost"
          label="Price"
          defaultValue={hirer?.cost}
          hint={`Of one vehicle for a day, ${costUnit ? `in ${costUnit}` : 'counted as weights are'}.`}
        />
        <FigureField
          name="limit"
          label="At most, a day"
          defaultValue={hirer?.limit}
          hint="If blank, any number."
        />
        <KindField fleet={fleet} kind={hirer?.kind} />
      </div>
      {depots.length > 1 && (
        <Checks
          name="depots"
          label="Only to"
          hint="If none is ticked, to all."
          options={optionsOf(depots)}
          initial={hirer?.depots ?? []}
        />
      )}
    </ItemEditor>
  );
}
