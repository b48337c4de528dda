import type { ReactNode } from 'react';
import type { Fleet } from '#client/schema.js';
import { open } from '../api/client.js';
import { useApi } from '../api/queries.js';
import { useSession } from '../shell/session.js';
import { formatDate } from '../text/dates.js';
import { formatFigure } from '../text/figures.js';
import { Card } from '../ui/card.js';
import { DialogButton } from '../ui/dialog.js';
import { Downloads } from '../ui/downloads.js';
import { Empty, Loaded } from '../ui/states.js';
import { Stats } from '../ui/stats.js';
import { HistoryImport } from './history-import.js';
import { LeftOutDates } from './left-out-dates.js';
import { PastImports, SavedLayouts } from './past-imports.js';

export function History({ fleet: { id: fleet } }: { fleet: Fleet }): ReactNode {
  const mayImport = useSession().mayDispatch;
  const span = useApi('GET /v1/fleets/{fleet}/history/span', { fleet });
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
          {(close) => <HistoryImport fleet={fleet} onDone={close} />}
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
      <PastImports fleet={fleet} />
      <SavedLayouts fleet={fleet} />
    </div>
  );
}
