import pg from 'pg';

export interface Statement {
  text: string;
  values?: unknown[];
  /** Have PostgreSQL keep it parsed under this name. */
  name?: string;
}

// pg exports these for custom queries, and its types leave them out.
interface ResultBuilder extends pg.QueryResult {
  addFields(fields: unknown): void;
  parseRow(fields: unknown): pg.QueryResultRow;
  addCommandComplete(message: unknown): void;
}
const { Result, utils } = pg as unknown as {
  Result: new (rowMode: undefined, types: pg.CustomTypesConfig) => ResultBuilder;
  utils: { prepareValue: (value: unknown) => string | Buffer | null };
};

/**
 * Several statements in one round trip, of which one gives the answer. PostgreSQL skips the rest after an error.
 * pg calls the `handle` methods as its messages arrive.
 */
export class StatementBatch implements pg.Submittable {
  /** Under this name, pg wraps it to apply a `query_timeout`. */
  callback!: (error: Error | null, result?: pg.QueryResult) => void;
  private readonly result: ResultBuilder;
  private readonly values: (string | Buffer | null)[][];
  private completed = 0;

  /** `parsed` holds the names that this connection knows. */
  constructor(
    private readonly statements: Statement[],
    private readonly answerIndex: number,
    private readonly parsed: Set<string>,
    types: pg.CustomTypesConfig,
  ) {
    this.result = new Result(undefined, types);
    this.values = statements.map(({ values = [] }) => values.map((value) => utils.prepareValue(value)));
  }

  submit(connection: pg.Connection): void {
    connection.stream.cork();
    for (const [index, { text, name = '' }] of this.statements.entries()) {
      if (!this.parsed.has(name)) {
        // An earlier batch may have parsed it and then failed.
        if (name) connection.close({ type: 'S', name }, true);
        connection.parse({ name, text, types: [] }, true);
      }
      connection.bind({ statement: name, values: this.values[index] }, true);
      if (index === this.answerIndex) connection.describe({ type: 'P' }, true);
      connection.execute(null, true);
    }
    connection.sync();
    connection.stream.uncork();
  }

  handleRowDescription({ fields }: { fields: unknown }): void {
    this.result.addFields(fields);
  }

  handleDataRow({ fields }: { fields: unknown }): void {
    if (this.completed === this.answerIndex) this.result.rows.push(this.result.parseRow(fields));
  }

  handleCommandComplete(message: unknown): void {
    if (this.completed === this.answerIndex) this.result.addCommandComplete(message);
    const { name } = this.statements[this.completed++];
    if (name) this.parsed.add(name);
  }

  handleEmptyQuery(): void {
    this.completed++;
  }

  handleError(error: Error): void {
    this.callback(error);
  }

  handleReadyForQuery(): void {
    this.callback(null, this.result);
  }
}
