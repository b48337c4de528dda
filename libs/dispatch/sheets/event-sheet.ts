import { Query, QueryBus, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { DataSource } from 'typeorm';
import { InputError } from '#documents/input-error.js';
import { entryOf, sumOf, type Figures } from '#documents/values.js';
import type { DispatchFact, Outcome } from '#documents/event-data.js';
import type { Place } from '#documents/vehicles.js';
import { unseal } from '#event-log/event.js';
import type { OutgoingTable, TableCell } from '#tables/write-table.js';
import { SearchEvents, type DispatchEvent, type EventSearch } from '../audit/search-events.js';
import { findSoughtIds, idsAt } from '../audit/sought-ids.js';
import { vehiclesIn } from '../audit/vehicles-in.js';
import { FleetVersions } from '../fleets/fleet-versions.js';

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
  constructor(
    private readonly queries: QueryBus,
    private readonly database: DataSource,
    private readonly fleets: FleetVersions,
  ) {}

  async execute({ fleetId, search }: GetEventSheet): Promise<OutgoingTable> {
    const { manager } = this.database;
    const { consumers } = (await this.fleets.current(manager, fleetId)).fleet;
    const sought =
      search.consumer === undefined
        ? undefined
        : await findSoughtIds(manager, fleetId, consumers, search.consumer);
    const rows: TableCell[][] = [];
    for (let after = search.after; rows.length <= MOST_ROWS;) {
      const { items, next } = await this.queries.execute(
        new SearchEvents(fleetId, { ...search, after, limit: 500 }),
      );
      rows.push(
        ...items
          .map(unseal<DispatchFact>)
          .map((event) => [
            ...rowOf(event, search.consumer, sought && idsAt(sought, event.position)),
            ...(search.vehicle === undefined
              ? []
              : [search.vehicle, whereabouts(vehiclesIn(event).get(search.vehicle))]),
          ]),
      );
      if (next === null)
        return {
          name: 'Events',
          columns: search.vehicle === undefined ? COLUMNS : [...COLUMNS, 'vehicle', 'whereabouts'],
          rows,
        };
      after = Number(next);
    }
    const message = `More than ${MOST_ROWS} events match.`;
    throw new InputError({ field: 'from', message, remedy: 'Narrow the search, or take /audit/export.' });
  }
}

function whereabouts({ consumer, depot, away }: Place = {}): TableCell {
  if (consumer !== undefined) return `out with ${consumer}`;
  return away ? 'away' : depot === undefined ? null : `waiting at ${depot}`;
}

function rowOf(event: DispatchEvent, searched: string | undefined, ids: string[] | undefined): TableCell[] {
  const { position, date, occurredAt, actor, type, hash, data } = event;
  const share = (figures: Figures | undefined): number | undefined => {
    if (!figures || !ids) return figures && sumOf(figures);
    const own = ids.flatMap((id) => entryOf(figures, id) ?? []);
    return own.length > 0 ? own.reduce((sum, figure) => sum + figure) : undefined;
  };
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
    case 'DemandSettled':
      return { consumer: data.consumer };
    case 'VehiclesLent':
      return { depot: `${data.from} → ${data.to}`, vehicles: data.vehicles };
    case 'VehicleRecalled':
    case 'DirectRecalled':
    case 'DirectBrokeDown':
    case 'VehiclesReturned':
      return { consumer: data.consumer, vehicles: data.vehicles };
    case 'ReserveBrokeDown':
    case 'VehiclesAdded':
    case 'VehiclesWithdrawn':
    case 'VehiclesRestored':
    case 'AbsenceRecorded':
      return { depot: data.depot ?? null, vehicles: data.vehicles };
    default:
      return {};
  }
}
