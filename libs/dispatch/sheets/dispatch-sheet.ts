import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { DataSource } from 'typeorm';
import type { Day } from '#documents/day.js';
import type { Fleet } from '#documents/fleet.js';
import { LIMITS } from '#documents/limits.js';
import { figureOf } from '#documents/values.js';
import { lotsInWords } from '#documents/vehicle-words.js';
import { dayOf, sincePlan } from '#rules/day/day.js';
import { isClosedOn } from '#rules/calendar.js';
import { plannedLedgersOf } from '#rules/ledgers/ledgers.js';
import { surplusAt, unmetIn } from '#rules/ledgers/demand-ledger.js';
import { lotsWith, placeWith } from '#rules/ledgers/transfers.js';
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

  const notes = notesOf(day);
  /** Which vehicles a consumer has, and where each really came from, if a number does not say that. */
  const sourcesOf = (at: number, isDirect: boolean): string | null => {
    const lots = ledgers.lots.at(placeWith(ledgers, at, isDirect));
    if (
      lots.every(({ name, kind, hirer, at: place }) => (name ?? kind ?? hirer ?? place.depot) === undefined)
    )
      return null;
    return lotsInWords(lotsWith(ledgers, at, isDirect), consumers[at].depot);
  };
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
    ofWhichBooked: (at) => figureOf(day.bookings, consumers[at].id) || null,
    ofWhichCarried: (at) => figureOf(day.carried, consumers[at].id) || null,
    ofWhichDone: (at) => ledgers.delivered[at] || null,
    ofWhichSettled: (at) => ledgers.settled[at] || null,
    directFrom: (at) => sourcesOf(at, true),
    sentFrom: (at) => sourcesOf(at, false),
    note: (at) => {
      const state = overridden.has(at) ? 'set by hand' : isClosedOn(consumers[at], day.date) ? 'closed' : [];
      return (
        [state, notes.get(consumers[at].id) ?? []]
          .flat()
          .join('; ')
          .slice(0, LIMITS.textLength)
          .toWellFormed() || null
      );
    },
  };
  const used = Object.entries(whereUsed).filter(([, cellOf]) => members.some((at) => cellOf(at) !== null));
  const columns = [...Object.entries(always), ...used];
  return {
    name: `Dispatch ${day.date}`,
    columns: columns.map(([name]) => name),
    rows: Array.from(members, (at) => columns.map(([, cellOf]) => cellOf(at))),
  };
}

function notesOf({ orders = [], notes = [] }: Pick<Day, 'orders' | 'notes'>): Map<string, string[]> {
  const byConsumer = new Map<string, string[]>();
  const texts = [
    ...orders.map(({ consumer, order, note }) => [consumer, [order, note].filter(Boolean).join(' ')]),
    ...notes.flatMap(({ consumers, note }) => consumers.map((consumer) => [consumer, note])),
  ];
  for (const [consumer, text] of texts)
    if (text) (byConsumer.get(consumer) ?? byConsumer.set(consumer, []).get(consumer)!).push(text);
  return byConsumer;
}
