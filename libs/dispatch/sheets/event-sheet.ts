import { Query, QueryBus, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { InputError } from '#documents/input-error.js';
import { entryOf, sumOf, type Figures } from '#documents/values.js';
import type { Outcome } from '#rules/v2/events.js';
import type { OutgoingTable, TableCell } from '#tables/write-table.js';
import { SearchEvents, type DispatchEvent, type EventSearch } from '../audit/search-events.js';

const MOST_ROWS = 100_000;
const COLUMNS = [
  ...['position', 'date', 'occurredAt', 'actor', 'type', 'consumer', 'depot', 'vehicles'],
  ...['direct', 'reserve', 'request', 'sent', 'unmet', 'worstCase', 'shortfall', 'reason', 'hash'],
];

/** An audit search, an event a row. Its figures are the searched consumer's, or else the whole fleet's. */
export class GetEventSheet extends Query<OutgoingTable> {
  constructor(
    readonly fleetId: string,
    readonly search: Omit<EventSearch, 'limit'>,
  ) {
    super();
  }
}

@QueryHandler(GetEventSheet)
export class GetEventSheetHandler implements IQueryHandler<GetEventSheet> {
  constructor(private readonly queries: QueryBus) {}

  async execute({ fleetId, search }: GetEventSheet): Promise<OutgoingTable> {
    const rows: TableCell[][] = [];
    for (let after = search.after; rows.length <= MOST_ROWS;) {
      const { items, next } = await this.queries.execute(
        new SearchEvents(fleetId, { ...search, after, limit: 500 }),
      );
      rows.push(...items.map((event) => rowOf(event, search.consumer)));
      if (next === null) return { name: 'Events', columns: COLUMNS, rows };
      after = Number(next);
    }
    const message = `More than ${MOST_ROWS} events match.`;
    throw new InputError({ field: 'from', message, remedy: 'Narrow the search, or take /audit/export.' });
  }
}

function rowOf(event: DispatchEvent, searched: string | undefined): TableCell[] {
  const { position, date, occurredAt, actor, type, hash, data } = event;
  const share = (figures: Figures | undefined): number | undefined =>
    figures && (searched === undefined ? sumOf(figures) : entryOf(figures, searched));
  const plan = 'plan' in data ? data.plan : undefined;
  const { allocation, changes } = data as Outcome;
  // An event that holds only what changed gives a consumer's new figures, but not the fleet's sums.
  const figures = allocation ?? (searched === undefined ? undefined : changes);
  const cells: Record<string, TableCell | undefined> = {
    ...{ position, date, occurredAt, actor, type, hash, consumer: searched, ...subjectOf(event) },
    direct: share(plan?.direct),
    reserve: plan && sumOf(plan.reserve),
    request: 'requests' in data ? share(data.requests) : undefined,
    sent: share(figures?.sent),
    unmet: share(figures?.unmet),
    worstCase: plan?.worstCase,
    shortfall: (allocation ?? changes)?.shortfall,
    reason: 'reason' in data ? data.reason : undefined,
  };
  return COLUMNS.map((column) => cells[column] ?? null);
}

function subjectOf({ type, data }: DispatchEvent): Record<string, TableCell> {
  switch (type) {
    case 'ConsumerSaved':
      return { consumer: data.consumer.id, depot: data.consumer.depot };
    case 'ConsumerRemoved':
      return { consumer: data.id };
    case 'DepotSaved':
      return { depot: data.depot.id };
    case 'DepotRemoved':
      return { depot: data.id };
    case 'ConsumerRenamed':
      return { consumer: `${data.from} → ${data.to}` };
    case 'OverrideLifted':
      return { consumer: data.consumer };
    case 'VehiclesLent':
      return { depot: `${data.from} → ${data.to}`, vehicles: data.vehicles };
    case 'VehicleRecalled':
    case 'DirectRecalled':
    case 'DirectBrokeDown':
      return { consumer: data.consumer, vehicles: data.vehicles };
    case 'ReserveBrokeDown':
    case 'VehiclesAdded':
      return { depot: data.depot, vehicles: data.vehicles };
    default:
      return {};
  }
}
