import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { FleetSummary, Key } from '#client/schema.js';
import { allPages, call } from '../api/client.js';
import { useSession } from '../shell/session.js';
import { formatInstant } from '../text/dates.js';
import { Card } from '../ui/card.js';
import { DataTable, type Column } from '../ui/data-table.js';
import { DialogButton } from '../ui/dialog.js';
import { Form } from '../ui/form.js';
import { PageHeader } from '../ui/page-header.js';
import { Loaded } from '../ui/states.js';
import { listReach } from './fleet-checks.js';
import { NewKey } from './new-key.js';
import { Sessions } from './sessions.js';

const COLUMNS: Column<Key>[] = [
  { header: 'Name', cell: ({ name }) => name },
  { header: 'Role', cell: ({ role }) => role },
  { header: 'Fleets', minor: true, cell: ({ fleets }) => listReach(fleets) },
  { header: 'Made', minor: true, cell: ({ createdAt }) => formatInstant(createdAt) },
  {
    header: 'State',
    kind: 'actions',
    cell: (key) =>
      key.revokedAt ? (
        <span className="badge">
          Revoked <span className="minor">{formatInstant(key.revokedAt)}</span>
        </span>
      ) : (
        <Revoke target={key} />
      ),
  },
];

export function KeysPage({ fleets }: { fleets: FleetSummary[] }): ReactNode {
  const keys = useQuery({
    queryKey: ['keys'],
    queryFn: () => allPages((after) => call('GET /v1/keys', { query: { after, limit: 1000 } })),
  });
  return (
    <>
      <PageHeader
        title="Keys"
        detail="Give each person and each program a key of its own: the log names it as the actor."
      >
        <DialogButton label="New key" className="primary">
          {(close) => <NewKey fleets={fleets} onDone={close} />}
        </DialogButton>
      </PageHeader>
      <Card title="All keys">
        <Loaded query={keys}>{(all) => <DataTable label="Keys" columns={COLUMNS} rows={all} />}</Loaded>
      </Card>
      <Sessions />
    </>
  );
}

function Revoke({ target: { id, name } }: { target: Key }): ReactNode {
  const isOwn = useSession().key.id === id;
  return (
    <DialogButton label="Revoke" title={`Revoke ${name}`} className="quiet">
      {(close) => (
        <Form submit="Revoke it" danger action={() => call('DELETE /v1/keys/{id}', { id }).then(close)}>
          <p>
            It stops working at once, and for good.{' '}
            {isOwn && <strong>You are signed in with this key.</strong>}
          </p>
        </Form>
      )}
    </DialogButton>
  );
}
