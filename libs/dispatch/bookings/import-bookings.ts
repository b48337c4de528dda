import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { DataSource } from 'typeorm';
import type { BookingImport } from '#documents/imports.js';
import type { Order } from '#documents/order-book.js';
import { sumOf } from '#documents/values.js';
import { Clock } from '#platform/clock.js';
import type { Caller } from '#platform/caller.js';
import { Transactions } from '#platform/transactions.js';
import { daysAfter } from '#rules/calendar.js';
import { discrepancy } from '#rules/discrepancy.js';
import { requireAtMost } from '#table-threads/limits.js';
import { TableThreads } from '#table-threads/table-threads.js';
import type { Upload } from '#table-threads/upload.js';
import type { BookingTable } from '#tables/booking-table.js';
import { choice } from '#tables/options.js';
import { DayClerk } from '../days/day-clerk.js';
import { DayDesk } from '../days/day-desk.js';
import { addConsumers } from '../fleets/change-fleet.js';
import { fleetDate } from '../fleets/fleet-clock.js';
import { FleetVersions } from '../fleets/fleet-versions.js';
import { readFormerIds, withFormerIds } from '../fleets/renames.js';
import { FleetLog, type FleetTurn } from '../log/fleet-log.js';
import { knownConsumers, readKnownFleet, requireSameConsumers } from '../sheets/demand-tables.js';
import { withDoubts, type Doubt } from '../sheets/doubts.js';
import { rereadingIfStale } from '../sheets/rereading.js';

const MOST_DATES = 1_000;
/** For so long after today, a date within the table that has no row is known to have no order. */
const DAYS_KNOWN_EMPTY = 366;

/** Makes a table the imported part of the order book, from its first date onward. */
export class ImportBookings extends Command<BookingImport> {
  constructor(
    readonly caller: Caller,
    readonly fleetId: string,
    readonly upload: Upload,
  ) {
    super();
  }
}

@CommandHandler(ImportBookings)
export class ImportBookingsHandler implements ICommandHandler<ImportBookings> {
  constructor(
    private readonly log: FleetLog,
    private readonly fleets: FleetVersions,
    private readonly clerk: DayClerk,
    private readonly desk: DayDesk,
    private readonly tables: TableThreads,
    private readonly transactions: Transactions,
    private readonly database: DataSource,
    private readonly clock: Clock,
  ) {}

  execute(command: ImportBookings): Promise<BookingImport> {
    return this.transactions.unlessAnswered(command.caller, () =>
      rereadingIfStale(() => this.readAndStore(command)),
    );
  }

  private async readAndStore({ caller, fleetId, upload }: ImportBookings): Promise<BookingImport> {
    const { manager } = this.database;
    const { fleet } = await this.fleets.current(manager, fleetId);
    const consumers = withFormerIds(knownConsumers(fleet.consumers), await readFormerIds(manager, fleetId));
    const known = await readKnownFleet(manager, fleetId, fleet, this.clock.now());
    const table = await this.tables.run('readBookings', { ...upload, consumers, fleet: known });
    requireAtMost(
      MOST_DATES,
      table.days.length,
      'dates',
      'Give the dates to read with the options from and to.',
    );

    return this.log.write(fleetId, caller, async (turn) => {
      const before = await this.fleets.current(turn.manager, fleetId);
      requireSameConsumers(consumers, before.fleet);
      const additions = await addConsumers(turn, before, table.newConsumers);
      const { days, skipped, doubts } = await this.store(turn, table, fleetDate(fleet, this.clock.now()));
      const reading = withDoubts(table.reading, doubts, upload.options);
      const span = { from: table.days.at(0)?.date ?? null, to: table.days.at(-1)?.date ?? null };
      return {
        dryRun: caller.dryRun ?? false,
        reading,
        rows: table.rows.length,
        ...span,
        days,
        skipped,
        ...additions,
      };
    });
  }

  private async store(
    turn: FleetTurn,
    table: BookingTable,
    today: string,
  ): Promise<Pick<BookingImport, 'days' | 'skipped'> & { doubts: Doubt[] }> {
    const { replace = 'dates' } = table.options;
    const byDate = new Map<string, Order[]>();
    for (const { row, date, ...order } of table.rows)
      (byDate.get(date) ?? byDate.set(date, []).get(date)!).push(order);
    const emptied = replace === 'dates' ? await datesWithout(turn, table, today) : [];

    const [days, skipped, passed, warnings]: [BookingImport['days'], string[], string[], string[]] = [
      [],
      [],
      [],
      [],
    ];
    for (const date of [...new Set([...byDate.keys(), ...emptied])].sort()) {
      const { day } = await this.clerk.load(turn, date);
      const [sent = [], stored = []] = [byDate.get(date), day.orders];
      if (day.status === 'closed') {
        if (sent.length + stored.length > 0) skipped.push(date);
        continue;
      }
      const named = new Set(sent.map(({ consumer }) => consumer));
      const kept =
        replace === 'dates'
          ? []
          : stored.filter(({ consumer }) => replace === 'nothing' || !named.has(consumer));
      const done = await this.desk.changeInTurn(turn, date, { type: 'Book', orders: [...kept, ...sent] });
      warnings.push(...done.warnings);
      if (discrepancy(stored, done.after.orders ?? []))
        days.push({ date, before: sumOf(day.bookings ?? {}), after: sumOf(done.after.bookings ?? {}) });
      if (date < today && !day.plan && sent.length > 0) passed.push(date);
    }
    return { days, skipped, doubts: doubtsOf(skipped, passed, warnings, today) };
  }
}

/** The dates that the table stands for and has no row of: those that had orders, and the coming ones up to its last. */
async function datesWithout(
  { manager, fleetId }: FleetTurn,
  { options, days }: BookingTable,
  today: string,
): Promise<string[]> {
  const { from = days.at(0)?.date ?? today, to } = options;
  const stored = await manager.query<{ date: string }[]>(
    `SELECT date FROM days WHERE fleet = $1 AND date BETWEEN $2 AND $3 AND state -> 'orders' IS NOT NULL`,
    [fleetId, from, to ?? 'infinity'],
  );
  const last = to ?? days.at(-1)?.date ?? from;
  const coming = Array.from({ length: DAYS_KNOWN_EMPTY }, (_, ahead) => daysAfter(today, ahead));
  return [...stored.map(({ date }) => date), ...coming.filter((date) => date >= from && date <= last)];
}

function doubtsOf(skipped: string[], passed: string[], warnings: string[], today: string): Doubt[] {
  const doubts = warnings.map((sentence): Doubt => ({ sentence, choices: [] }));
  if (skipped.length > 0)
    doubts.push({
      sentence: `${skipped.length} closed day(s) were left as they are, such as ${skipped[0]}. To change one, reopen it.`,
      choices: [],
    });
  if (passed.length > 0)
    doubts.push({
      sentence: `${passed.length} date(s) have passed with no plan, such as ${passed[0]}, so their orders count as never served. If they were served, start at today with the option from=${today}.`,
      choices: [choice('Start at today', { from: today })],
    });
  return doubts;
}
