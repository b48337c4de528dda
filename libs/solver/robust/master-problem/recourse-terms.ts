// At a given price λ, a consumer's term v in the recourse depends on its direct vehicles y alone. It is linear in
// new columns:
//
//     divisible:  v = min(γ, λ/q)·p·u,                     u ≥ x/p − y,   u ≥ 0
//     whole:      v = v(0) − Σ_k (v(k − 1) − v(k))·b_k,    y = Σ b_k,     1 ≥ b_1 ≥ b_2 ≥ … ≥ 0, each 0 or 1
import { roundUp } from '../../rounding.js';
import type { Row } from '../../highs/linear-form.js';
import type { Program } from '../../highs/program.js';
import { isFree, pinnedSplit } from '../../placing/supply.js';
import { costOfNeed, recourseOf, type Recourse, valueAt } from '../../worst-case/recourse.js';
import { type Game, mostAskedOf } from '../game.js';
import type { Units } from './split-columns.js';

export interface RecourseTerms {
  /** The columns that must come out as whole numbers for the terms to be exact. */
  wholeColumns: number[];
  /** Makes `row` demand the consumer's term on top of what it demands already. */
  addTo(row: Row, consumer: number, request: number, price: number): void;
}

/** Divisible vehicles: a column for the vehicles that a consumer lacks, for each request that it has made. */
export function divisibleTerms(
  { network }: Game,
  program: Program,
  direct: number[],
  units: Units,
): RecourseTerms {
  const lacking = new Map<string, number>();
  return {
    wholeColumns: [],
    addTo(row, consumer, request, price) {
      const cost = costOfNeed(network, consumer, price);
      if (cost === 0) return;
      const served = network.directRate[consumer] * units.vehicles;
      const key = `${consumer}:${request}`;
      let column = lacking.get(key);
      if (column === undefined) {
        column = program.addColumn(0, request / served);
        program.addRow({
          lower: request / served,
          upper: Infinity,
          columns: [column, direct[consumer]],
          values: [1, 1],
        });
        lacking.set(key, column);
      }
      row.columns.push(column);
      row.values.push((-cost * served) / units.shortfall);
    },
  };
}

/** Whole vehicles: a yes-or-no column for each one that a consumer could use, so part loads count exactly. */
export function wholeTerms(game: Game, program: Program, direct: number[], units: Units): RecourseTerms {
  const { network, supply } = game;
  const pinned = recourseOf(network, pinnedSplit(supply));
  const trial: Recourse = { ...pinned, cover: pinned.cover.slice() };
  const steps = direct.map((total, consumer) => {
    if (!isFree(supply.pinned.direct[consumer])) return [];
    const columns = Array.from({ length: usefulDirect(game, consumer) }, () => program.addColumn(0, 1));
    program.addRow({
      lower: 0,
      upper: 0,
      columns: [total, ...columns],
      values: [-1, ...columns.map(() => 1)],
    });
    for (let step = 1; step < columns.length; step++)
      program.addRow({
        lower: 0,
        upper: Infinity,
        columns: [columns[step - 1], columns[step]],
        values: [1, -1],
      });
    return columns;
  });
  return {
    wholeColumns: steps.flat(),
    addTo(row, consumer, request, price) {
      let before = valueAt(pinned, consumer, request, price);
      row.lower += before / units.shortfall;
      for (let step = 0; before > 0 && step < steps[consumer].length; step++) {
        trial.cover[consumer] = (step + 1) * network.directRate[consumer];
        const after = valueAt(trial, consumer, request, price);
        if (after === before) continue;
        row.columns.push(steps[consumer][step]);
        row.values.push((before - after) / units.shortfall);
        before = after;
      }
    },
  };
}

/** The most whole vehicles that the search may usefully send to a consumer. */
export function usefulDirect(game: Game, consumer: number): number {
  const { network, supply, hedge } = game;
  if (!isFree(supply.pinned.direct[consumer])) return 0;
  const most = (hedge?.days ?? []).reduce(
    (top, day) => Math.max(top, day[consumer]),
    mostAskedOf(game, consumer),
  );
  return Math.min(supply.fleetSize, roundUp(most / network.directRate[consumer]));
}
