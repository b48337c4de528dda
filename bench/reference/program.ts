// Plain linear and integer programs on HiGHS: the yardstick for benchmarks, and the judge in property tests.
import highsLoader, { type Highs, type ModelData, type OptionValue } from 'highs';
import type { Network, Supply } from '#solver/model.js';

export type Term = [column: number, coefficient: number];

export interface Solution {
  objective: number;
  /** The solve alone, without building the model. */
  milliseconds: number;
  /** False if the time limit came first. */
  finished: boolean;
}

export function loadHighs(): Promise<Highs> {
  // The package's types describe a CommonJS module, whose default export would be nested.
  return (highsLoader as unknown as () => Promise<Highs>)();
}

/** A program to minimise, built a column and a row at a time. */
export class Program {
  private readonly columns: { cost: number; lower: number; upper: number; whole: boolean }[] = [];
  private readonly rows: { terms: Term[]; lower: number; upper: number }[] = [];

  addColumn(cost: number, whole: boolean = false, lower: number = 0, upper: number = Infinity): number {
    return this.columns.push({ cost, lower, upper, whole }) - 1;
  }

  addRow(terms: Term[], lower: number, upper: number = Infinity): void {
    this.rows.push({ terms: terms.filter(([, coefficient]) => coefficient !== 0), lower, upper });
  }

  /** Columns for a split of the whole fleet that keeps the pins and capacities. */
  addSplit(network: Network, { fleetSize, pinned }: Supply): { direct: number[]; reserve: number[] } {
    const column = (pin: number, most: number): number =>
      Number.isNaN(pin) ? this.addColumn(0, network.whole, 0, most) : this.addColumn(0, false, pin, pin);
    const direct = Array.from(pinned.direct, (pin) => column(pin, Infinity));
    const reserve = Array.from(pinned.reserve, (pin, depot) => column(pin, network.capacity[depot]));
    this.addRow(
      [...direct, ...reserve].map((index) => [index, 1]),
      fleetSize,
      fleetSize,
    );
    return { direct, reserve };
  }

  solve(highs: Highs, options: Record<string, OptionValue> = {}): Solution {
    const model = highs.createModel(this.modelData());
    try {
      model.options.set({ output_flag: false, mip_rel_gap: 0, ...options });
      const start = performance.now();
      const { modelStatus } = model.run();
      const milliseconds = performance.now() - start;
      const { optimal, timeLimit } = highs.constants.modelStatus;
      if (modelStatus !== optimal && modelStatus !== timeLimit)
        throw new Error(`HiGHS ended with status ${modelStatus}.`);
      return { objective: model.getObjectiveValue(), milliseconds, finished: modelStatus === optimal };
    } finally {
      model.dispose();
    }
  }

  /** The quicker of interior point and simplex. Simplex is stopped once it has lost. */
  solveQuickest(highs: Highs): Solution {
    const interior = this.solve(highs, { solver: 'ipm' });
    const simplex = this.solve(highs, { solver: 'simplex', time_limit: interior.milliseconds / 1000 });
    return simplex.finished && simplex.milliseconds < interior.milliseconds ? simplex : interior;
  }

  private modelData(): ModelData {
    const { columns, rows } = this;
    const terms = rows.flatMap((row) => row.terms);
    const starts = [0];
    for (const row of rows) starts.push(starts.at(-1)! + row.terms.length);
    const size = { numCols: columns.length, numRows: rows.length };
    return {
      ...size,
      colCost: columns.map(({ cost }) => cost),
      colLower: columns.map(({ lower }) => lower),
      colUpper: columns.map(({ upper }) => upper),
      rowLower: rows.map(({ lower }) => lower),
      rowUpper: rows.map(({ upper }) => upper),
      matrix: {
        ...size,
        format: 'csr',
        starts,
        indices: terms.map(([column]) => column),
        values: terms.map(([, coefficient]) => coefficient),
      },
      ...(columns.some(({ whole }) => whole) && {
        integrality: Int32Array.from(columns, ({ whole }) => +whole),
      }),
    };
  }
}
