import { useEffect, useRef, type ReactNode } from 'react';
import { Link } from 'wouter';
import { useMinutesTo } from '../../api/server-time.js';
import { useSession } from '../../shell/session.js';
import { formatTime } from '../../text/dates.js';
import type { Words } from '../../text/words.js';
import { ActionButton } from '../../ui/action-button.js';
import { Card } from '../../ui/card.js';
import { DataTable } from '../../ui/data-table.js';
import { openDialogs } from '../../ui/open-dialogs.js';
import { useIncidentPath } from '../incidents/use-incident-path.js';
import type { DayInFleet } from '../use-day.js';
import { keyOfEntry, labelOf, useBoard, type BoardEntry } from './use-board.js';
import { useReturns, type Returns } from './use-returns.js';
import { VehicleMenu } from './vehicle-menu.js';

/** It works while the cursor is in the call box, where letters are taken. */
const BACK_KEY = 'F2';

/** Who is on a trip, the overdue first. */
export function OutList(props: DayInFleet): ReactNode {
  const { day, words } = props;
  const mayReport = useSession().mayDispatch && day.status !== 'closed';
  const { report, answer } = useReturns(props);
  const pathTo = useIncidentPath();
  const list = useRef<HTMLDivElement>(null);
  const out = (useBoard(day) ?? [])
    .filter(({ dueBack }) => dueBack !== undefined)
    .sort((first, second) => first.dueBack!.localeCompare(second.dueBack!));

  useEffect(() => {
    function reportFirst({ key, repeat }: KeyboardEvent): void {
      if (key === BACK_KEY && !repeat && !openDialogs.any())
        list.current?.querySelector<HTMLElement>('.back')?.click();
    }
    document.addEventListener('keydown', reportFirst);
    return () => document.removeEventListener('keydown', reportFirst);
  }, []);

  const actions = mayReport && out.length > 0 && (
    <small className="minor">{BACK_KEY}: the first is back</small>
  );
  return (
    <Card title="Who is out" actions={actions}>
      <p className="answer" role="status">
        {answer && (
          <>
            {answer}{' '}
            <Link href={pathTo('undo', { of: 'returns', figure: day.returns?.at(-1)?.position })}>Undo</Link>
          </>
        )}
      </p>
      <div ref={list}>
        <DataTable<BoardEntry>
          label="Vehicles that are out"
          rows={out}
          keyOf={keyOfEntry}
          pageSize={10}
          empty="Nobody is out."
          columns={[
            {
              header: 'Vehicle',
              cell: (entry) => (
                <>
                  <bdi>{labelOf(entry)}</bdi>
                  <small className="below">{words.consumer(entry.consumer!)}</small>
                </>
              ),
            },
            {
              header: 'Due back',
              cell: ({ dueBack }) => <Due at={dueBack!} timeZone={props.fleet.timeZone} />,
            },
            mayReport && {
              header: 'Actions',
              kind: 'actions',
              cell: (entry) => (
                <>
                  <BackButton entry={entry} words={words} report={report} />{' '}
                  <VehicleMenu {...props} entry={entry} />
                </>
              ),
            },
          ]}
        />
      </div>
    </Card>
  );
}

export function BackButton({
  entry,
  words,
  report,
}: { entry: BoardEntry; words: Words } & Pick<Returns, 'report'>): ReactNode {
  const who = entry.name ?? `One from ${words.consumer(entry.consumer!)}`;
  return (
    <ActionButton className="back" aria-label={`${who} is back`} action={() => report(entry)}>
      Back
    </ActionButton>
  );
}

export function Due({ at, timeZone }: { at: string; timeZone: string }): ReactNode {
  const minutes = useMinutesTo(at);
  return (
    <>
      {formatTime(at, timeZone)}{' '}
      {minutes < 0 ? <span className="badge bad">{-minutes} min late</span> : <small>in {minutes} min</small>}
    </>
  );
}
