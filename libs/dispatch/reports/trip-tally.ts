import type { EntityManager } from 'typeorm';
import type { DayFact, Outcome } from '#documents/event-data.js';
import type { Consumer } from '#documents/fleet.js';
import type { TripResults } from '#documents/report.js';
import { unseal } from '#event-log/event.js';
import { readEventBatches } from '#event-log/read-events.js';
import { inSlices } from '#platform/slices.js';
import type { Day } from '#rules/day/day.js';
import { consumerIn } from '#rules/day/roster.js';
import type { Ledgers } from '#rules/ledgers/accounts.js';
import { countOf } from '#rules/ledgers/lot-book.js';
import { presentLots } from '#rules/ledgers/transfers.js';
import { totalOf } from '#rules/tolerances.js';

const MINUTE_MS = 60_000;

interface Usage {
  trips: number;
  busy: number;
  /** The minutes in which it could have worked. */
  open: number;
}

/** Adds up the trips of vehicles that came back, and how long calls waited for them. */
export class TripTally {
  private readonly all: Usage = { trips: 0, busy: 0, open: 0 };
  private readonly vehicles = new Map<string, Usage>();
  private readonly consumers = new Map<string, { consumer: Consumer; minutes: number[] }>();
  private vehicleDays: number = 0;
  private waited: number = 0;
  private demand: number = 0;

  /** `waited` is in demand times minutes. */
  add(day: Day, ledgers: Ledgers, waited: number, presentId: (id: string) => string): void {
    const trips = (day.returns ?? []).flatMap(({ consumer, vehicles, time, transfers = [{ vehicles }] }) =>
      transfers.map(({ name, vehicles: count, from }) => {
        const back = Date.parse(time) / MINUTE_MS;
        const left =
          from?.since === undefined ? undefined : Math.min(back, Date.parse(from.since) / MINUTE_MS);
        return { consumer, name, count, back, left };
      }),
    );
    const first = trips.reduce((earliest, { back, left = back }) => Math.min(earliest, left), Infinity);
    const span = trips.reduce((longest, { back }) => Math.max(longest, back - first), 0);
    const lots = presentLots(ledgers);
    this.vehicleDays += countOf(lots);
    this.all.open += span * countOf(lots);
    for (const { name } of lots) if (name !== undefined) this.usageOf(name).open += span;
    this.waited += waited;
    this.demand += totalOf(ledgers.requests);

    for (const { consumer: id, name, count, back, left } of trips) {
      for (const usage of name === undefined ? [this.all] : [this.all, this.usageOf(name)]) {
        usage.trips += count;
        usage.busy += count * (back - (left ?? back));
      }
      if (left === undefined) continue;
      const { minutes = [] } = this.consumers.get(presentId(id)) ?? {};
      minutes.push(back - left);
      this.consumers.set(presentId(id), { consumer: consumerIn(ledgers.roster.fleet, id)!, minutes });
    }
  }

  totals(): TripResults | undefined {
    const { trips } = this.all;
    if (trips === 0) return undefined;
    const shareOf = ({ busy, open }: Usage): number => (open > 0 ? Math.min(1, busy / open) : 0);
    return {
      trips,
      tripsPerVehicle: trips / (this.vehicleDays || 1),
      busyShare: shareOf(this.all),
      meanWaitMinutes: this.waited / (this.demand || 1),
      vehicles: Array.from(this.vehicles, ([id, usage]) => ({
        id,
        trips: usage.trips,
        busyShare: shareOf(usage),
      })),
      consumers: Array.from(this.consumers, ([id, { consumer, minutes }]) => ({
        ...{ id, name: consumer.name, trips: minutes.length, tripMinutes: consumer.tripMinutes! },
        realMinutes: minutes.sort((one, other) => one - other)[minutes.length >> 1],
      })),
    };
  }

  private usageOf(name: string): Usage {
    return this.vehicles.get(name) ?? this.vehicles.set(name, { trips: 0, busy: 0, open: 0 }).get(name)!;
  }
}

/** In demand times minutes: all that waited on a day, from its first timed event to its last. */
export async function readWaited(manager: EntityManager, { fleet: stream, date }: Day): Promise<number> {
  const waiting = new Map<string, number>();
  let [waited, now, since] = [0, 0, NaN];
  for await (const batch of readEventBatches(manager, { stream, date })) {
    for await (const sealed of inSlices(batch)) {
      const { time, allocation, changes } = unseal<DayFact>(sealed).data as Outcome;
      const minute = Date.parse(time ?? '') / MINUTE_MS;
      if (minute > since) waited += now * (minute - since);
      if (!(minute <= since) && time) since = minute;
      for (const [id, demand] of Object.entries((allocation ?? changes)?.waiting ?? {})) {
        now += demand - (waiting.get(id) ?? 0);
        waiting.set(id, demand);
      }
    }
  }
  return waited;
}
