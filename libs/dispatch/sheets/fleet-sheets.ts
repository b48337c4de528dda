import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { DataSource } from 'typeorm';
import type { Consumer, Fleet } from '#documents/fleet.js';
import { InputError } from '#documents/input-error.js';
import { Clock } from '#platform/clock.js';
import { inSlices } from '#platform/slices.js';
import type { HistorySheet } from '#table-threads/history-tasks.js';
import { dateOfDays, daysOf } from '#tables/cells/calendar.js';
import { closedText } from '#tables/consumers/closed-days.js';
import type { OutgoingTable, TableCell } from '#tables/write-table.js';
import { FleetVersions } from '../fleets/fleet-versions.js';
import { daysAtOnce, readHistory } from '../history/history-store.js';

const MOST_HISTORY_ROWS = 1_000_000;

export function consumerSheet({ consumers }: Fleet): OutgoingTable {
  const always = ['id', 'name', 'depot', 'weight', 'directRate', 'reserveRate'] as const;
  const optional = [
    'usualDemand',
    'closed',
    'kind',
    'unmet',
    'tripDays',
    'tripMinutes',
    'waitMinutes',
    'onCall',
  ] as const;
  const used = optional.filter((field) => consumers.some((one) => one[field] !== undefined));
  const columns = [...always, ...used];
  const cellOf = (value: Consumer[(typeof columns)[number]]): TableCell =>
    typeof value === 'object'
      ? closedText(value)
      : typeof value === 'boolean'
        ? value
          ? 'yes'
          : 'no'
        : (value ?? null);
  return {
    name: 'Consumers',
    columns,
    rows: consumers.map((one) => columns.map((field) => cellOf(one[field]))),
  };
}

/** The history of the fleet's present consumers. Retired ones are left out, so that it can be imported again. */
export class GetHistorySheet extends Query<HistorySheet> {
  constructor(
    readonly fleetId: string,
    readonly range: { from?: string; to?: string },
  ) {
    super();
  }
}

@QueryHandler(GetHistorySheet)
export class GetHistorySheetHandler implements IQueryHandler<GetHistorySheet> {
  constructor(
    private readonly database: DataSource,
    private readonly fleets: FleetVersions,
    private readonly clock: Clock,
  ) {}

  execute({ fleetId, range }: GetHistorySheet): Promise<HistorySheet> {
    return this.database.transaction('REPEATABLE READ', async (manager) => {
      const { fleet } = await this.fleets.current(manager, fleetId);
      const present = new Set(fleet.consumers.map(({ id }) => id));
      const [take, now] = [daysAtOnce(fleet), this.clock.now()];
      const written: string[] = [];
      let [rows, to] = [0, range.to];
      do {
        const { days } = await readHistory(
          manager,
          fleetId,
          { from: range.from, to, take, asStored: true },
          now,
        );
        for await (const day of inSlices(days.toReversed())) {
          rows += Object.keys(day.requests).filter((id) => present.has(id)).length;
          if (rows > MOST_HISTORY_ROWS) throw tooMuch(range.from, day.date);
          written.push(JSON.stringify(day));
        }
        to = days.length < take ? undefined : dateOfDays(daysOf(days[0].date) - 1);
      } while (to !== undefined);
      return { days: written.reverse(), consumers: [...present] };
    });
  }
}

function tooMuch(from: string | undefined, lastTooMany: string): InputError {
  const remedy = `A sheet holds ${MOST_HISTORY_ROWS.toLocaleString('en')} rows. Ask for the dates after ${lastTooMany} with from, and for the rest with to.`;
  return new InputError({ field: 'from', value: from, message: 'Too much for one sheet.', remedy });
}
