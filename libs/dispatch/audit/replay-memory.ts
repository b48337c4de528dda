import { LRUCache } from 'lru-cache';
import type { Day as DayDocument } from '#documents/day.js';
import type { Fleet } from '#documents/fleet.js';
import type { Recorded } from '#event-log/event.js';
import { dayOf, documentOf, type Day, newDay } from '#rules/day/day.js';
import { NO_FLEET, evolveFleet } from '#rules/fleet/fleet-rules.js';
import type { FleetFact } from '../log/events.js';
import { SpillFile } from './spill-file.js';

const DAYS_AT_HAND = 32;
const FLEETS_AT_HAND = 4;
const DAY_MS = 86_400_000;
const FIRST_DAY = Date.parse('1900-01-01');
const DAYS_IN_CALENDAR = (Date.parse('3000-01-01') - FIRST_DAY) / DAY_MS;

/** A change to the fleet, linked to the one before it. */
interface FleetLink {
  event: Recorded<FleetFact>;
  previous: number;
}

/**
 * The days and fleet versions of a log that is being replayed. An event may concern a day or a version from
 * years before, so none can be forgotten; all but the latest few wait on disk.
 */
export class ReplayMemory {
  private readonly spill = new SpillFile();
  private readonly dayAddresses = new Float64Array(DAYS_IN_CALENDAR);
  private readonly days = new LRUCache<string, Day>({
    max: DAYS_AT_HAND,
    dispose: (day, date, cause) => {
      if (cause === 'evict') this.dayAddresses[slotOf(date)] = this.spill.put(documentOf(day));
    },
  });
  private readonly fleets = new LRUCache<number, Fleet>({ max: FLEETS_AT_HAND });
  private lastLink = 0;
  private readonly renames = new Set<string>();
  /** The dates of those that stand, by id. */
  readonly absences = new Map<number, { from: string; to?: string }>();
  currentFleet: Fleet = NO_FLEET;
  /** Of the latest event. Every node is stopped for an upgrade, so it never falls. */
  rulesVersion = 1;

  day(fleetId: string, date: string): Day {
    const address = this.dayAddresses[slotOf(date)];
    return (
      this.days.get(date) ?? (address ? dayOf(this.spill.get<DayDocument>(address)) : newDay(fleetId, date))
    );
  }

  keepDay(day: Day): void {
    this.days.set(day.date, day);
  }

  changeFleet(event: Recorded<FleetFact>): void {
    this.lastLink = this.spill.put({ event, previous: this.lastLink } satisfies FleetLink);
    this.currentFleet = evolveFleet(this.currentFleet, event);
    this.fleets.set(event.position, this.currentFleet);
    if (event.type === 'ConsumerRenamed') this.renames.add(`${event.data.from}\0${event.data.to}`);
  }

  wasRenamed({ from, to }: { from: string; to: string }): boolean {
    return this.renames.has(`${from}\0${to}`);
  }

  /** Undefined if no change to the fleet has that position. */
  fleet(version: number): Fleet | undefined {
    const fleet = this.fleets.get(version) ?? this.replayFleet(version);
    if (fleet) this.fleets.set(version, fleet);
    return fleet;
  }

  close(): void {
    this.spill.close();
  }

  private replayFleet(version: number): Fleet | undefined {
    const changes: Recorded<FleetFact>[] = [];
    for (let address = this.lastLink; address && changes.at(-1)?.type !== 'FleetDefined';) {
      const { event, previous } = this.spill.get<FleetLink>(address);
      if (event.position <= version) changes.push(event);
      address = previous;
    }
    return changes[0]?.position === version ? changes.reduceRight(evolveFleet, NO_FLEET) : undefined;
  }
}

function slotOf(date: string): number {
  return (Date.parse(date) - FIRST_DAY) / DAY_MS;
}
