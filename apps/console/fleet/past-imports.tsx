import type { ReactNode } from 'react';
import type { PastImport } from '#client/schema.js';
import { call } from '../api/client.js';
import { useApi } from '../api/queries.js';
import { useSession } from '../shell/session.js';
import { formatDates, formatInstant } from '../text/dates.js';
import { ActionButton } from '../ui/action-button.js';
import { Card } from '../ui/card.js';
import { DataTable } from '../ui/data-table.js';
import { DialogButton } from '../ui/dialog.js';
import { Field } from '../ui/fields.js';
import { Form } from '../ui/form.js';

export function PastImports({ fleet }: { fleet: string }): ReactNode {
  const { mayDispatch } = useSession();
  const imports = useApi('GET /v1/fleets/{fleet}/history/imports', { fleet, query: { limit: 1000 } }).data
    ?.items;
  if (!imports?.length) return null;
  return (
    <Card title="Imports">
      <DataTable<PastImport>
        label="Imports of history"
        rows={imports}
        keyOf={({ position }) => String(position)}
        pageSize={5}
        columns={[
          { header: 'Dates', cell: ({ from, to }) => formatDates(from, to) },
          { header: 'Sent', cell: ({ occurredAt, actor }) => `${formatInstant(occurredAt)}, by ${actor}` },
          {
            header: 'Actions',
            kind: 'actions',
            cell: (one) => (one.undone ? 'Undone' : mayDispatch && <Undo fleet={fleet} past={one} />),
          },
        ]}
      />
    </Card>
  );
}

function Undo({ fleet, past: { position, from, to } }: { fleet: string; past: PastImport }): ReactNode {
  const undo = (reason: string | undefined): Promise<unknown> =>
    call('DELETE /v1/fleets/{fleet}/history/imports/{position}', {
      fleet,
      position: String(position),
      query: { reason },
    });
  return (
    <DialogButton label="Undo" title={`Undo the import of ${formatDates(from, to)}`} className="quiet">
      {(close) => (
        <Form submit="Undo it" danger action={(values) => undo(values.text('reason')).then(close)}>
          <p className="muted">
            The history will be as if this file had never been sent. Consumers that it added stay.
          </p>
          <Field name="reason" label="Reason (optional)" />
        </Form>
      )}
    </DialogButton>
  );
}

export function SavedLayouts({ fleet }: { fleet: string }): ReactNode {
  const { mayDispatch } = useSession();
  const layouts = useApi('GET /v1/fleets/{fleet}/layouts', { fleet }).data?.items;
  if (!layouts?.length) return null;
  return (
    <Card title="Files that are known">
      <p className="muted">A file with these headers is read as you last confirmed.</p>
      <DataTable
        label="Saved layouts"
        rows={layouts}
        keyOf={({ name }) => name}
        pageSize={5}
        columns={[
          { header: 'Layout', cell: ({ name }) => name },
          mayDispatch && {
            header: 'Actions',
            kind: 'actions',
            cell: ({ name }) => (
              <ActionButton
                className="quiet"
                aria-label={`Forget ${name}`}
                action={() => call('DELETE /v1/fleets/{fleet}/layouts/{name}', { fleet, name })}
              >
                Forget
              </ActionButton>
            ),
          },
        ]}
      />
    </Card>
  );
}
