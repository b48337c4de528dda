import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import type { EntityManager } from 'typeorm';
import { EVENT_DATA } from '#documents/event-data.js';
import type { Checkpoint } from '#documents/event.js';
import { fits } from '#documents/fits.js';
import { parseDocument } from '#documents/parse-document.js';
import { Refusal } from '#documents/refusal.js';
import type { Recorded, WrittenData } from '#event-log/event.js';
import { readHead } from '#event-log/read-events.js';
import { StreamWriter } from '#event-log/stream-writer.js';
import type { Caller } from '#platform/caller.js';
import { Clock } from '#platform/clock.js';
import { inSlices } from '#platform/slices.js';
import { Transactions } from '#platform/transactions.js';
import { Turns } from '#platform/turns.js';
import { RULES_VERSION } from '#rules/versions.js';
import { SCHEMA_VERSION, type DispatchFact } from './events.js';

/** A transaction that has one fleet to itself. */
export interface FleetTurn {
  manager: EntityManager;
  fleetId: string;
  caller: Caller;
  /** Of the fleet's last event, when the turn began. */
  position: number;
  /** The end of the log, with what this turn has appended. */
  head(): Checkpoint;
  append<Fact extends DispatchFact>(facts: Fact[]): Promise<Recorded<Fact>[]>;
  /** For data whose form was checked where it was written. Gives the event's position. */
  appendWritten(type: 'HistoryImported', data: WrittenData): Promise<number>;
}

export interface TurnTerms {
  /** The fleet is made if it is missing. */
  create?: boolean;
  /** The turn may begin on an archived fleet. It can append nothing there but `FleetUnarchived`. */
  evenIfArchived?: boolean;
}

/** The one way in which a fleet's log is written. */
@Injectable()
export class FleetLog {
  // The row lock alone would do, but a busy fleet's waiters would hold every pooled connection.
  private readonly turns = new Turns();
  /** A hash stands for a whole log, so one at which the fleet was not archived saves asking again. */
  private readonly activeAt = new LRUCache<string, string>({ max: 10_000 });

  constructor(
    private readonly transactions: Transactions,
    private readonly clock: Clock,
  ) {}

  write<Answer>(
    fleetId: string,
    caller: Caller,
    work: (turn: FleetTurn) => Promise<Answer>,
    { create, evenIfArchived }: TurnTerms = {},
  ): Promise<Answer> {
    return this.turns.take(fleetId, () =>
      this.transactions.run(caller, async (manager) => {
        if (create) await StreamWriter.create(manager, fleetId);
        const writer = await StreamWriter.lock(manager, fleetId);
        if (!writer) throw noSuchFleet(fleetId);
        const archived = this.activeAt.get(fleetId) !== writer.hash && (await isArchived(manager, fleetId));
        if (archived && !evenIfArchived) throw fleetIsArchived(fleetId);

        const { actor, keyId } = caller;
        const stamp = { schemaVersion: SCHEMA_VERSION, rulesVersion: RULES_VERSION, actor, keyId };
        const append: FleetTurn['append'] = async (facts) => {
          if (archived && facts.some(({ type }) => type !== 'FleetUnarchived'))
            throw fleetIsArchived(fleetId);
          for await (const fact of inSlices(facts)) requireAuditable(fact);
          const events = await writer.append(facts, { ...stamp, now: this.clock.now() });
          if (!archived && facts.every(({ type }) => type !== 'FleetArchived'))
            this.activeAt.set(fleetId, writer.hash);
          return events;
        };
        const appendWritten: FleetTurn['appendWritten'] = async (type, data) => {
          if (archived) throw fleetIsArchived(fleetId);
          await writer.appendSealed([{ type, date: null, data }], { ...stamp, now: this.clock.now() });
          return writer.position;
        };
        const head = (): Checkpoint => ({ position: writer.position, hash: writer.hash });
        return work({ manager, fleetId, caller, position: writer.position, head, append, appendWritten });
      }),
    );
  }
}

/** The end of a fleet's log. */
export async function requireHead(manager: EntityManager, fleetId: string): Promise<Checkpoint> {
  const head = await readHead(manager, fleetId);
  if (!head) throw noSuchFleet(fleetId);
  return head;
}

export function noSuchFleet(fleetId: string): Refusal {
  return new Refusal(
    'not-found',
    `There is no fleet "${fleetId}".`,
    `Create it with PUT /v1/fleets/${fleetId}.`,
  );
}

export function fleetIsArchived(fleetId: string): Refusal {
  const remedy = `Bring it back with POST /v1/fleets/${fleetId}/unarchive.`;
  return new Refusal('conflict', `The fleet "${fleetId}" is archived, and so is read-only.`, remedy);
}

/** Whatever the server accepts, the audit must. An event that it would call malformed could never be taken back. */
function requireAuditable({ type, data }: DispatchFact): void {
  if (!fits(EVENT_DATA[type], data)) parseDocument(EVENT_DATA[type], data, 'body');
}

async function isArchived(manager: EntityManager, fleetId: string): Promise<boolean> {
  const rows = await manager.query<unknown[]>('SELECT FROM fleets WHERE id = $1 AND archived', [fleetId]);
  return rows.length > 0;
}
