import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { DataSource } from 'typeorm';
import type { Consumer, Fleet } from '#documents/fleet.js';
import { InputError } from '#documents/input-error.js';
import { entryOf } from '#documents/values.js';
import { Clock } from '#platform/clock.js';
import { closedText } from '#tables/consumers/closed-days.js';
import type { OutgoingTable, TableCell } from '#tables/write-table.js';
import { FleetVersions } from '../fleets/fleet-versions.js';
import { readHistory } from '../history/history-store.js';

const MOST_HISTORY_ROWS = 1_000_000;

export function consumerSheet({ consumers }: Fleet): OutgoingTable {
  const always = ['id', 'name', 'depot', 'weight', 'directRate', 'reserveRate'] as const;
  const used = (['usualDemand', 'closed'] as const).filter((field) =>
    consumers.some((one) => one[field] !== undefined),
  );
  const columns = [...always, ...used];
  const cellOf = (value: Consumer[(typeof columns)[number]]): TableCell =>
    typeof value === 'object' ? closedText(value) : (value ?? null);
  return {
    name: 'Consumers',
    columns,
    rows: consumers.map((one) => columns.map((field) => cellOf(one[field]))),
  };
}

/** The history of the fleet's present consumers. Retired ones are left out, so that it can be imported again. */
export class GetHistorySheet extends Query<OutgoingTable> {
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

  async execute({ fleetId, range }: GetHistorySheet): Promise<OutgoingTable> {
    const { consumers } = (await this.fleets.current(this.database.manager, fleetId)).fleet;
    const mostDays = Math.ceil(MOST_HISTORY_ROWS / (consumers.length + 1));
    const { days } = await readHistory(
      this.database.manager,
      fleetId,
      { ...range, take: mostDays + 1, asStored: true },
      this.clock.now(),
    );
    if (days.length > mostDays) {
      const remedy = `Ask for at most ${mostDays} days at a time, with from and to.`;
      throw new InputError({ field: 'from', value: range.from, message: 'Too much for one sheet.', remedy });
    }
    const rows = days.flatMap(({ date, requests }) =>
      consumers.map(({ id }) => [date, id, entryOf(requests, id) ?? null]).filter((row) => row[2] !== null),
    );
    return { name: 'History', columns: ['date', 'consumer', 'demand'], rows };
  }
}
