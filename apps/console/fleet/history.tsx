import type { ReactNode } from 'react';
import { call, open } from '../api/client.js';
import { useApi } from '../api/queries.js';
import type { Fleet, HistoryImport } from '../api/schema.js';
import { TableImport } from '../import/table-import.js';
import type { Upload } from '../import/use-table.js';
import { useSession } from '../shell/session.js';
import { formatDate, formatDates } from '../text/dates.js';
import { listSome, nameOf } from '../text/names.js';
import { count, formatFigure } from '../text/figures.js';
import { Card } from '../ui/card.js';
import { DialogButton } from '../ui/dialog.js';
import { Downloads } from '../ui/downloads.js';
import { Empty, Loaded } from '../ui/states.js';
import { Stats } from '../ui/stats.js';
import { LeftOutDates } from './left-out-dates.js';

export function History({ fleet: { id: fleet } }: { fleet: Fleet }): ReactNode {
  const mayImport = useSession().mayDispatch;
  const span = useApi('GET /v1/fleets/{fleet}/history/span', { fleet });
  const send = (upload: Upload): Promise<HistoryImport> =>
    call('POST /v1/fleets/{fleet}/history', { fleet, ...upload });
  const actions = (
    <>
      {Boolean(span.data?.days) && (
        <Downloads
          what="the history"
          open={(format) => open('GET /v1/fleets/{fleet}/history', { fleet, query: { format } })}
        />
      )}
      {mayImport && (
        <DialogButton label="Import history">
          {(close) => (
            <>
              <p className="muted">
                Rows of date, consumer and demand; or a column for each consumer, or for each date.
              </p>
              <TableImport
                fleet={fleet}
                kind="history"
                send={send}
                describe={describe}
                acceptLabel="Import"
                accept={(upload) => send(upload).then(close)}
              />
            </>
          )}
        </DialogButton>
      )}
    </>
  );
  return (
    <div className="halves even">
      <Card title="Demand history" actions={actions}>
        <Loaded query={span}>
          {({ days, from, to }) =>
            from && to ? (
              <>
                <Stats figures={{ Days: formatFigure(days), From: formatDate(from), To: formatDate(to) }} />
                <small>Each day’s requests join the history once the day is over.</small>
              </>
            ) : (
              <Empty title="No history yet">
                With past orders, plans fit an ordinary day rather than only the worst one.
              </Empty>
            )
          }
        </Loaded>
      </Card>
      <LeftOutDates fleet={fleet} excluded={span.data?.excluded ?? []} />
    </div>
  );
}

function describe(preview: HistoryImport): string {
  const { days, from, to, added, changed, unchanged, recordedDays, addedConsumers } = preview;
  const newcomers = addedConsumers.length > 0 ? ` It adds ${listSome(addedConsumers.map(nameOf))}.` : '';
  const figures = `${count(added, 'new figure')}, ${formatFigure(changed)} corrected and ${formatFigure(unchanged)} unchanged`;
  const recorded =
    recordedDays > 0 ? ` On ${count(recordedDays, 'day')} the real requests count instead.` : '';
  return `${count(days, 'day')}${from && to ? `, ${formatDates(from, to)}` : ''}: ${figures}.${recorded}${newcomers}`;
}
