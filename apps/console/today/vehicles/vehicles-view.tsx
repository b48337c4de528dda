import type { ReactNode } from 'react';
import { useSession } from '../../shell/session.js';
import { formatDayName } from '../../text/dates.js';
import { formatFigure, sumBy } from '../../text/figures.js';
import { Card } from '../../ui/card.js';
import { DataTable } from '../../ui/data-table.js';
import { Empty, Loading } from '../../ui/states.js';
import type { DayInFleet } from '../use-day.js';
import { BackButton, Due } from './out-list.js';
import { keyOfEntry, labelOf, useBoard, type BoardEntry } from './use-board.js';
import { useReturns, type Returns } from './use-returns.js';
import { VehicleMenu } from './vehicle-menu.js';

const STATES: BoardEntry['state'][] = ['waiting', 'out', 'away'];
const BY_NAME = new Intl.Collator(undefined, { numeric: true });

/** The day's vehicles by depot and kind: waiting, out with whom, or away until when. */
export function VehiclesView(props: DayInFleet): ReactNode {
  const { day, fleet, words } = props;
  const board = useBoard(day);
  const { report, answer } = useReturns(props);
  if (!board) return <Loading />;
  const sorted = board.toSorted(
    (a, b) =>
      BY_NAME.compare(a.kind ?? '', b.kind ?? '') ||
      STATES.indexOf(a.state) - STATES.indexOf(b.state) ||
      BY_NAME.compare(a.name ?? '', b.name ?? ''),
  );
  const groups = new Map(
    [...fleet.depots.map(({ id }) => id), undefined].map((id) => [id, [] as BoardEntry[]]),
  );
  for (const entry of sorted) (groups.get(entry.depot) ?? groups.get(undefined)!).push(entry);
  return (
    <>
      <p className="answer" role="status">
        {answer}
      </p>
      {board.length === 0 && <Empty title="This day has no vehicles" />}
      <div className="boards">
        {[...groups]
          .filter(([, entries]) => entries.length > 0)
          .map(([depot, entries]) => (
            <Board
              key={depot ?? ''}
              {...props}
              title={depot === undefined ? 'At no depot' : words.depot(depot)}
              entries={entries}
              report={report}
            />
          ))}
      </div>
    </>
  );
}

interface BoardProps extends DayInFleet, Pick<Returns, 'report'> {
  title: string;
  entries: BoardEntry[];
}

function Board({ title, entries, report, ...props }: BoardProps): ReactNode {
  const { day, fleet, words } = props;
  const mayReport = useSession().mayDispatch && day.status !== 'closed';
  const counts = STATES.flatMap((state) => {
    const vehicles = sumBy(entries, (one) => (one.state === state ? one.vehicles : 0));
    return vehicles > 0 ? `${formatFigure(vehicles)} ${state}` : [];
  });
  return (
    <Card title={title} actions={<small>{counts.join(', ')}</small>}>
      <DataTable<BoardEntry>
        label={`Vehicles of ${title}`}
        rows={entries}
        keyOf={keyOfEntry}
        pageSize={20}
        columns={[
          {
            header: 'Vehicle',
            cell: (entry) => (
              <>
                <bdi>{labelOf(entry)}</bdi>
                <small className="below">
                  {entry.hirer ? `from ${entry.hirer}` : entry.name && entry.kind}
                </small>
              </>
            ),
          },
          { header: 'Where', cell: (entry) => <Where {...props} entry={entry} /> },
          {
            header: 'Actions',
            kind: 'actions',
            cell: (entry) => (
              <>
                {mayReport && entry.dueBack && <BackButton entry={entry} words={words} report={report} />}{' '}
                <VehicleMenu {...props} fleet={fleet} entry={entry} />
              </>
            ),
          },
        ]}
      />
    </Card>
  );
}

function Where({ entry, fleet, words }: DayInFleet & { entry: BoardEntry }): ReactNode {
  const { state, consumer = '', dueBack, until, reason } = entry;
  if (state === 'waiting') return <span className="badge good">Waiting</span>;
  if (state === 'out') {
    return (
      <>
        Out with <bdi>{words.consumer(consumer)}</bdi>
        <small className="below">{dueBack && <Due at={dueBack} timeZone={fleet.timeZone} />}</small>
      </>
    );
  }
  return (
    <>
      <span className="badge warn">Away</span> until {until ? formatDayName(until) : 'further notice'}
      <small className="below">{reason}</small>
    </>
  );
}
