import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { Session } from '#client/schema.js';
import { allPages, call } from '../api/client.js';
import { POLL_MS } from '../api/queries.js';
import { formatInstant } from '../text/dates.js';
import { ActionButton } from '../ui/action-button.js';
import { Card } from '../ui/card.js';
import { DataTable, type Column } from '../ui/data-table.js';
import { listReach } from './fleet-checks.js';

const COLUMNS: Column<Session>[] = [
  { header: 'Person', cell: ({ name }) => name },
  { header: 'Role', cell: ({ role }) => role },
  { header: 'Fleets', cell: ({ fleets }) => listReach(fleets), minor: true },
  { header: 'Since', cell: ({ createdAt }) => formatInstant(createdAt), minor: true },
  { header: 'Until', cell: ({ expiresAt }) => formatInstant(expiresAt), minor: true },
  {
    header: 'Actions',
    kind: 'actions',
    cell: ({ id, name }) => (
      <ActionButton
        className="quiet"
        aria-label={`End the session of ${name}`}
        action={() => call('DELETE /v1/sessions/{id}', { id })}
      >
        End <span className="minor">the session</span>
      </ActionButton>
    ),
  },
];

/** Absent where nobody signs in through the company. */
export function Sessions(): ReactNode {
  const { data: sessions = [] } = useQuery({
    queryKey: ['sessions'],
    queryFn: () => allPages((after) => call('GET /v1/sessions', { query: { after, limit: 1000 } })),
    refetchInterval: POLL_MS,
  });
  if (sessions.length === 0) return null;
  return (
    <Card title="People who are signed in">
      <DataTable
        label="Sessions"
        columns={COLUMNS}
        rows={sessions.toSorted((a, b) => a.name.localeCompare(b.name))}
      />
    </Card>
  );
}
