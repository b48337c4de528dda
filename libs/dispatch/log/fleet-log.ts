import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import type { Recorded } from '#event-log/event.js';
import { readHead } from '#event-log/read-events.js';
import { StreamWriter } from '#event-log/stream-writer.js';
import type { Caller } from '#platform/caller.js';
import { Clock } from '#platform/clock.js';
import { Refusal } from '#documents/refusal.js';
import { Transactions } from '#platform/transactions.js';
import { Turns } from '#platform/turns.js';
import { SCHEMA_VERSION, type DispatchFact } from './events.js';

/** A transaction that has one fleet to itself. */
export interface FleetTurn {
  manager: EntityManager;
  fleetId: string;
  caller: Caller;
  /** Of the fleet's last event, when the turn began. */
  position: number;
  append<Fact extends DispatchFact>(facts: Fact[]): Promise<Recorded<Fact>[]>;
}

/** The one way in which a fleet's log is written. */
@Injectable()
export class FleetLog {
  // The row lock alone would do, but a busy fleet's waiters would hold every pooled connection.
  private readonly turns = new Turns();

  constructor(
    private readonly transactions: Transactions,
    private readonly clock: Clock,
  ) {}

  write<Answer>(
    fleetId: string,
    caller: Caller,
    work: (turn: FleetTurn) => Promise<Answer>,
    ifMissing: 'create' | 'refuse' = 'refuse',
  ): Promise<Answer> {
    return this.turns.take(fleetId, () =>
      this.transactions.run(caller, async (manager) => {
        if (ifMissing === 'create') await StreamWriter.create(manager, fleetId);
        const writer = await StreamWriter.lock(manager, fleetId);
        if (!writer) throw noSuchFleet(fleetId);
        const stamp = { schemaVersion: SCHEMA_VERSION, actor: caller.actor, keyId: caller.keyId };
        return work({
          manager,
          fleetId,
          caller,
          position: writer.position,
          append: (facts) => writer.append(facts, { ...stamp, now: this.clock.now() }),
        });
      }),
    );
  }
}

/** The end of a fleet's log. */
export async function requireHead(
  manager: EntityManager,
  fleetId: string,
): Promise<{ position: number; hash: string }> {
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
