import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { InputError } from '#documents/input-error.js';
import type { Caller } from './caller.js';
import { isDatabaseOutage } from './database-outage.js';
import { writeFrequent } from './frequent-statements.js';
import { jsonTextOf } from './json-text.js';

const ANSWERS_KEPT_DAYS = 7;

/** Runs each command in one transaction, which also stores its answer under the caller's idempotency key. */
@Injectable()
export class Transactions {
  constructor(private readonly database: DataSource) {}

  /** `work` must return plain JSON, since a repeat is answered from the stored copy. */
  run<Answer>(caller: Caller, work: (manager: EntityManager) => Promise<Answer>): Promise<Answer> {
    // Repeats are rare, so no command looks for one first. A repeat fails, at the latest on storing its answer.
    return this.orEarlierAnswer(caller, () => this.attempt(caller, work));
  }

  /**
   * For a `command` with work to do before its transaction, whose answer it must return. A repeat skips that work.
   * One that overlaps its command may fail in it instead, and then gets the first answer all the same.
   */
  async unlessAnswered<Answer>(caller: Caller, command: () => Promise<Answer>): Promise<Answer> {
    const earlier = await this.earlierAnswer<Answer>(caller);
    return earlier ? earlier.answer : this.orEarlierAnswer(caller, command);
  }

  async forgetOldAnswers(): Promise<void> {
    await this.database.query(
      'DELETE FROM idempotency_records WHERE created_at < now() - make_interval(days => $1)',
      [ANSWERS_KEPT_DAYS],
    );
  }

  private async orEarlierAnswer<Answer>(caller: Caller, command: () => Promise<Answer>): Promise<Answer> {
    try {
      return await command();
    } catch (error) {
      const earlier = isDatabaseOutage(error) ? undefined : await this.earlierAnswer<Answer>(caller);
      if (earlier) return earlier.answer;
      throw error;
    }
  }

  private async earlierAnswer<Answer>({
    keyId,
    idempotency,
    dryRun,
  }: Caller): Promise<{ answer: Answer } | undefined> {
    if (!idempotency || dryRun) return undefined;
    const [stored] = await this.database.query<({ fingerprint: string; answer: Answer } | undefined)[]>(
      'SELECT fingerprint, answer FROM idempotency_records WHERE key_id = $1 AND key = $2',
      [keyId, idempotency.key],
    );
    if (stored && stored.fingerprint !== idempotency.fingerprint) {
      throw new InputError({
        field: 'Idempotency-Key',
        value: idempotency.key,
        message: 'Already used for another request.',
        remedy: 'Use a new key for a new request.',
      });
    }
    return stored;
  }

  private async attempt<Answer>(
    caller: Caller,
    work: (manager: EntityManager) => Promise<Answer>,
  ): Promise<Answer> {
    const runner = this.database.createQueryRunner();
    try {
      await runner.startTransaction();
      const answer = await work(runner.manager);
      if (caller.dryRun) return answer;
      if (caller.idempotency) {
        await writeFrequent(
          runner.manager,
          'INSERT INTO idempotency_records (key_id, key, fingerprint, answer) VALUES ($1, $2, $3, $4)',
          [caller.keyId, caller.idempotency.key, caller.idempotency.fingerprint, jsonTextOf(answer ?? null)],
        );
      }
      await runner.commitTransaction();
      return answer;
    } finally {
      // A rollback fails only on a dead connection, whose transaction is gone anyway.
      if (runner.isTransactionActive) await runner.rollbackTransaction().catch(() => undefined);
      await runner.release();
    }
  }
}
