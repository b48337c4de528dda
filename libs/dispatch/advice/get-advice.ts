import { setImmediate as letOthersRun } from 'node:timers/promises';
import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { DataSource } from 'typeorm';
import type { Advice, AdviceItem } from '#documents/advice.js';
import { DayClerk } from '../days/day-clerk.js';
import type { DayAddress } from '../days/day-desk.js';
import { DayReader } from '../days/day-reader.js';
import { FleetVersions } from '../fleets/fleet-versions.js';
import { requireHead } from '../log/fleet-log.js';
import { adviceOn } from './advise.js';
import { PlanAgain } from './plan-again.js';

export class GetAdvice extends Query<Advice> {
  constructor(readonly address: DayAddress) {
    super();
  }
}

@QueryHandler(GetAdvice)
export class GetAdviceHandler implements IQueryHandler<GetAdvice> {
  constructor(
    private readonly database: DataSource,
    private readonly fleets: FleetVersions,
    private readonly reader: DayReader,
    private readonly clerk: DayClerk,
    private readonly planAgain: PlanAgain,
  ) {}

  async execute({ address }: GetAdvice): Promise<Advice> {
    const { manager } = this.database;
    const day = await this.reader.read(address);
    const head = await requireHead(manager, address.fleetId);
    const { position } = head;
    if ((await this.fleets.current(manager, address.fleetId)).fleet.archived) return { items: [] };
    const fleet = await this.fleets.ofDay(manager, day);
    const context = await this.clerk.contextFor(
      manager,
      { type: 'Rebalance', reason: '' },
      day,
      fleet,
      position,
    );

    const replanning = await this.planAgain.adviceOn(day, head);
    const items: AdviceItem[] = replanning ? [replanning] : [];
    for (const item of adviceOn(day, { ...context, position })) {
      if (item) items.push(item);
      await letOthersRun();
    }
    return {
      items: items.sort((first, second) => second.saves - second.costs - (first.saves - first.costs)),
    };
  }
}
