import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { BookingImport, Fleet, OrderBook } from '#client/schema.js';
import { call, open } from '../api/client.js';
import { useApi } from '../api/queries.js';
import { TableImport } from '../import/table-import.js';
import type { Upload } from '../import/use-table.js';
import { pathOf } from '../shell/paths.js';
import { useSession } from '../shell/session.js';
import { addDays, formatDates, formatDayName, type Period } from '../text/dates.js';
import { count, formatFigure, sumOf } from '../text/figures.js';
import { listSome, nameOf } from '../text/names.js';
import { wordsOf, type Words } from '../text/words.js';
import { Card } from '../ui/card.js';
import { figureColumn } from '../ui/columns.js';
import { DataTable } from '../ui/data-table.js';
import { DialogButton } from '../ui/dialog.js';
import { Downloads } from '../ui/downloads.js';
import { Loaded } from '../ui/states.js';
import { BookingBox } from './booking-box.js';

type BookedDay = OrderBook['items'][number];

export function OrderBookView({
  fleet,
  period,
  today,
}: {
  fleet: Fleet;
  period: Period;
  today: string;
}): ReactNode {
  const { mayDispatch } = useSession();
  const book = useApi('GET /v1/fleets/{fleet}/bookings', { fleet: fleet.id, query: period });
  const words = wordsOf(fleet);
  const actions = (
    <>
      <Downloads
        what="the bookings"
        open={(format) =>
          open('GET /v1/fleets/{fleet}/bookings/sheet', { fleet: fleet.id, query: { ...period, format } })
        }
      />
      {mayDispatch && (
        <DialogButton label="Import orders">
          {(close) => <OrderImport fleet={fleet.id} onDone={close} />}
        </DialogButton>
      )}
    </>
  );
  return (
    <>
      {mayDispatch && <BookingBox fleet={fleet} firstDate={addDays(today, 1)} />}
      <Card title="Booked, against what the vehicles can cover" actions={actions}>
        <Loaded query={book}>
          {(answer) => (
            <ol className="fortnight" aria-label="Days">
              {(answer as OrderBook).items.map((day) => (
                <DayCell key={day.date} fleet={fleet.id} day={day} words={words} />
              ))}
            </ol>
          )}
        </Loaded>
      </Card>
    </>
  );
}

function DayCell({ fleet, day, words }: { fleet: string; day: BookedDay; words: Words }): ReactNode {
  const { date, isClosed, demand, carried, uncovered, overbooked, vehicles, needed, hired } = day;
  const left = Object.entries(uncovered).map(([id, some]) => `${words.consumer(id)} ${formatFigure(some)}`);
  const isShort = overbooked && !isClosed;
  return (
    <li className={isShort ? 'overbooked' : undefined}>
      <Link href={pathOf(fleet, 'day', { date })}>{formatDayName(date)}</Link>
      <strong className={demand > 0 ? undefined : 'faint'}>
        {demand > 0 ? words.demand(demand) : 'Nothing'}
      </strong>
      <div className="bar">
        <i style={{ width: `${vehicles > 0 ? Math.min(100, (100 * needed) / vehicles) : 0}%` }} />
      </div>
      <small>
        {isClosed ? 'Closed' : `${formatFigure(needed)} of ${count(vehicles, 'vehicle')}`}
        {!isClosed && hired > 0 && `, and ${formatFigure(hired)} hired`}
        {sumOf(carried) > 0 && ` · ${formatFigure(sumOf(carried))} carried`}
      </small>
      {isShort && <small className="unmet">Overbooked. Left: {listSome(left, 3)}</small>}
    </li>
  );
}

function OrderImport({ fleet, onDone }: { fleet: string; onDone: () => void }): ReactNode {
  const send = (upload: Upload): Promise<BookingImport> =>
    call('POST /v1/fleets/{fleet}/bookings', { fleet, ...upload });
  return (
    <>
      <p className="muted">
        Your order system’s export of the coming weeks. It takes the place of the last one, and bookings that
        were typed here stay.
      </p>
      <TableImport
        fleet={fleet}
        kind="bookings"
        send={send}
        describe={describe}
        details={({ days }) => (
          <DataTable<BookingImport['days'][number]>
            label="Days that change"
            rows={days}
            keyOf={({ date }) => date}
            pageSize={7}
            empty="Nothing would change."
            columns={[
              { header: 'Date', cell: ({ date }) => formatDayName(date) },
              figureColumn('Booked', ({ before }) => before),
              figureColumn('Will be', ({ after }) => after),
            ]}
          />
        )}
        acceptLabel="Import"
        accept={(upload) => send(upload).then(onDone)}
      />
    </>
  );
}

function describe({ rows, from, to, addedConsumers }: BookingImport): string {
  const added = addedConsumers.length > 0 ? ` New consumers: ${listSome(addedConsumers.map(nameOf))}.` : '';
  return `${count(rows, 'order')}${from && to ? `, ${formatDates(from, to)}` : ''}.${added}`;
}
