import { Clock } from '#platform/clock.js';
import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { DataSource } from 'typeorm';
import type { Fleet } from '#documents/fleet.js';
import type { BoardEntry, VehicleBoard } from '#documents/vehicles.js';
import type { Day } from '#rules/day/day.js';
import { openingStockOf } from '#rules/day/opening-stock.js';
import { consumerIn } from '#rules/day/roster.js';
import { defined } from '#rules/figures.js';
import { ledgersOf } from '#rules/ledgers/ledgers.js';
import { presentLots } from '#rules/ledgers/transfers.js';
import { stockOf } from '#rules/plan/stock.js';
import { readAway, type Away } from '../absences/read-away.js';
import type { DayAddress } from '../days/day-desk.js';
import { DayReader } from '../days/day-reader.js';
import { FleetVersions } from '../fleets/fleet-versions.js';

const MINUTE_MS = 60_000;

/** Where each of a day's vehicles is: waiting, out or away. */
export class GetVehicleBoard extends Query<VehicleBoard> {
  constructor(readonly address: DayAddress) {
    super();
  }
}

@QueryHandler(GetVehicleBoard)
export class GetVehicleBoardHandler implements IQueryHandler<GetVehicleBoard> {
  constructor(
    private readonly database: DataSource,
    private readonly fleets: FleetVersions,
    private readonly reader: DayReader,
    private readonly clock: Clock,
  ) {}

  async execute({ address }: GetVehicleBoard): Promise<VehicleBoard> {
    const { manager } = this.database;
    const day = await this.reader.read(address);
    const fleet = await this.fleets.ofDay(manager, day);
    const away = await readAway(manager, this.fleets, { fleetId: address.fleetId, fleet }, day.date);
    const present = day.plan ? presentOn(day, fleet) : stockOn(day, fleet, away);
    const listed = new Map(stockOf(fleet, {}).map((entry) => [entry.id, entry]));
    const seen = new Set(present.map(({ name }) => name));
    // A named vehicle is listed once: where it is, or else with the latest cause of its being away.
    const gone = [...brokenDownOn(day).reverse(), ...away.map(asEntry)].flatMap((entry) => {
      if (entry.name === undefined) return entry;
      if (seen.has(entry.name)) return [];
      seen.add(entry.name);
      const { kind, depot } = listed.get(entry.name) ?? {};
      return { ...entry, kind: entry.kind ?? kind, depot: entry.depot ?? depot };
    });
    return { items: [...present, ...gone].map(defined), now: this.clock.now().toISOString() };
  }
}

function presentOn(day: Day, fleet: Fleet): BoardEntry[] {
  const ledgers = ledgersOf(day, fleet);
  return presentLots(ledgers).map(({ at, ...which }): BoardEntry => {
    if (at.consumer === undefined) return { ...which, state: 'waiting', depot: at.depot };
    const { depot, tripMinutes = 0 } = consumerIn(ledgers.roster.fleet, at.consumer)!;
    const dueBack = at.since && new Date(Date.parse(at.since) + tripMinutes * MINUTE_MS).toISOString();
    return {
      ...which,
      state: 'out',
      depot: at.depot ?? depot,
      consumer: at.consumer,
      direct: at.direct,
      dueBack,
    };
  });
}

function stockOn(day: Day, fleet: Fleet, away: Away[]): BoardEntry[] {
  return openingStockOf(day, fleet, away)
    .map(({ id: name, count: vehicles = 1, kind, depot }): BoardEntry => ({
      name,
      vehicles,
      kind,
      state: 'waiting',
      depot,
    }))
    .filter(({ vehicles }) => vehicles > 0);
}

function brokenDownOn({ breakdowns, date }: Day): BoardEntry[] {
  return breakdowns.flatMap(
    ({ position: breakdown, depot, vehicles, reason, until = date, transfers = [{ vehicles }] }) =>
      transfers.map(({ from, to, ...which }): BoardEntry => ({
        ...which,
        state: 'away',
        depot: depot || undefined,
        until,
        reason,
        breakdown,
      })),
  );
}

function asEntry(away: Away): BoardEntry {
  return { ...away, state: 'away' };
}
