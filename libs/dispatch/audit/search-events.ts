import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { DataSource } from 'typeorm';
import type { Page, PositionPage } from '#documents/page.js';
import { figureOf } from '#documents/values.js';
import { unseal, type Recorded } from '#event-log/event.js';
import { readEventPage, type StoredEvent } from '#event-log/read-events.js';
import type { Outcome } from '#documents/event-data.js';
import { inSlices } from '#platform/slices.js';
import { FleetVersions } from '../fleets/fleet-versions.js';
import type { DispatchFact } from '../log/events.js';
import { requireHead } from '../log/fleet-log.js';
import { findSoughtIds, idsAt } from './sought-ids.js';
import { vehiclesIn } from './vehicles-in.js';

export type DispatchEvent = Recorded<DispatchFact>;

const LONGEST_READ = 1_000_000;

export interface EventSearch extends PositionPage {
  date?: string;
  from?: string;
  to?: string;
  type?: string[];
  actor?: string;
  consumer?: string;
  vehicle?: string;
}

/** Gives events as they are stored, since an import can be too large to read on the event loop. */
export class SearchEvents extends Query<Page<StoredEvent>> {
  constructor(
    readonly fleetId: string,
    readonly search: EventSearch,
  ) {
    super();
  }
}

@QueryHandler(SearchEvents)
export class SearchEventsHandler implements IQueryHandler<SearchEvents> {
  constructor(
    private readonly database: DataSource,
    private readonly fleets: FleetVersions,
  ) {}

  async execute({ fleetId, search }: SearchEvents): Promise<Page<StoredEvent>> {
    const { consumer, vehicle, limit, order, type, ...rest } = search;
    await requireHead(this.database.manager, fleetId);
    const filter = { ...rest, stream: fleetId, types: type, descending: order === 'desc' };
    if ((consumer ?? vehicle) === undefined) return readEventPage(this.database.manager, filter, limit);

    const { fleet } = await this.fleets.current(this.database.manager, fleetId);
    const sought =
      consumer === undefined
        ? undefined
        : await findSoughtIds(this.database.manager, fleetId, fleet.consumers, consumer);
    // PostgreSQL finds an id anywhere in an event's text, so what it finds is sifted here.
    const containing = (vehicle === undefined ? [...sought!.keys()] : [vehicle]).map((id) =>
      JSON.stringify(id),
    );
    const isWanted = (stored: StoredEvent): boolean => {
      const ids = sought && idsAt(sought, stored.position);
      if (stored.type === 'HistoryImported' && stored.body.length > LONGEST_READ)
        return vehicle === undefined && ids!.some((id) => stored.body.includes(`${JSON.stringify(id)}:`));
      const event = unseal<DispatchFact>(stored);
      return (
        (ids?.some((id) => concerns(event, id)) ?? true) &&
        (vehicle === undefined || vehiclesIn(event).has(vehicle))
      );
    };
    const items: StoredEvent[] = [];
    for (let after = filter.after; ;) {
      const wanted = limit - items.length;
      const { items: found, next } = await readEventPage(
        this.database.manager,
        { ...filter, containing, after },
        wanted,
      );
      for await (const stored of inSlices(found)) if (isWanted(stored)) items.push(stored);
      const cutByBytes = found.length < wanted && items.length > 0;
      if (next === null || items.length === limit || cutByBytes) return { items, next };
      after = Number(next);
    }
  }
}

function concerns({ type, data }: DispatchFact, id: string): boolean {
  switch (type) {
    case 'FleetDefined':
      return data.fleet.consumers.some((consumer) => consumer.id === id);
    case 'ConsumerSaved':
      return data.consumer.id === id;
    case 'ConsumerRemoved':
      return data.id === id;
    case 'HistoryImported':
      return data.days.some(({ requests }) => Object.hasOwn(requests, id));
    case 'PlanFixed':
      return Object.hasOwn(data.plan.direct, id);
    case 'ConsumerRenamed':
    case 'BookingsRenamed':
      return data.from === id || data.to === id;
    case 'RosterExtended':
      return data.consumers.some((consumer) => consumer.id === id);
    case 'RequestsReceived':
    case 'RequestsCorrected':
    case 'BookingsReceived':
    case 'DemandCarriedIn':
      return Object.hasOwn(data.requests, id);
    case 'DemandCarriedOn':
      return data.carriedOn.some(({ consumer }) => consumer === id);
    case 'VehiclesSwapped':
      return data.transfers?.some(({ to }) => to?.consumer === id) ?? false;
    case 'ZAllocated':
      return isAllocatedTo(id, data);
    case 'ReserveRebalanced':
      return Object.hasOwn(data.recalled, id) || isAllocatedTo(id, data);
    case 'AllocationOverridden':
      return Object.hasOwn(data.sent, id);
    default:
      return 'consumer' in data && data.consumer === id;
  }
}

function isAllocatedTo(id: string, { allocation, changes }: Outcome): boolean {
  if (changes) return Object.hasOwn(changes.sent, id) || Object.hasOwn(changes.unmet, id);
  return figureOf(allocation?.sent, id) > 0 || figureOf(allocation?.unmet, id) > 0;
}
