import type { ReactNode } from 'react';
import { call, open } from '../api/client.js';
import type { Consumer, Fleet } from '../api/schema.js';
import { useSession } from '../shell/session.js';
import { nameOf } from '../text/names.js';
import { Card } from '../ui/card.js';
import { DEPOT_COLUMN, figureColumn, nameColumn } from '../ui/columns.js';
import { DataTable } from '../ui/data-table.js';
import { DialogButton } from '../ui/dialog.js';
import { Downloads } from '../ui/downloads.js';
import { FigureField, SelectField } from '../ui/fields.js';
import type { FormValues } from '../ui/form-values.js';
import { useSearch } from '../ui/use-search.js';
import { CONSUMER_HINTS, ConsumerImport } from './consumer-import.js';
import { ItemEditor, ItemRemover } from './item-editor.js';

export function Consumers({ fleet }: { fleet: Fleet }): ReactNode {
  const { mayDispatch } = useSession();
  const [found, searchBox] = useSearch(fleet.consumers);
  const add = mayDispatch && fleet.depots.length > 0 && <ConsumerEditor fleet={fleet} />;
  if (mayDispatch && fleet.consumers.length === 0) {
    return (
      <Card title="Import your consumers" actions={add}>
        <ConsumerImport fleet={fleet} />
      </Card>
    );
  }

  const actions = (
    <>
      {searchBox}
      <Downloads
        what="the consumers"
        open={(format) => open('GET /v1/fleets/{fleet}/consumers', { fleet: fleet.id, query: { format } })}
      />
      {mayDispatch && (
        <DialogButton label="Import consumers">
          {(close) => <ConsumerImport fleet={fleet} onDone={close} />}
        </DialogButton>
      )}
      {add}
    </>
  );
  const remove = (id: string): Promise<Fleet> =>
    call('DELETE /v1/fleets/{fleet}/consumers/{id}', { fleet: fleet.id, id, ifMatch: fleet.version });
  return (
    <Card title="Consumers" actions={actions}>
      <DataTable<Consumer>
        label="Consumers of the fleet"
        rows={found}
        columns={[
          nameColumn('Consumer'),
          DEPOT_COLUMN,
          figureColumn('Weight', ({ weight }) => weight, String),
          figureColumn('Direct rate', ({ directRate }) => directRate, String),
          figureColumn('Reserve rate', ({ reserveRate }) => reserveRate, String),
          mayDispatch && {
            header: 'Actions',
            kind: 'actions',
            cell: (consumer) => (
              <>
                <ConsumerEditor fleet={fleet} consumer={consumer} />{' '}
                <ItemRemover item={consumer} remove={() => remove(consumer.id)} />
              </>
            ),
          },
        ]}
      />
    </Card>
  );
}

function ConsumerEditor({ fleet, consumer }: { fleet: Fleet; consumer?: Consumer }): ReactNode {
  function save(id: string, values: FormValues): Promise<Fleet> {
    const body = {
      name: values.text('name'),
      // Not trimmed: it is an id that was chosen, not typed.
      depot: values.all('depot')[0],
      weight: values.requiredFigure('weight'),
      directRate: values.requiredFigure('directRate'),
      reserveRate: values.requiredFigure('reserveRate'),
    };
    return call('PUT /v1/fleets/{fleet}/consumers/{id}', {
      fleet: fleet.id,
      id,
      body,
      ifMatch: fleet.version,
    });
  }
  return (
    <ItemEditor noun="consumer" item={consumer} siblings={fleet.consumers} save={save}>
      <SelectField
        name="depot"
        label="Depot"
        defaultValue={consumer?.depot}
        options={fleet.depots.map((depot) => [depot.id, nameOf(depot)])}
      />
      <FigureField
        name="weight"
        label="Weight"
        defaultValue={consumer?.weight ?? 1}
        hint={CONSUMER_HINTS.Weight}
      />
      <FigureField
        name="directRate"
        label="Direct rate"
        defaultValue={consumer?.directRate}
        hint={CONSUMER_HINTS['Direct rate']}
      />
      <FigureField
        name="reserveRate"
        label="Reserve rate"
        defaultValue={consumer?.reserveRate}
        hint={CONSUMER_HINTS['Reserve rate']}
      />
    </ItemEditor>
  );
}
