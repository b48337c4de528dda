import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { DataSource } from 'typeorm';
import type { Day } from '#documents/day.js';
import type { Fleet } from '#documents/fleet.js';
import { dayOf, sincePlan } from '#rules/day/day.js';
import { isClosedOn } from '#rules/calendar.js';
import { plannedLedgersOf } from '#rules/ledgers/ledgers.js';
import { surplusAt, unmetIn } from '#rules/ledgers/demand-ledger.js';
import { waitingIn } from '#rules/ledgers/vehicle-ledger.js';
import type { OutgoingTable, TableCell } from '#tables/write-table.js';
import { FleetVersions } from '../fleets/fleet-versions.js';

/** A row for each consumer, by depot. With its `request` column filled in, it can be sent back as requests. */
export class GetDispatchSheet extends Query<OutgoingTable> {
  constructor(readonly day: Day) {
    super();
  }
}

@QueryHandler(GetDispatchSheet)
export class GetDispatchSheetHandler implements IQueryHandler<GetDispatchSheet> {
  constructor(
    private readonly database: DataSource,
    private readonly fleets: FleetVersions,
  ) {}

  async execute({ day }: GetDispatchSheet): Promise<OutgoingTable> {
    return dispatchSheet(day, await this.fleets.ofDay(this.database.manager, day));
  }
}

function dispatchSheet(document: Day, pinned: Fleet): OutgoingTable {
  const day = dayOf(document);
  const ledgers = plannedLedgersOf(day, pinned);
  const { roster, direct, sent, overridden } = ledgers;
  const { consumers, demandUnit } = roster.fleet;
  const { depotOf, members } = roster.network;
  const [unmet, waiting] = [unmetIn(ledgers), waitingIn(ledgers)];
  const isUnderWay = day.requests !== null;
  const hasMoved =
    ledgers.loans.length + sincePlan(day, [...(day.additions ?? []), ...(day.directRecalls ?? [])]).length >
    0;

  const always: Record<string, (at: number) => TableCell> = {
    consumer: (at) => consumers[at].id,
    name: (at) => consumers[at].name ?? null,
    depot: (at) => consumers[at].depot,
    depotReserve: (at) => roster.planned.reserve[depotOf[at]],
    direct: (at) => direct[at],
    request: (at) => day.requests?.get(consumers[at].id) ?? null,
    sent: (at) => (isUnderWay ? sent[at] : null),
    unmet: (at) => (isUnderWay ? unmet[at] : null),
  };
  const whereUsed: typeof always = {
    unit: () => demandUnit ?? null,
    depotWaiting: (at) => (hasMoved ? waiting[depotOf[at]] : null),
    surplus: (at) => surplusAt(ledgers, at) || null,
    note: (at) =>
      overridden.has(at) ? 'set by hand' : isClosedOn(consumers[at], day.date) ? 'closed' : null,
  };
  const used = Object.entries(whereUsed).filter(([, cellOf]) => members.some((at) => cellOf(at) !== null));
  const columns = [...Object.entries(always), ...used];
  return {
    name: `Dispatch ${day.date}`,
    columns: columns.map(([name]) => name),
    rows: Array.from(members, (at) => columns.map(([, cellOf]) => cellOf(at))),
  };
}
