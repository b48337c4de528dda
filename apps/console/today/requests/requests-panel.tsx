import { useState, type ReactNode } from 'react';
import { call } from '../../api/client.js';
import { addressOf, type DayInFleet } from '../../api/queries.js';
import type { Day } from '../../api/schema.js';
import { TableImport } from '../../import/table-import.js';
import { useSession } from '../../shell/session.js';
import { formatFigure, sumOf } from '../../text/figures.js';
import { Card } from '../../ui/card.js';
import { Dialog } from '../../ui/dialog.js';
import { Empty } from '../../ui/states.js';
import { useSearch } from '../../ui/use-search.js';
import { RequestGrid } from './request-grid.js';
import { SendBar } from './send-bar.js';
import { useRequestBatch } from './use-request-batch.js';
import { WaitingRequests } from './waiting-requests.js';

export function RequestsPanel({ day, fleet }: DayInFleet): ReactNode {
  const maySend = useSession().mayDispatch && day.status !== 'closed';
  const batch = useRequestBatch(day);
  const [consumers, searchBox] = useSearch(fleet.consumers);
  const [importing, setImporting] = useState<{ pasted?: string }>();
  if (!day.plan) return <Empty title="No requests yet">They can be taken once the day has a plan.</Empty>;

  const totalOf = ({ requests }: Day): string => formatFigure(sumOf(requests));
  const actions = (
    <>
      <small>
        {totalOf(day)} asked for, of {formatFigure(day.plan.totalDemand)} planned
      </small>
      {searchBox}
      {maySend && <button onClick={() => setImporting({})}>From a table</button>}
    </>
  );
  return (
    <Card title="Requests" actions={actions}>
      {maySend && day.status === 'requested' && <WaitingRequests day={day} />}
      <RequestGrid
        day={day}
        consumers={consumers}
        batch={maySend ? batch : undefined}
        onPasteTable={(pasted) => setImporting({ pasted })}
      />
      {maySend && <SendBar day={day} batch={batch} />}
      {importing && (
        <Dialog title="Requests from a table" onClose={() => setImporting(undefined)}>
          <TableImport
            kind="requests"
            pasted={importing.pasted}
            send={(upload) =>
              call('POST /v1/fleets/{fleet}/days/{date}/requests', { ...addressOf(day), ...upload })
            }
            describe={(preview) =>
              `With these, the day's requests add up to ${totalOf(preview)}. Nothing is sent yet.`
            }
            acceptLabel="Put them in the grid"
            accept={(_, preview) => {
              batch.fill(preview.requests ?? {});
              setImporting(undefined);
            }}
          />
        </Dialog>
      )}
    </Card>
  );
}
