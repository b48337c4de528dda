import { useState, type ReactNode } from 'react';
import type { DayUpdate, TableReading } from '#client/schema.js';
import { call } from '../../api/client.js';
import { addressOf } from '../../api/queries.js';
import { TableImport } from '../../import/table-import.js';
import { useSession } from '../../shell/session.js';
import { entryOf, formatFigure, sumOf, type Figures } from '../../text/figures.js';
import { typedOf } from '../../text/typed-figure.js';
import { Card } from '../../ui/card.js';
import { Dialog } from '../../ui/dialog.js';
import { Empty } from '../../ui/states.js';
import { useSearch } from '../../ui/use-search.js';
import { answerSentence } from '../moves.js';
import { Advice } from '../now/advice.js';
import type { Preview } from '../unsent/use-preview.js';
import type { UnsentFigures } from '../unsent/use-unsent.js';
import type { DayInFleet } from '../use-day.js';
import { BookedDemand } from './demand-columns.js';
import { RequestGrid } from './request-grid.js';

export function RequestsView(props: DayInFleet & { unsent: UnsentFigures; preview: Preview }): ReactNode {
  const { day, fleet, words, unsent } = props;
  const maySend = useSession().mayDispatch && day.status !== 'closed';
  const [consumers, searchBox] = useSearch(fleet.consumers);
  const [importing, setImporting] = useState<{ pasted?: string; seen: Figures }>();
  if (!day.plan && sumOf(day.requests) > 0) return <BookedDemand {...props} />;
  if (!day.plan) return <Empty title="No requests yet">They can be taken once the day has a plan.</Empty>;

  // The dialog hides the grid, so whatever comes in while it is open has not been seen.
  const startImport = (pasted?: string): void => setImporting({ pasted, seen: unsent.totals });

  function fillIn({ requests }: DayUpdate): void {
    const news = Object.entries(requests).filter(([id, total]) => total !== entryOf(day.requests, id));
    unsent.type(
      news.map(([id, total]) => [id, typedOf(total)]),
      importing?.seen,
    );
    setImporting(undefined);
  }

  const actions = (
    <>
      {searchBox}
      {maySend && <button onClick={() => startImport()}>From a table</button>}
    </>
  );
  return (
    <>
      <Card
        title={`${words.demand(sumOf(day.requests))} asked for, of ${formatFigure(day.plan.totalDemand)} planned`}
        actions={actions}
      >
        <p className="answer" role="status">
          {answerSentence(unsent.lastAnswer, props)}
        </p>
        <RequestGrid
          {...props}
          consumers={consumers}
          unsent={maySend ? unsent : undefined}
          onPasteTable={startImport}
        />
        {maySend && (
          <small>
            Type or paste each total so far, or +3 for three more. Enter moves down, and Ctrl+Enter sends.
          </small>
        )}
      </Card>
      {maySend && <Advice {...props} />}
      {importing && (
        <Dialog title="Requests from a table" onClose={() => setImporting(undefined)}>
          <TableImport<DayUpdate & { reading?: TableReading }>
            fleet={day.fleet}
            kind="requests"
            pasted={importing.pasted}
            send={(upload) =>
              call('POST /v1/fleets/{fleet}/days/{date}/requests', {
                ...addressOf(day),
                ...upload,
                minimal: true,
              })
            }
            describe={({ requests }) =>
              `With these, the day’s requests add up to ${words.demand(sumOf({ ...day.requests, ...requests }))}. Nothing is sent yet.`
            }
            acceptLabel="Put them in the grid"
            accept={(_, preview) => fillIn(preview)}
          />
        </Dialog>
      )}
    </>
  );
}
