import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useMinutesTo } from '../../api/server-time.js';
import { useSession } from '../../shell/session.js';
import { formatShortDate } from '../../text/dates.js';
import { formatFigure } from '../../text/figures.js';
import type { Words } from '../../text/words.js';
import { Card } from '../../ui/card.js';
import { DataTable } from '../../ui/data-table.js';
import { ConsumerMenu } from '../incidents/menus.js';
import { useIncidentPath } from '../incidents/use-incident-path.js';
import { waitingOf } from '../stage.js';
import type { ConsumerOutcome, DayInFleet } from '../use-day.js';
import { useBoard } from '../vehicles/use-board.js';

const MOST_CLOCKS = 3;
const MOST_SETTLED = 3;

export function ShortList(props: DayInFleet): ReactNode {
  const { day, fleet, outcome, words } = props;
  // The board brings the server's time.
  useBoard(day, day.waitingCalls !== undefined);
  const lacking = (one: ConsumerOutcome): number => (day.status === 'closed' ? one.unmet : waitingOf(one));
  const short = outcome.consumers.filter((one) => lacking(one) > 0).sort((a, b) => b.shortfall - a.shortfall);
  return (
    <Card
      title="Who is short"
      actions={
        short.length > 0 && <small>Most pressing first{fleet.demandUnit && `, in ${fleet.demandUnit}`}</small>
      }
    >
      <DataTable<ConsumerOutcome>
        label="Consumers that are short"
        rows={short}
        pageSize={8}
        empty={day.requests ? 'Nobody is short.' : 'Nobody has asked yet.'}
        columns={[
          {
            header: 'Consumer',
            cell: (consumer) => (
              <>
                <bdi>{words.consumer(consumer.id)}</bdi>
                <small className="below">{causeOf(consumer, words)}</small>
                {day.waitingCalls
                  ?.filter((one) => one.consumer === consumer.id)
                  .slice(0, MOST_CLOCKS)
                  .map((one, at) => (
                    <TimeLeft key={at} {...one} />
                  ))}
              </>
            ),
          },
          { header: 'Asked', kind: 'figure', cell: ({ request }) => formatFigure(request) },
          {
            header: 'Short',
            kind: 'figure',
            cell: (consumer) => <span className="unmet">{formatFigure(lacking(consumer))}</span>,
          },
          {
            header: 'Actions',
            kind: 'actions',
            cell: (consumer) => <ConsumerMenu {...props} consumer={consumer} />,
          },
        ]}
      />
      <Settled {...props} />
    </Card>
  );
}

function TimeLeft({ demand, until }: { demand: number; until: string }): ReactNode {
  const minutes = Math.max(0, useMinutesTo(until));
  return (
    <span className="badge warn">
      {demand !== 1 && `${formatFigure(demand)}: `}
      {minutes} min left
    </span>
  );
}

/** The latest demand that was lost, put off or given away, each with the way back. */
function Settled({ day, words }: DayInFleet): ReactNode {
  const pathTo = useIncidentPath();
  const mayUndo = useSession().mayDispatch && day.status !== 'closed';
  return day.settlements
    ?.slice(-MOST_SETTLED)
    .reverse()
    .map(({ position, consumer, demand, as, to = '' }) => (
      <small key={position} className="below">
        <bdi>{words.consumer(consumer)}</bdi>: {words.demand(demand)}{' '}
        {as === 'carried' ? `put off to ${formatShortDate(to)}` : as}.{' '}
        {mayUndo && <Link href={pathTo('undo', { of: 'settlements', figure: position })}>Undo</Link>}
      </small>
    ));
}

function causeOf({ reason, depot, outrankedBy, sentence }: ConsumerOutcome, words: Words): string {
  const name = words.depot(depot);
  switch (reason) {
    case 'outranked':
      return `${name}’s vehicles do more good at ${words.consumer(outrankedBy[0])}${outrankedBy.length > 1 ? ' and elsewhere' : ''}.`;
    case 'depot-empty':
      return `${name} has no vehicle left.`;
    case 'not-yet-sent':
      return `${name} still has vehicles to send.`;
    case 'held-for-later':
      return `${name} is holding its vehicles for later callers.`;
    case 'overridden':
      return 'Its vehicles are set by an override.';
    case 'reserve-cannot-help':
      return 'A vehicle sent late serves nothing there.';
    default:
      return sentence;
  }
}
