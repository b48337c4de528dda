import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { LRUCache } from 'lru-cache';
import { DataSource } from 'typeorm';
import type { Move } from '#documents/day.js';
import type { DataOf, DayFact } from '#documents/event-data.js';
import type { TimelineEntry } from '#documents/event.js';
import type { Page } from '#documents/page.js';
import type { Figures } from '#documents/values.js';
import { unseal, type Recorded } from '#event-log/event.js';
import { readEventBatches } from '#event-log/read-events.js';
import { inSlices } from '#platform/slices.js';
import { newDay, type Day } from '#rules/day/day.js';
import { evolveDay } from '#rules/day/evolve-day.js';
import { isReport, movesOf } from '#rules/day/moves.js';
import { rosterOf } from '#rules/day/roster.js';
import { unlessEmpty } from '#rules/figures.js';
import { withLoans } from '#rules/ledgers/pairs.js';
import type { Loan } from '#documents/allocation.js';
import { FleetVersions } from '../fleets/fleet-versions.js';
import { requireHead } from '../log/fleet-log.js';
import type { DayAddress } from './day-desk.js';

/** These are answered by an allocation within the same command. */
const ANSWERED: DayFact['type'][] = ['RequestsReceived', 'BookingsReceived', 'VehiclesReturned'];

export class GetTimeline extends Query<Page<TimelineEntry>> {
  constructor(
    readonly address: DayAddress,
    readonly page: { after?: number; limit: number },
  ) {
    super();
  }
}

@QueryHandler(GetTimeline)
export class GetTimelineHandler implements IQueryHandler<GetTimeline> {
  /** Where each day was last read to. Events never change, so a screen that follows a day folds each one once. */
  private readonly folded = new LRUCache<string, { day: Day; position: number }>({ max: 50 });

  constructor(
    private readonly database: DataSource,
    private readonly fleets: FleetVersions,
  ) {}

  async execute({
    address: { fleetId, date },
    page: { after = 0, limit },
  }: GetTimeline): Promise<Page<TimelineEntry>> {
    const { manager } = this.database;
    await requireHead(manager, fleetId);
    const key = `${fleetId}/${date}`;
    const known = this.folded.get(key);
    let { day, position } =
      known && known.position <= after ? known : { day: newDay(fleetId, date), position: 0 };

    const items: TimelineEntry[] = [];
    const pageOf = (next: string | null): Page<TimelineEntry> => {
      this.folded.set(key, { day, position });
      return { items, next };
    };
    for await (const batch of readEventBatches(manager, { stream: fleetId, date, after: position })) {
      for await (const sealed of inSlices(batch)) {
        const event = unseal<DayFact>(sealed);
        const last = items.at(-1);
        const isAnswer = last && answers(event, last);
        if (items.length === limit && !isAnswer) return pageOf(String(position));
        const before = day;
        [day, position] = [evolveDay(day, event), event.position];
        if (position <= after) continue;
        const mayMove = day.allocation && event.type !== 'PlanFixed' && !isReport(event);
        const moves = mayMove
          ? movesOf(before, day, [event], rosterOf(day, await this.fleets.ofDay(manager, day)))
          : [];
        if (isAnswer) Object.assign(last, { moves, through: position });
        else items.push(entryFor(event, before, moves));
      }
    }
    return pageOf(null);
  }
}

function answers({ type, position, occurredAt, actor }: Recorded<DayFact>, last: TimelineEntry): boolean {
  const isNext = last.position + 1 === position && last.occurredAt === occurredAt && last.actor === actor;
  return type === 'ZAllocated' && isNext && ANSWERED.includes(last.type);
}

function entryFor(event: Recorded<DayFact>, before: Day, moves: Move[]): TimelineEntry {
  const { position, type, occurredAt, actor } = event;
  const { allocation, changes, clocks, prices, ...data } = event.data as DayFact['data'] &
    DataOf<'ZAllocated'>;
  const totals = Object.keys('requests' in data ? data.requests : {}).map(
    (id) => [id, before.requests?.get(id)] as const,
  );
  const replaced = unlessEmpty(
    Object.fromEntries(totals.filter(([, total]) => total !== undefined)) as Figures,
  );
  return {
    position,
    through: position,
    type,
    occurredAt,
    actor,
    data,
    replaced,
    moves,
    loans: loansIn(event),
  };
}

function loansIn({ type, data }: DayFact): Loan[] {
  if (type === 'VehiclesLent') return [{ from: data.from, to: data.to, vehicles: data.vehicles }];
  const between = (type === 'ReserveRebalanced' ? (data.transfers ?? []) : []).flatMap(
    ({ from, to, vehicles }) =>
      from?.depot && to?.depot && (from.consumer ?? to.consumer) === undefined
        ? { from: from.depot, to: to.depot, vehicles }
        : [],
  );
  return withLoans([], between);
}
