import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { DataSource } from 'typeorm';
import type { Page, PositionPage } from '#documents/page.js';
import { figureOf } from '#documents/values.js';
import { unseal, type Recorded } from '#event-log/event.js';
import { readEventPage, type EventFilter } from '#event-log/read-events.js';
import { mapPage } from '#platform/page.js';
import type { Outcome } from '#documents/event-data.js';
import { FleetVersions } from '../fleets/fleet-versions.js';
import type { DispatchFact } from '../log/events.js';
import { requireHead } from '../log/fleet-log.js';
import { findSoughtIds, idsAt } from './sought-ids.js';
import { vehiclesIn } from './vehicles-in.js';

export type DispatchEvent = Recorded<DispatchFact>;

export interface EventSearch extends PositionPage {
  date?: string;
  from?: string;
  to?: string;
  type?: string[];
  actor?: string;
  consumer?: string;
  vehicle?: string;
}

export class SearchEvents extends Query<Page<DispatchEvent>> {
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

  async execute({ fleetId, search }: SearchEvents): Promise<Page<DispatchEvent>> {
    const { consumer, vehicle, limit, order, type, ...rest } = search;
    await requireHead(this.database.manager, fleetId);
    const filter = { ...rest, stream: fleetId, types: type, descending: order === 'desc' };
    if ((consumer ?? vehicle) === undefined) return this.readPage(filter, limit);

    const { fleet } = await this.fleets.current(this.database.manager, fleetId);
    const sought =
      consumer === undefined
        ? undefined
        : await findSoughtIds(this.database.manager, fleetId, fleet.consumers, consumer);
    // PostgreSQL finds an id anywhere in an event's text, so what it finds is sifted here.
    const containing = (vehicle === undefined ? [...sought!.keys()] : [vehicle]).map((id) =>
      JSON.stringify(id),
    );
    const isWanted = (event: DispatchEvent): boolean =>
      (!sought || idsAt(sought, event.position).some((id) => concerns(event, id))) &&
      (vehicle === undefined || vehiclesIn(event).has(vehicle));
    const items: DispatchEvent[] = [];
    for (let after = filter.after; ;) {
      const wanted = limit - items.length;
      const { items: found, next } = await this.readPage({ ...filter, containing, after }, wanted);
      items.push(...found.filter(isWanted));
      const cutByBytes = found.length < wanted && items.length > 0;
      if (next === null || items.length === limit || cutByBytes) return { items, next };
      after = Number(next);
    }
  }

  private async readPage(filter: EventFilter, limit: number): Promise<Page<DispatchEvent>> {
    return mapPage(await readEventPage(this.database.manager, filter, limit), unseal<DispatchFact>);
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
