import type { ReactNode } from 'react';
import type { Consumer, Fleet } from '#client/schema.js';
import { call, open } from '../api/client.js';
import { useSession } from '../shell/session.js';
import { formatWeekday } from '../text/dates.js';
import { count } from '../text/figures.js';
import { typedOf } from '../text/typed-figure.js';
import { hasTrips } from '../text/vehicles.js';
import { Card } from '../ui/card.js';
import { DEPOT_COLUMN, figureColumn, minor, nameColumn } from '../ui/columns.js';
import { DataTable } from '../ui/data-table.js';
import { DialogButton } from '../ui/dialog.js';
import { Downloads } from '../ui/downloads.js';
import { useSearch } from '../ui/use-search.js';
import { ConsumerEditor, ConsumerRenamer } from './consumer-editor.js';
import { ConsumerImport } from './consumer-import.js';
import { ItemRemover } from './item-editor.js';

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
          minor(figureColumn('Weight', ({ weight }) => weight, typedOf)),
          minor(figureColumn('Direct rate', ({ directRate }) => directRate, typedOf)),
          minor(figureColumn('Reserve rate', ({ reserveRate }) => reserveRate, typedOf)),
          fleet.consumers.some(({ kind }) => kind) && minor({ header: 'Needs', cell: ({ kind }) => kind }),
          hasTrips(fleet) && minor(figureColumn('Trip minutes', ({ tripMinutes }) => tripMinutes)),
          fleet.consumers.some(({ closed }) => closed) && minor({ header: 'Closed', cell: closedDaysOf }),
          mayDispatch && {
            header: 'Actions',
            kind: 'actions',
            cell: (consumer) => (
              <>
                <ConsumerEditor fleet={fleet} consumer={consumer} />{' '}
                <ConsumerRenamer fleet={fleet} consumer={consumer} />{' '}
                <ItemRemover item={consumer} remove={() => remove(consumer.id)} />
              </>
            ),
          },
        ]}
      />
    </Card>
  );
}

function closedDaysOf({ closed: { weekdays = [], dates = [] } = {} }: Consumer): string {
  return [...weekdays.map(formatWeekday), ...(dates.length > 0 ? [count(dates.length, 'date')] : [])].join(
    ', ',
  );
}
