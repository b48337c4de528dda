export interface Column {
  cost: number;
  lower: number;
  upper: number;
}

/** `lower` ≤ Σ values × columns ≤ `upper`. No column may be listed twice. */
export interface Row {
  lower: number;
  upper: number;
  columns: number[];
  values: number[];
}

/**
 * The least objective that these multipliers prove, by weak duality. It is true for any multipliers,
 * so it does not rest on the solver's tolerances, or on its having finished.
 */
export function boundFrom(columns: Column[], rows: Row[], multipliers: Float64Array): number {
  const reducedCost = Float64Array.from(columns, ({ cost }) => cost);
  let bound = 0;
  rows.forEach((row, index) => {
    const multiplier = multipliers[index];
    const side = multiplier > 0 ? row.lower : row.upper;
    if (multiplier === 0 || !Number.isFinite(side * multiplier)) return;
    bound += multiplier * side;
    row.columns.forEach((column, entry) => (reducedCost[column] -= multiplier * row.values[entry]));
  });
  columns.forEach(({ lower, upper }, column) => {
    const cost = reducedCost[column];
    if (cost !== 0) bound += cost * (cost > 0 ? lower : upper);
  });
  return bound;
}
