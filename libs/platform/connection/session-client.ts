import pg from 'pg';
import { SESSION_QUESTION, SESSION_SETTINGS, settingsFor, type SessionFacts } from './session-settings.js';
import { StatementBatch, type Statement } from './statement-batch.js';

type Callback = (error: Error | null, result?: pg.QueryResult) => void;

/** The locks that order commands rely on each statement seeing what was committed before it. */
const BEGIN: Statement = { text: 'BEGIN ISOLATION LEVEL READ COMMITTED' };
const COMMIT: Statement = { text: 'COMMIT' };
const MOST_PREPARED = 100;
const MOST_DEFERRED = 8;

/** pg ends the process if a connection is lost while nobody listens. Its queries fail too, which is enough. */
export class QuietClient extends pg.Client {
  constructor(config?: pg.ClientConfig) {
    super(config);
    this.on('error', () => undefined);
  }
}

/**
 * A connection whose statements run under Holdback's own settings, whatever the defaults are.
 *
 * A session that is ours is set up once. Behind a pooler such as PgBouncer, the next transaction may run in another
 * session, which other programs share. There each transaction sets everything for itself alone, and a lone statement
 * gets a transaction of its own. That takes no more round trips.
 */
export class SessionClient extends QuietClient {
  /** Known once `setUp` has ended. */
  isBehindPooler = false;
  private opening = [BEGIN];
  private isInTransaction = false;
  /** What will go out ahead of the next statement. */
  private deferred: Statement[] = [];
  private readonly names = new Map<string, string>();
  private readonly parsed = new Set<string>();
  private readonly url: string;
  /** What the server gave as its process id at login. A pooler makes one up. */
  declare private readonly processID: number;

  constructor(config?: pg.ClientConfig) {
    super(config);
    this.url = config?.connectionString ?? '';
  }

  /** `more` are further settings, each as `name = value`. */
  async setUp(more: string[] = []): Promise<void> {
    const { rows } = await super.query<SessionFacts>(SESSION_QUESTION, [Object.keys(SESSION_SETTINGS)]);
    const settings = [...settingsFor(rows[0], this.url), ...more];
    this.isBehindPooler = rows[0].pid !== this.processID;
    if (this.isBehindPooler) {
      this.opening = [BEGIN, ...settings.map((setting) => ({ text: `SET LOCAL ${setting}` }))];
    } else {
      settings.push("default_transaction_isolation = 'read committed'");
      await super.query(settings.map((setting) => `SET ${setting}`).join('; '));
    }
  }

  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- pg's overloads return five different types.
  override query(text: unknown, values?: unknown, callback?: unknown): any {
    // A COPY, which backups run within a transaction that has begun.
    if (typeof text !== 'string') return super.query(text as pg.Submittable);
    const result = this.run({ text, values: values as unknown[] | undefined });
    if (!callback) return result;
    result.then((answer) => (callback as Callback)(null, answer), callback as Callback);
  }

  /** Has PostgreSQL keep the statement parsed and planned, if the session is ours. */
  async runPrepared(text: string, values: unknown[]): Promise<pg.QueryResult> {
    return (await this.run(this.prepared(text, values)))!;
  }

  /** Like `runPrepared`, but it goes out with the transaction's next statement. */
  async defer(text: string, values: unknown[]): Promise<void> {
    if (this.deferred.length < MOST_DEFERRED) this.deferred.push(this.prepared(text, values));
    else await this.runPrepared(text, values);
  }

  private prepared(text: string, values: unknown[]): Statement {
    if (this.isBehindPooler) return { text, values };
    if (!this.names.has(text) && this.names.size < MOST_PREPARED) this.names.set(text, `s${this.names.size}`);
    return { text, values, name: this.names.get(text) };
  }

  private async run(statement: Statement): Promise<pg.QueryResult | undefined> {
    const { text } = statement;
    if (text === 'BEGIN' || text === 'START TRANSACTION') {
      this.isInTransaction = true;
      this.deferred = [...this.opening];
      return undefined;
    }
    if (text.startsWith('ROLLBACK')) {
      this.deferred = [];
      if (text === 'ROLLBACK') this.isInTransaction = false;
      return super.query(text);
    }
    if (text === 'COMMIT') this.isInTransaction = false;
    else if (this.isBehindPooler && !this.isInTransaction) return this.runAlone(statement);
    return this.send(this.deferred.splice(0), statement, []);
  }

  private async runAlone(statement: Statement): Promise<pg.QueryResult> {
    try {
      return await this.send(this.opening, statement, [COMMIT]);
    } catch (error) {
      // A rollback fails only on a dead connection, whose transaction is gone anyway.
      await super.query('ROLLBACK').catch(() => undefined);
      throw error;
    }
  }

  private async send(before: Statement[], statement: Statement, after: Statement[]): Promise<pg.QueryResult> {
    const { text, values, name } = statement;
    if (before.length === 0 && !name) return super.query(text, values);
    if (values?.length || !text.includes(';'))
      return this.batch([...before, statement, ...after], before.length);

    // A batch cannot hold a script of several statements.
    await this.batch(before, 0);
    const result = await super.query(text);
    if (after.length > 0) await this.batch(after, 0);
    return result;
  }

  private batch(statements: Statement[], answerIndex: number): Promise<pg.QueryResult> {
    return new Promise((resolve, reject) => {
      const batch = new StatementBatch(statements, answerIndex, this.parsed, this);
      batch.callback = (error, result) => (error ? reject(error) : resolve(result!));
      super.query(batch);
    });
  }
}
