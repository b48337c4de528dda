// The robust problem is: minimise over splits (y, R) the most, over days x in the uncertainty set, of Σ_j Q_j,
// where Q_j is depot j's recourse. The master problem knows only some days d, and for each only some prices λ:
//
//     minimise    w
//     subject to  Σy + ΣR + spare = Y, within the pins and capacities             split-columns.ts
//                 w ≥ γ_i·(most_i − p_i·y_i − q_i·R_j)       for each consumer     split-columns.ts
//                 w ≥ Σ_j θ_jd                               for each known day    addDay
//                 θ_jd ≥ Σ_i v_i(x_id, y_i, λ) − λ·R_j       for each known price  addPrice
//                 y, R, spare, θ, w ≥ 0
//
// v is defined in worst-case/recourse.ts, and made linear in recourse-terms.ts. With every price, the last rows
// say θ_jd ≥ Q_j; with every day too, w is the worst case. Leaving rows out can only lower the optimum, so it
// is a lower bound. `tighten` adds the price at which Q_j is reached for the latest split: a Benders cut.
//
// A hedge minimises Σ chance·θ over the ordinary days instead, with w at most its limit.
import { totalOf } from '../../rounding.js';
import type { Row } from '../../highs/linear-form.js';
import type { Program, Solution } from '../../highs/program.js';
import { membersOf, type Split } from '../../model.js';
import type { DayPool, Part } from '../incumbent/day-pool.js';
import { type RecourseTerms, divisibleTerms, wholeTerms } from './recourse-terms.js';
import type { Game } from '../game.js';
import { LP_TOLERANCE } from '../../tolerances.js';
import { addSplitColumns, type SplitColumns, type Units, unitsOf } from './split-columns.js';

/** The master's best split for the days that it knows. It may leave vehicles unplaced. */
export interface Proposal {
  status: Solution['status'];
  split?: Split;
  /** Whether fewer vehicles might do as well. */
  hasVehiclesToSpare: boolean;
  bound: number;
  work: number;
}

/** A part's shortfall column, and the reserve prices at which rows hold it up so far. */
interface KnownPart {
  column: number;
  prices: Set<number>;
}

export class MasterProblem {
  /** The last solution, by column. */
  values: Float64Array = new Float64Array(0);
  /** In a whole fleet, a solution is a true split once these columns are whole numbers. */
  readonly wholeColumns: number[];
  private readonly units: Units;
  private readonly columns: SplitColumns;
  private readonly terms: RecourseTerms;
  private readonly parts: Map<Part, KnownPart> = new Map();
  private readonly days: Set<Part[]> = new Set();

  /** No split with a worst case above `ceiling` is of interest. A hedge sets its own. */
  constructor(
    private readonly game: Game,
    private readonly pool: DayPool,
    private readonly program: Program,
    ceiling: number,
  ) {
    this.units = unitsOf(game);
    this.columns = addSplitColumns(game, program, this.units, game.hedge?.limit ?? ceiling);
    this.terms = (game.network.whole ? wholeTerms : divisibleTerms)(
      game,
      program,
      this.columns.direct,
      this.units,
    );
    this.wholeColumns = [...this.columns.shares, ...this.columns.reserve, ...this.terms.wholeColumns];
    if (game.hedge === undefined) program.change(this.columns.worst, { cost: 1 });
    for (const part of pool.partsByDepot.flat()) if (part.chance > 0) this.know(part);
  }

  addDay(day: Part[]): void {
    if (this.days.has(day)) return;
    this.days.add(day);
    const columns = [this.columns.worst, ...day.map((part) => this.know(part).column)];
    this.program.addRow({ lower: 0, upper: Infinity, columns, values: [1, ...day.map(() => -1)] });
  }

  /** Adds the rows that make the known days exact at `split`, where the last solution fell short of that. */
  tighten(split: Split): void {
    const views = this.columns.reserve.map((_, depot) => this.pool.viewOf(depot, split));
    for (const [part, known] of this.parts) {
      const price = views[part.depot].priceOn(part);
      if (known.prices.has(price)) continue;
      const assumed = this.values[known.column] ?? 0;
      if (views[part.depot].shortfallOn(part, price) / this.units.shortfall > assumed + LP_TOLERANCE)
        this.addPrice(part, known, price);
    }
  }

  propose(mostWork: number): Proposal {
    const { status, values, multipliers, bound, work } = this.program.solve(this.game.shouldStop, mostWork);
    if (values) this.values = values;
    const hasVehiclesToSpare = multipliers?.[this.columns.fleetRow] === 0;
    return {
      status,
      split: values && this.splitOf(values),
      hasVehiclesToSpare,
      bound: bound * this.units.shortfall,
      work,
    };
  }

  /** Of the splits that do as well as the last proposal, the one that leaves the most vehicles unplaced. */
  proposeLeanest(mostWork: number): Proposal {
    const { program } = this;
    const { worst, spare } = this.columns;
    const { upper } = program.columnAt(worst);
    program.change(worst, { upper: Math.max(0, this.values[worst]) });
    program.change(spare, { cost: -1 });
    const proposal = this.propose(mostWork);
    program.change(worst, { upper });
    program.change(spare, { cost: 0 });
    return proposal;
  }

  private know(part: Part): KnownPart {
    let known = this.parts.get(part);
    if (known === undefined) {
      const { network } = this.game;
      const members = membersOf(network, part.depot);
      const unserved = totalOf(part.requests.map((request, slot) => request * network.weight[members[slot]]));
      known = { column: this.program.addColumn(0, unserved / this.units.shortfall), prices: new Set() };
      this.program.change(known.column, { cost: part.chance });
      this.parts.set(part, known);
    }
    return known;
  }

  private addPrice(part: Part, known: KnownPart, price: number): void {
    known.prices.add(price);
    const row: Row = {
      lower: 0,
      upper: Infinity,
      columns: [known.column, this.columns.reserve[part.depot]],
      values: [1, (price * this.units.vehicles) / this.units.shortfall],
    };
    membersOf(this.game.network, part.depot).forEach((consumer, slot) => {
      if (part.requests[slot] > 0) this.terms.addTo(row, consumer, part.requests[slot], price);
    });
    this.program.addRow(row);
  }

  private splitOf(values: Float64Array): Split {
    const { whole } = this.game.network;
    const vehiclesIn = (column: number): number =>
      whole
        ? Math.round(values[column])
        : values[column] < LP_TOLERANCE
          ? 0
          : values[column] * this.units.vehicles;
    return {
      direct: Float64Array.from(this.columns.direct, vehiclesIn),
      reserve: Float64Array.from(this.columns.reserve, vehiclesIn),
    };
  }
}
