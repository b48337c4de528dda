import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { FleetSummary, Webhook } from '#client/schema.js';
import { allPages, call } from '../api/client.js';
import { POLL_MS } from '../api/queries.js';
import { listReach } from '../keys/fleet-checks.js';
import { formatInstant } from '../text/dates.js';
import { Card } from '../ui/card.js';
import { DataTable, type Column } from '../ui/data-table.js';
import { DialogButton } from '../ui/dialog.js';
import { PageHeader } from '../ui/page-header.js';
import { Loaded } from '../ui/states.js';
import { NewWebhook } from './new-webhook.js';
import { hostOf, listTypes, WebhookBadge } from './webhook-text.js';

const COLUMNS: Column<Webhook>[] = [
  { header: 'Receiver', cell: (webhook) => <Link href={`/webhooks/${webhook.id}`}>{hostOf(webhook)}</Link> },
  { header: 'Events', cell: listTypes, kind: 'wide' },
  { header: 'Fleets', cell: ({ fleets }) => listReach(fleets), minor: true },
  { header: 'Made', cell: ({ createdAt }) => formatInstant(createdAt), minor: true },
  { header: 'State', cell: ({ status }) => <WebhookBadge status={status} /> },
];

export function WebhooksPage({ fleets }: { fleets: FleetSummary[] }): ReactNode {
  const webhooks = useQuery({
    queryKey: ['webhooks'],
    queryFn: () => allPages((after) => call('GET /v1/webhooks', { query: { after } })),
    refetchInterval: POLL_MS,
  });
  return (
    <>
      <PageHeader
        title="Webhooks"
        detail="Tell another system or a chat room about each decision, as it is made."
      >
        <DialogButton label="New webhook" className="primary">
          {(close) => <NewWebhook fleets={fleets} onDone={close} />}
        </DialogButton>
      </PageHeader>
      <Card title="All webhooks">
        <Loaded query={webhooks}>
          {(all) => <DataTable label="Webhooks" columns={COLUMNS} rows={all} empty="There are none yet." />}
        </Loaded>
      </Card>
    </>
  );
}
