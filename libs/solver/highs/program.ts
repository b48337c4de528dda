import type { Highs, Model } from 'highs';
import type { ShouldStop } from '../model.js';
import { boundFrom, type Column, type Row } from './linear-form.js';
import { highsFailure, loadHighs } from './runtime.js';

export interface Solution {
  status: 'optimal' | 'infeasible' | 'stopped';
  /** By column, if optimal. */
  values?: Float64Array;
  /** By row: how the objective changes with the row's bound. */
  multipliers?: Float64Array;
  /** No feasible point has a lower objective. */
  bound: number;
  /** Simplex steps times the program's size: a measure of time that is the same on every machine. */
  work: number;
}

const WORK_TO_START = 20;

/** A linear minimisation that can grow between solves. Whoever creates one must dispose of it. */
export class Program {
  private readonly columns: Column[] = [];
  private readonly rows: Row[] = [];
  private sentColumns: number = 0;
  private sentRows: number = 0;
  private entries: number = 0;

  private constructor(
    private readonly highs: Highs,
    private readonly model: Model,
  ) {}

  static async create(): Promise<Program> {
    const highs = await loadHighs();
    return explained(() => {
      const model = highs.createModel();
      model.options.set('output_flag', false);
      return new Program(highs, model);
    });
  }

  dispose(): void {
    this.model.dispose();
  }

  get size(): number {
    return this.entries + 10 * this.rows.length;
  }

  addColumn(lower: number, upper: number): number {
    return this.columns.push({ cost: 0, lower, upper }) - 1;
  }

  columnAt(column: number): Readonly<Column> {
    return this.columns[column];
  }

  addRow(row: Row): number {
    this.entries += row.columns.length;
    return this.rows.push(row) - 1;
  }

  change(column: number, changes: Partial<Column>): void {
    const before = this.columns[column];
    const { cost, lower, upper } = (this.columns[column] = { ...before, ...changes });
    if (column >= this.sentColumns) return;
    explained(() => {
      if (cost !== before.cost) this.model.changeColCost(column, cost);
      if (lower !== before.lower || upper !== before.upper) this.model.changeColBounds(column, lower, upper);
    });
  }

  /** Starts from the last solve's basis. Ends early, as `stopped`, after `mostWork` or once told to. */
  solve(shouldStop: ShouldStop, mostWork: number = Infinity): Solution {
    return explained(() => {
      const { model, size } = this;
      this.sendColumns();
      this.sendRows();
      let steps = 0;
      const { modelStatus } = model.run({
        [this.highs.constants.callbackType.simplexInterrupt]: (event) => {
          steps = event.data.simplex_iteration_count ?? steps;
          if (steps * size > mostWork || shouldStop()) event.interrupt();
        },
      });
      const status = this.statusOf(modelStatus);
      const work = (steps + WORK_TO_START) * size;
      if (status === 'infeasible') return { status, bound: Infinity, work };
      const { colValue, rowDual } = model.getSolution();
      const bound = boundFrom(this.columns, this.rows, rowDual);
      return {
        status,
        values: status === 'optimal' ? colValue : undefined,
        multipliers: rowDual,
        bound,
        work,
      };
    });
  }

  private statusOf(code: number): Solution['status'] {
    const codes = Object.entries(this.highs.constants.modelStatus);
    const name = codes.find(([, value]) => value === code)?.[0] ?? String(code);
    if (name === 'optimal' || name === 'infeasible') return name;
    if (name === 'interrupted' || name.endsWith('Limit')) return 'stopped';
    throw new Error(`it ended with the status "${name}".`);
  }

  private sendColumns(): void {
    const { model, columns } = this;
    const added = columns.slice(this.sentColumns);
    const range = { kind: 'range', from: this.sentColumns, to: columns.length - 1 } as const;
    if (added.length === 0) return;
    model.addVars(
      added.map(({ lower }) => lower),
      added.map(({ upper }) => upper),
    );
    model.changeColsCost(
      range,
      added.map(({ cost }) => cost),
    );
    this.sentColumns = columns.length;
  }

  private sendRows(): void {
    const { model, columns } = this;
    const rows = this.rows.slice(this.sentRows);
    if (rows.length === 0) return;
    const starts = new Int32Array(rows.length + 1);
    rows.forEach((row, index) => (starts[index + 1] = starts[index] + row.columns.length));
    const indices = new Int32Array(starts[rows.length]);
    const values = new Float64Array(indices.length);
    rows.forEach((row, index) => {
      indices.set(row.columns, starts[index]);
      values.set(row.values, starts[index]);
    });
    model.addRows({
      lower: Float64Array.from(rows, (row) => row.lower),
      upper: Float64Array.from(rows, (row) => row.upper),
      matrix: { format: 'csr', numRows: rows.length, numCols: columns.length, starts, indices, values },
    });
    this.sentRows = this.rows.length;
  }
}

function explained<Result>(call: () => Result): Result {
  try {
    return call();
  } catch (cause) {
    throw highsFailure(cause);
  }
}
