import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { DataSource } from 'typeorm';
import type { StoredFleet } from '#documents/stored-fleet.js';
import { findLastPosition } from '#event-log/read-events.js';
import { Clock } from '#platform/clock.js';
import { Refusal } from '#documents/refusal.js';
import { FLEET_EVENT_TYPES } from '../log/events.js';
import { requireHead } from '../log/fleet-log.js';
import { nextMorning } from '../mornings/schedule.js';
import { FleetVersions, type FleetVersion } from './fleet-versions.js';

export class GetFleet extends Query<StoredFleet> {
  constructor(
    readonly fleetId: string,
    readonly moment: { asOf?: string; version?: number } = {},
  ) {
    super();
  }
}

@QueryHandler(GetFleet)
export class GetFleetHandler implements IQueryHandler<GetFleet> {
  constructor(
    private readonly database: DataSource,
    private readonly fleets: FleetVersions,
    private readonly clock: Clock,
  ) {}

  async execute({ fleetId, moment: { asOf, version: upTo } }: GetFleet): Promise<StoredFleet> {
    const { manager } = this.database;
    const now = asOf === undefined ? this.clock.now() : new Date(asOf);
    if (asOf === undefined && upTo === undefined) {
      return toStoredFleet(fleetId, await this.fleets.current(manager, fleetId), now);
    }

    await requireHead(manager, fleetId);
    const filter = { stream: fleetId, date: null, types: FLEET_EVENT_TYPES, upTo, until: asOf };
    const version = await findLastPosition(manager, filter);
    if (version === 0) {
      throw new Refusal(
        'not-found',
        `The fleet "${fleetId}" did not exist then.`,
        'Ask about a later moment.',
      );
    }
    return toStoredFleet(fleetId, { version, fleet: await this.fleets.at(manager, fleetId, version) }, now);
  }
}

export function toStoredFleet(id: string, { version, fleet }: FleetVersion, now: Date): StoredFleet {
  return { id, version, nextRun: nextMorning(fleet, now), ...fleet };
}
