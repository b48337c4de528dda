import type { ReactNode } from 'react';
import type { ConsumerImport as Preview, Fleet } from '#client/schema.js';
import { call } from '../api/client.js';
import { TableImport } from '../import/table-import.js';
import { count, formatFigure } from '../text/figures.js';
import { listSome } from '../text/names.js';
import { Facts } from '../ui/facts.js';

const ROUTE = 'PUT /v1/fleets/{fleet}/consumers';

const CONSUMER_HINTS = {
  Id: 'Your own code or name for the consumer.',
  Depot: 'Where its reserve waits. New depots are created.',
  'Direct rate': 'Demand served by a vehicle sent in the morning.',
  'Reserve rate': 'Demand served by a vehicle sent later.',
  Weight: 'The cost of a unit of unmet demand. Usually 1.',
};

export function ConsumerImport({ fleet, onDone }: { fleet: Fleet; onDone?: () => void }): ReactNode {
  return (
    <>
      {fleet.consumers.length > 0 ? (
        <p className="muted">The table becomes the whole list: a consumer that it leaves out is removed.</p>
      ) : (
        <>
          <p className="muted">
            A row for each consumer, with these columns in any order. Others are ignored.
          </p>
          <Facts facts={CONSUMER_HINTS} />
        </>
      )}
      <TableImport
        fleet={fleet.id}
        kind="consumers"
        send={(upload) => call(ROUTE, { fleet: fleet.id, ...upload })}
        describe={(preview) => <ListChanges holds={count(preview.consumers, 'consumer')} changes={preview} />}
        acceptLabel="Import"
        accept={(upload, { version }) =>
          call(ROUTE, { fleet: fleet.id, ...upload, ifMatch: version }).then(onDone)
        }
      />
    </>
  );
}

type Changes = Pick<Preview, 'added' | 'changed' | 'removed' | 'addedDepots'> & { addedKinds?: string[] };

/** What a table would do to the list that it replaces. */
export function ListChanges({ holds, changes }: { holds: string; changes: Changes }): ReactNode {
  const { added, changed, removed, addedDepots, addedKinds = [] } = changes;
  const lines = Object.entries({
    Adds: added,
    Changes: changed,
    Removes: removed,
    'New depots': addedDepots,
    'New kinds': addedKinds,
  })
    .filter(([, ids]) => ids.length > 0)
    .map(([label, ids]) => [label, `${formatFigure(ids.length)}: ${listSome(ids)}`] as const);
  return (
    <>
      <strong>
        The table holds {holds}. {lines.length === 0 && 'Nothing would change.'}
      </strong>
      <Facts facts={Object.fromEntries(lines)} />
    </>
  );
}
