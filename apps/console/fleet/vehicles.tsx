import type { ReactNode } from 'react';
import type { Fleet, VehicleEntry } from '#client/schema.js';
import { call, open } from '../api/client.js';
import { TableImport } from '../import/table-import.js';
import { useSession } from '../shell/session.js';
import { count } from '../text/figures.js';
import { optionsOf } from '../text/names.js';
import { wordsOf } from '../text/words.js';
import { Card } from '../ui/card.js';
import { DataTable } from '../ui/data-table.js';
import { DialogButton } from '../ui/dialog.js';
import { Downloads } from '../ui/downloads.js';
import { Field, FigureField, SelectField } from '../ui/fields.js';
import { FormValues } from '../ui/form-values.js';
import { Form } from '../ui/form.js';
import { ListChanges } from './consumer-import.js';
import { ItemRemover } from './item-editor.js';
import { Hirers, Kinds } from './kinds-and-hirers.js';
import { saveFleet } from './save-fleet.js';

type Row = VehicleEntry & { at: number };

export function Vehicles({ fleet }: { fleet: Fleet }): ReactNode {
  const { mayDispatch } = useSession();
  const { vehicles = [], kinds = [] } = fleet;
  const words = wordsOf(fleet);
  const labelOf = ({ id, count: many = 1 }: VehicleEntry): string => id ?? count(many, 'vehicle');
  const actions = (
    <>
      <Downloads
        what="the vehicles"
        open={(format) => open('GET /v1/fleets/{fleet}/vehicles', { fleet: fleet.id, query: { format } })}
      />
      {mayDispatch && (
        <>
          <DialogButton label="Import vehicles">
            {(close) => <VehicleTable fleet={fleet.id} onDone={close} />}
          </DialogButton>
          <VehicleEditor fleet={fleet} />
        </>
      )}
    </>
  );
  return (
    <div className="halves even">
      <Card title="Vehicles" actions={actions}>
        <DataTable<Row>
          label="Vehicles of the fleet"
          rows={vehicles.map((entry, at) => ({ ...entry, at }))}
          keyOf={({ at }) => String(at)}
          pageSize={20}
          empty={`${count(fleet.size, 'vehicle')}, all alike, which plans place freely. List them to give them names, kinds or a depot where they start.`}
          columns={[
            { header: 'Vehicle', cell: (entry) => <bdi>{labelOf(entry)}</bdi> },
            kinds.length > 0 && { header: 'Kind', cell: ({ kind = kinds[0].id }) => kind },
            {
              header: 'Starts at',
              cell: ({ depot }) => (depot === undefined ? 'Anywhere' : words.depot(depot)),
            },
            mayDispatch && {
              header: 'Actions',
              kind: 'actions',
              cell: (row) => (
                <>
                  <VehicleEditor fleet={fleet} row={row} title={`Edit ${labelOf(row)}`} />{' '}
                  <ItemRemover
                    item={{ id: labelOf(row) }}
                    remove={() => saveVehicles(fleet, vehicles.toSpliced(row.at, 1))}
                  />
                </>
              ),
            },
          ]}
        />
      </Card>
      <div className="stack">
        <Kinds fleet={fleet} />
        <Hirers fleet={fleet} />
      </div>
    </div>
  );
}

function saveVehicles(fleet: Fleet, vehicles: VehicleEntry[]): Promise<Fleet> {
  return saveFleet(fleet, vehicles.length > 0 ? { vehicles, size: undefined } : { vehicles: undefined });
}

function VehicleEditor({ fleet, row, title }: { fleet: Fleet; row?: Row; title?: string }): ReactNode {
  const { vehicles = [], kinds = [], depots } = fleet;

  function save(values: FormValues): Promise<Fleet> {
    const entry = {
      id: values.text('id'),
      count: values.figure('count'),
      kind: values.text('kind'),
      depot: values.text('depot'),
    };
    return saveVehicles(fleet, row ? vehicles.with(row.at, entry) : [...vehicles, entry]);
  }

  return (
    <DialogButton label={row ? 'Edit' : 'Add a vehicle'} title={title} className={row && 'quiet'}>
      {(close) => (
        <Form submit="Save" action={(values) => save(values).then(close)}>
          {vehicles.length === 0 && (
            <p className="note">From now on, the fleet is the vehicles that are listed.</p>
          )}
          <div className="fields roomy">
            <Field name="id" label="Name" defaultValue={row?.id} hint="Such as T12." />
            <FigureField
              name="count"
              label="Or how many"
              defaultValue={row?.count}
              hint="For vehicles with no name."
            />
            {kinds.length > 0 && (
              <SelectField name="kind" label="Kind" defaultValue={row?.kind} options={optionsOf(kinds)} />
            )}
            <SelectField
              name="depot"
              label="Starts at"
              defaultValue={row?.depot}
              options={[['', 'Anywhere'], ...optionsOf(depots)]}
            />
          </div>
        </Form>
      )}
    </DialogButton>
  );
}

function VehicleTable({ fleet, onDone }: { fleet: string; onDone: () => void }): ReactNode {
  const route = 'PUT /v1/fleets/{fleet}/vehicles';
  return (
    <>
      <p className="muted">
        A row for each vehicle, with its name, kind and depot, or with a count. The table becomes the whole
        list.
      </p>
      <TableImport
        fleet={fleet}
        kind="vehicles"
        send={(upload) => call(route, { fleet, ...upload })}
        describe={(preview) => <ListChanges holds={count(preview.size, 'vehicle')} changes={preview} />}
        acceptLabel="Import"
        accept={(upload, { version }) => call(route, { fleet, ...upload, ifMatch: version }).then(onDone)}
      />
    </>
  );
}
