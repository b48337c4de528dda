import { Command } from 'commander';
import type { Allocation } from '#documents/allocation.js';
import type { Fleet } from '#documents/fleet.js';
import { formatCeiling, formatFigure } from '#documents/format-figure.js';
import { throwIfAny } from '#documents/input-error.js';
import type { Iteration } from '#documents/iteration.js';
import type { Plan } from '#documents/plan.js';
import { problemFileSchema } from '#documents/problem.js';
import { figureOf, type Figures } from '#documents/values.js';
import type { Placement } from '#documents/vehicles.js';
import { allocateRequests } from '#planning/allocate-requests.js';
import { unknownIdIssues } from '#planning/check-pins.js';
import { plannedDateOf } from '#planning/dates.js';
import { planProblem } from '#planning/plan-problem.js';
import { readDocument } from './read-input.js';
import { textTable } from './text-table.js';

export function solveCommand(): Command {
  return new Command('solve')
    .description('plan one problem, with no server')
    .argument('<file>', 'JSON: { "fleet", …options, "history"?, "requests"? }, or - for standard input')
    .option('--json', 'print { "plan", "allocation", "iterations" } instead of a table')
    .action(solve);
}

async function solve(file: string, { json }: { json?: boolean }): Promise<void> {
  const { requests, ...problem } = await readDocument(problemFileSchema, file);
  const { fleet } = problem;
  throwIfAny(unknownIdIssues('requests', requests ?? {}, fleet.consumers, 'consumer'));

  const iterations: Iteration[] = [];
  const planning = planProblem(problem);
  let step = await planning.next();
  for (; !step.done; step = await planning.next()) iterations.push(step.value);
  const plan = step.value;
  const allocation = requests
    ? allocateRequests({ fleet, plan, requests, date: plannedDateOf(problem) })
    : null;

  if (json) console.log(JSON.stringify({ plan, allocation, iterations }));
  else
    console.log(
      [...tables(fleet, plan, requests, allocation), summary(fleet, plan, allocation)].join('\n\n'),
    );
}

function tables(
  fleet: Fleet,
  plan: Plan,
  requests: Figures | undefined,
  allocation: Allocation | null,
): string[] {
  const table = (
    header: string[],
    rows: string[][],
    columns: Record<string, Figures | undefined>,
  ): string => {
    const known = Object.entries(columns).filter(([, figures]) => figures !== undefined);
    return textTable(
      [...header, ...known.map(([name]) => name)],
      rows.map((row) => [...row, ...known.map(([, figures]) => figureOf(figures, row[0]))]),
    );
  };
  const consumers = fleet.consumers.map(({ id, depot }) => [id, depot]);
  const depots = fleet.depots.map(({ id }) => [id]);
  const { sent, unmet, unusedReserve: unused } = allocation ?? {};
  const loans = allocation?.loans?.map(({ from, to, vehicles }) => [from, to, vehicles]) ?? [];
  return [
    table(['consumer', 'depot'], consumers, { direct: plan.direct, request: requests, sent, unmet }),
    table(['depot'], depots, { reserve: plan.reserve, unused }),
    ...(plan.placements ? [placementTable(plan.placements)] : []),
    ...(loans.length > 0 ? [textTable(['loan from', 'to', 'vehicles'], loans)] : []),
  ];
}

function placementTable(placements: Placement[]): string {
  return textTable(
    ['to', 'from', 'kind', 'names', 'vehicles'],
    placements.map(({ consumer, depot, from, hirer, kind = '', names = [], vehicles }) => [
      consumer ?? `reserve at ${depot}`,
      from ?? hirer ?? '',
      kind,
      names.join(', '),
      vehicles,
    ]),
  );
}

function summary(fleet: Fleet, plan: Plan, allocation: Allocation | null): string {
  const lends = fleet.depots.some(({ lendsTo = {} }) => Object.keys(lendsTo).length > 0);
  const scope = plan.ranges ? ' within the ranges' : '';
  const lines = [
    `Method: ${plan.method}, for ${formatFigure(plan.fleetSize)} vehicles and ${plan.totalDemandEstimated ? 'an estimated' : 'a'} total demand of ${formatFigure(plan.totalDemand)}.`,
    `Worst case: however that demand is split${scope}, the shortfall is at most ${formatCeiling(plan.worstCase)}.`,
    `Lower bound: ${lends ? 'without loans, ' : ''}no plan's worst case is below about ${formatFigure(plan.lowerBound)}.`,
  ];
  if (plan.expectedShortfall !== undefined) {
    lines.push(
      `Expected shortfall: ${formatFigure(plan.expectedShortfall)}, the mean over the history used.`,
    );
  }
  if (plan.likely) {
    const [shortfall, served] = [plan.likely.shortfall, 100 * plan.likely.servedShare].map(formatFigure);
    lines.push(
      `Likely: on nine days in ten, a shortfall of at most ${shortfall}, with ${served}% of demand or more served.`,
    );
  }
  if (plan.cost) lines.push(`The morning's loans, stand-ins and hiring cost ${formatFigure(plan.cost)}.`);
  lines.push(...(plan.warnings ?? []));
  if (plan.stoppedEarly) lines.push('The time limit ended the search; this is the best plan found by then.');
  if (allocation) {
    const cover = allocation.withinGuarantee ? 'within' : 'outside';
    lines.push(`Shortfall: ${formatFigure(allocation.shortfall)}. The requests are ${cover} the guarantee.`);
    if (allocation.loans?.length) lines.push(`The loans cost ${formatFigure(allocation.loanCost!)} besides.`);
    const { standInCost = 0, hireCost = 0 } = allocation;
    if (standInCost + hireCost > 0)
      lines.push(`Stand-ins and hiring cost ${formatFigure(standInCost + hireCost)} besides.`);
  }
  return lines.join('\n');
}
