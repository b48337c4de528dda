import type { ReactNode } from 'react';
import { formatFigure } from '../../text/figures.js';
import type { Words } from '../../text/words.js';
import { Card } from '../../ui/card.js';
import { DataTable } from '../../ui/data-table.js';
import { ConsumerMenu } from '../incidents/menus.js';
import type { ConsumerOutcome, DayInFleet } from '../use-day.js';

export function ShortList(props: DayInFleet): ReactNode {
  const { day, fleet, outcome, words } = props;
  const short = outcome.consumers.filter(({ unmet }) => unmet > 0).sort((a, b) => b.shortfall - a.shortfall);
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
              </>
            ),
          },
          { header: 'Asked', kind: 'figure', cell: ({ request }) => formatFigure(request) },
          {
            header: 'Short',
            kind: 'figure',
            cell: ({ unmet }) => <span className="unmet">{formatFigure(unmet)}</span>,
          },
          {
            header: 'Actions',
            kind: 'actions',
            cell: (consumer) => <ConsumerMenu {...props} consumer={consumer} />,
          },
        ]}
      />
    </Card>
  );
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
