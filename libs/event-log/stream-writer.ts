import type { EntityManager } from 'typeorm';
import { readFrequent, writeFrequent } from '#platform/frequent-statements.js';
import { inSlices } from '#platform/slices.js';
import {
  HASH_BEFORE_FIRST,
  seal,
  unseal,
  type Envelope,
  type Fact,
  type Recorded,
  type SealedEvent,
} from './event.js';

export interface Head {
  position: number;
  hash: string;
  occurredAt: Date;
}

export type Stamp = Pick<Envelope, 'schemaVersion' | 'rulesVersion' | 'actor' | 'keyId'> & { now: Date };

/**
 * Appends to one stream, whose row it keeps locked until the transaction ends. Positions therefore have no
 * gaps and commit in order, so that a reader who follows them misses nothing.
 */
export class StreamWriter {
  private constructor(
    private readonly manager: EntityManager,
    private readonly stream: string,
    private head: Head,
  ) {}

  static async create(manager: EntityManager, stream: string): Promise<void> {
    await manager.query(
      `INSERT INTO streams (id, position, hash, occurred_at) VALUES ($1, 0, $2, 'epoch') ON CONFLICT DO NOTHING`,
      [stream, HASH_BEFORE_FIRST],
    );
  }

  static async lock(manager: EntityManager, stream: string): Promise<StreamWriter | undefined> {
    const [head] = await readFrequent<Head | undefined>(
      manager,
      'SELECT position, hash, occurred_at AS "occurredAt" FROM streams WHERE id = $1 FOR NO KEY UPDATE',
      [stream],
    );
    return head && new StreamWriter(manager, stream, head);
  }

  get position(): number {
    return this.head.position;
  }

  get hash(): string {
    return this.head.hash;
  }

  /** Returns the events as a later reader will find them, so that both build the same state. */
  async append<Of extends Fact>(facts: Of[], stamp: Stamp): Promise<Recorded<Of>[]> {
    const events: Recorded<Of>[] = [];
    for await (const event of inSlices(await this.appendSealed(facts, stamp))) events.push(unseal<Of>(event));
    return events;
  }

  /** For events that are too large to be read back. */
  async appendSealed(facts: Fact[], { now, ...stamp }: Stamp): Promise<SealedEvent[]> {
    if (facts.length === 0) return [];
    // Clocks differ between nodes. Time never runs backwards in a stream, so "as of" is always a prefix of it.
    const occurredAt = now > this.head.occurredAt ? now : this.head.occurredAt;
    let { position, hash } = this.head;
    const rows: (SealedEvent & Pick<Recorded, 'position' | 'type' | 'date'>)[] = [];
    for await (const fact of inSlices(facts)) {
      const envelope = {
        ...stamp,
        stream: this.stream,
        occurredAt: occurredAt.toISOString(),
        previousHash: hash,
      };
      const sealed = seal({ ...fact, ...envelope, position: ++position });
      hash = sealed.hash;
      rows.push({ ...sealed, position, type: fact.type, date: fact.date });
    }

    const values = rows.map(
      (_, row) => `($1, $2, $3, ${[6, 7, 8, 9, 10].map((n) => `$${5 * row + n}`).join(', ')})`,
    );
    await writeFrequent(
      this.manager,
      `WITH moved AS (UPDATE streams SET occurred_at = $2, position = $4, hash = $5 WHERE id = $1)
       INSERT INTO events (stream, occurred_at, actor, position, type, date, body, hash) VALUES ${values.join(', ')}`,
      [
        ...[this.stream, occurredAt.toISOString(), stamp.actor, position, hash],
        ...rows.flatMap((row) => [row.position, row.type, row.date, row.body, row.hash]),
      ],
    );
    this.head = { position, hash, occurredAt };
    return rows;
  }
}
