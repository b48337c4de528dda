import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { Delivery, FleetSummary, Webhook } from '#client/schema.js';
import { call } from '../api/client.js';
import { POLL_MS } from '../api/queries.js';
import { listReach } from '../keys/fleet-checks.js';
import { formatInstant } from '../text/dates.js';
import { ActionButton } from '../ui/action-button.js';
import { Card } from '../ui/card.js';
import { DataTable, type Column } from '../ui/data-table.js';
import { Facts } from '../ui/facts.js';
import { PageHeader } from '../ui/page-header.js';
import { Loaded } from '../ui/states.js';
import { Remove, Replay, RotateSecret } from './webhook-actions.js';
import { FORMATS, hostOf, listTypes, titleOfType, WebhookBadge } from './webhook-text.js';

const RETRY_COLUMNS: Column<Webhook['retries'][number]>[] = [
  { header: 'Event', cell: ({ fleet, position }) => `${fleet}, ${position}` },
  { header: 'Failures', cell: ({ failures }) => failures, kind: 'figure', minor: true },
  { header: 'Last error', cell: ({ error }) => error, kind: 'wide' },
  { header: 'Next attempt', cell: ({ nextAttemptAt }) => formatInstant(nextAttemptAt) },
];

const DELIVERY_COLUMNS: Column<Delivery>[] = [
  { header: 'Sent', cell: ({ sentAt }) => formatInstant(sentAt) },
  { header: 'What', cell: ({ type }) => titleOfType(type) },
  { header: 'Event', cell: ({ fleet, position }) => fleet && `${fleet}, ${position}`, minor: true },
  { header: 'Attempt', cell: ({ attempt }) => attempt, kind: 'figure', minor: true },
  {
    header: 'Result',
    cell: ({ error }) => error ?? <span className="badge good">Delivered</span>,
    kind: 'wide',
  },
];

export function WebhookPage({ id, fleets }: { id: string; fleets: FleetSummary[] }): ReactNode {
  const query = useQuery({
    queryKey: ['webhook', id],
    queryFn: async () => {
      const webhook = await call('GET /v1/webhooks/{id}', { id });
      const { items } = await call('GET /v1/webhooks/{id}/deliveries', {
        id,
        query: { order: 'desc', limit: 200 },
      });
      return { webhook, deliveries: items };
    },
    refetchInterval: POLL_MS,
  });
  return (
    <Loaded query={query}>
      {({ webhook, deliveries }) => (
        <>
          <PageHeader
            title={hostOf(webhook)}
            detail={
              <>
                <WebhookBadge status={webhook.status} /> <Link href="/webhooks">All webhooks</Link>
              </>
            }
          >
            <ActionButton className="primary" action={() => call('POST /v1/webhooks/{id}/test', { id })}>
              Send a test
            </ActionButton>
            <Replay webhook={webhook} fleets={fleets} />
            <RotateSecret id={id} />
            <Remove id={id} />
          </PageHeader>
          {webhook.status !== 'active' && <Waiting webhook={webhook} />}
          <Card title="Latest deliveries">
            <DataTable
              label="Deliveries"
              columns={DELIVERY_COLUMNS}
              rows={deliveries}
              keyOf={({ number }) => String(number)}
              pageSize={20}
              empty="Nothing has been sent yet."
            />
          </Card>
          <Card title="What it gets">
            <code className="secret">{webhook.url}</code>
            <Facts
              facts={{
                Format: FORMATS[webhook.format],
                Events: listTypes(webhook),
                Fleets: listReach(webhook.fleets),
                Made: `${formatInstant(webhook.createdAt)}, by ${webhook.createdBy}`,
              }}
            />
          </Card>
        </>
      )}
    </Loaded>
  );
}

function Waiting({ webhook: { status, retries } }: { webhook: Webhook }): ReactNode {
  return (
    <Card title="Waiting events">
      <p>
        {status === 'disabled'
          ? 'The receiver has said that it is gone, so nothing is sent.'
          : 'Each fleet’s later events wait behind the one that failed.'}{' '}
        Nothing is lost. Once the receiver works, send a test, and they follow at once.
      </p>
      {status === 'failing' && (
        <DataTable label="Retries" columns={RETRY_COLUMNS} rows={retries} keyOf={({ fleet }) => fleet} />
      )}
    </Card>
  );
}
