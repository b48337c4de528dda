import { readFileSync } from 'node:fs';
import type { Iteration } from '#documents/iteration.js';
import { parseDocument } from '#documents/parse-document.js';
import type { Plan } from '#documents/plan.js';
import { problemFileSchema, type Problem } from '#documents/problem.js';
import { planProblem } from '#planning/plan-problem.js';

export function readCases(name: string) {
  return JSON.parse(readFileSync(`test/cases/${name}.json`, 'utf8'));
}

export function problemFrom(document: unknown): Problem {
  return parseDocument(problemFileSchema, document);
}

/** A fleet from rows of weight, direct rate, reserve rate and depot (A if left out). Consumers are P1, P2, … */
export function fleetFrom(size: number, units: string, rows: [number, number, number, string?][]) {
  const consumers = rows.map(([weight, directRate, reserveRate, depot = 'A'], index) => ({
    id: `P${index + 1}`,
    depot,
    weight,
    directRate,
    reserveRate,
  }));
  const depots: { id: string; capacity?: number }[] = [...new Set(consumers.map(({ depot }) => depot))].map(
    (id) => ({ id }),
  );
  return { size, units, depots, consumers };
}

/** The paper's rail hub. */
export function hub(units = 'divisible') {
  return fleetFrom(400, units, [
    [5, 4, 1],
    [1, 3, 1],
    [1, 2, 1],
    [2, 4, 1, 'B'],
    [2, 2, 1, 'B'],
  ]);
}

export async function solve(
  document: unknown,
  isCancelled?: () => boolean,
): Promise<{ plan: Plan; iterations: Iteration[] }> {
  const planning = planProblem(problemFrom(document), isCancelled);
  const iterations: Iteration[] = [];
  for (;;) {
    const step = await planning.next();
    if (step.done) return { plan: step.value, iterations };
    iterations.push(step.value);
  }
}

export function vehiclesIn({ direct, reserve }: Pick<Plan, 'direct' | 'reserve'>): number {
  return [...Object.values(direct), ...Object.values(reserve)].reduce((sum, vehicles) => sum + vehicles, 0);
}
