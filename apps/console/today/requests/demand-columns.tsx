import type { ReactNode } from 'react';
import type { Day } from '#client/schema.js';
import { figureOf, formatFigure, sumOf } from '../../text/figures.js';
import { listSome, type Named } from '../../text/names.js';
import { Card } from '../../ui/card.js';
import { figureColumn, minor, nameColumn } from '../../ui/columns.js';
import { DataTable, type Column } from '../../ui/data-table.js';
import type { DayInFleet } from '../use-day.js';

/** A total's parts, for a day that has more than calls. */
export function demandColumns({ requests, bookings, carried }: Day): (Column<Named> | false)[] {
  const calledBy = ({ id }: Named): number =>
    Number((figureOf(requests, id) - figureOf(bookings, id) - figureOf(carried, id)).toFixed(9));
  return [
    sumOf(bookings) > 0 && minor(figureColumn('Booked', ({ id }) => figureOf(bookings, id))),
    sumOf(carried) > 0 && minor(figureColumn('Carried', ({ id }) => figureOf(carried, id))),
    sumOf(bookings) + sumOf(carried) > 0 && minor(figureColumn('Called', calledBy)),
  ];
}

/** "8 booked, 2 carried, 5 called", or nothing if all of it was called. */
export function partsOf(total: number, booked: number = 0, carried: number = 0): string {
  if (booked + carried === 0) return '';
  return Object.entries({ booked, carried, called: Number((total - booked - carried).toFixed(9)) })
    .flatMap(([part, demand]) => (demand > 0 ? `${formatFigure(demand)} ${part}` : []))
    .join(', ');
}

/** What a day with no plan already has to serve. */
export function BookedDemand({ day, fleet, words }: DayInFleet): ReactNode {
  const { requests, bookings, carried } = day;
  if (sumOf(requests) === 0) return null;
  return (
    <Card title={`${words.demand(sumOf(requests))} to serve already`}>
      <DataTable<Named>
        label="Booked and carried demand"
        rows={fleet.consumers.filter(({ id }) => figureOf(requests, id) > 0)}
        pageSize={10}
        columns={[
          nameColumn('Consumer'),
          figureColumn('Booked', ({ id }) => figureOf(bookings, id)),
          sumOf(carried) > 0 && figureColumn('Carried', ({ id }) => figureOf(carried, id)),
          { header: 'Notes', cell: ({ id }) => notesOf(day, id) },
        ]}
      />
    </Card>
  );
}

/** The order numbers and remarks that came with a consumer's bookings and calls. */
export function notesOf({ orders = [], notes = [] }: Day, id: string): string {
  return listSome([
    ...orders.flatMap(({ consumer, order, note }) =>
      consumer === id ? [order, note].filter(Boolean).join(' ') || [] : [],
    ),
    ...notes.flatMap(({ consumers, note }) => (consumers.includes(id) ? note : [])),
  ]);
}
