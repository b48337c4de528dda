import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { DataSource } from 'typeorm';
import { z } from 'zod';
import { Refusal } from '#documents/refusal.js';

/** The id of the fleet that a run or a backtest belongs to. */
export class GetFleetOfWork extends Query<string> {
  constructor(
    readonly table: 'runs' | 'backtests',
    readonly id: string,
  ) {
    super();
  }
}

@QueryHandler(GetFleetOfWork)
export class GetFleetOfWorkHandler implements IQueryHandler<GetFleetOfWork> {
  constructor(private readonly database: DataSource) {}

  async execute({ table, id }: GetFleetOfWork): Promise<string> {
    const [row] = z.regexes.guid.test(id)
      ? await this.database.query<({ fleet: string } | undefined)[]>(
          `SELECT fleet FROM ${table} WHERE id = $1`,
          [id],
        )
      : [];
    if (!row) throw new Refusal('not-found', `None of the ${table} has this id.`, 'Check the id.');
    return row.fleet;
  }
}
