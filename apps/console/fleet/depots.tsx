import type { ReactNode } from 'react';
import type { Depot, Fleet } from '#client/schema.js';
import { call } from '../api/client.js';
import { useSession } from '../shell/session.js';
import { listSome } from '../text/names.js';
import { wordsOf } from '../text/words.js';
import { Card } from '../ui/card.js';
import { figureColumn, minor, nameColumn } from '../ui/columns.js';
import { DataTable } from '../ui/data-table.js';
import { FigureField } from '../ui/fields.js';
import type { FormValues } from '../ui/form-values.js';
import { CostFields, costsIn } from './cost-fields.js';
import { ItemEditor, ItemRemover } from './item-editor.js';

export function Depots({ fleet }: { fleet: Fleet }): ReactNode {
  const { mayDispatch } = useSession();
  const words = wordsOf(fleet);
  const served = new Map<string, number>();
  for (const { depot } of fleet.consumers) served.set(depot, (served.get(depot) ?? 0) + 1);
  const remove = (id: string): Promise<Fleet> =>
    call('DELETE /v1/fleets/{fleet}/depots/{id}', { fleet: fleet.id, id, ifMatch: fleet.version });
  return (
    <Card title="Depots" actions={mayDispatch && <DepotEditor fleet={fleet} />}>
      <DataTable<Depot>
        label="Depots of the fleet"
        rows={fleet.depots}
        empty="No depots yet. A table of consumers creates those that it names."
        columns={[
          nameColumn('Depot'),
          figureColumn('Consumers', ({ id }) => served.get(id) ?? 0),
          minor(figureColumn('Capacity', ({ capacity }) => capacity)),
          {
            header: 'Lends to',
            cell: ({ lendsTo = {} }) => listSome(Object.keys(lendsTo).map(words.depot), 4),
          },
          mayDispatch && {
            header: 'Actions',
            kind: 'actions',
            cell: (depot) => (
              <>
                {!served.has(depot.id) && <ItemRemover item={depot} remove={() => remove(depot.id)} />}{' '}
                <DepotEditor fleet={fleet} depot={depot} />
              </>
            ),
          },
        ]}
      />
    </Card>
  );
}

function DepotEditor({ fleet, depot }: { fleet: Fleet; depot?: Depot }): ReactNode {
  const others = fleet.depots.filter(({ id }) => id !== depot?.id);
  function save(id: string, values: FormValues): Promise<Fleet> {
    const lendsTo = costsIn(values, 'lendsTo', others);
    const body = { name: values.text('name'), capacity: values.figure('capacity'), lendsTo };
    return call('PUT /v1/fleets/{fleet}/depots/{id}', { fleet: fleet.id, id, body, ifMatch: fleet.version });
  }
  return (
    <ItemEditor noun="depot" item={depot} siblings={fleet.depots} save={save}>
      <FigureField
        name="capacity"
        label="Capacity (optional)"
        defaultValue={depot?.capacity}
        hint="The most reserve that it can hold."
      />
      <CostFields name="lendsTo" legend="Lends by itself to" items={others} costs={depot?.lendsTo}>
        For each, the least that a lent vehicle must serve to be worth the trip, counting priorities. If
        blank, it lends only when you say so.
      </CostFields>
    </ItemEditor>
  );
}
