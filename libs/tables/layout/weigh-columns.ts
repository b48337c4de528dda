// The one place that proposes which column has which role. A claim starts at the strength of its header
// (synonyms.ts), and loses the cost of each objection (evidence.ts). The strongest claim wins, and column-doubts.ts asks.
import { daysOf } from '../cells/calendar.js';
import { parseDate } from '../cells/date-text.js';
import { isBlank } from '../cells/figure-text.js';
import type { ConsumerDirectory } from '../consumers/consumer-directory.js';
import { type Cell, cellAt } from '../sheet.js';
import type { Table } from '../table.js';
import { ColumnSample } from './column-sample.js';
import { judge, type Weighed } from './column-doubts.js';
import { type Contender, type Contest, EVIDENCE } from './evidence.js';
import { BY_CELLS, type Claim, isStatedBy } from './headers.js';
import type { Role } from './synonyms.js';

const MOST_CONTENDERS = 50;

export interface Weighing<Some extends Role> {
  /** In the order in which they choose. */
  claims: Partial<Record<Some, Claim[]>>;
  /** Roles that a column may also get by its cells. */
  required: Some[];
  directory: ConsumerDirectory;
  depots?: ConsumerDirectory;
  demandUnit?: string | undefined;
}

export function weighColumns<Some extends Role>(
  table: Table,
  weighing: Weighing<Some>,
): Partial<Record<Some, number>> {
  const columns: Partial<Record<Some, number>> = {};
  for (const role of Object.keys(weighing.claims) as Some[]) {
    const contenders = withoutEmpty(contendersFor(role, table, weighing), table);
    const weighed = contenders
      .map((contender) => weigh(role, contender, contenders, table, weighing))
      .sort((first, second) => second.score - first.score || 0);
    // The likeliest is shown in its role, even if a doubt then refuses the table.
    const best = weighed.at(0);
    if (best && best.score > -Infinity) table.use({ [role]: (columns[role] = best.column) });
    judge(role, weighed, table, weighing.directory);
  }
  return columns;
}

function contendersFor<Some extends Role>(role: Some, table: Table, weighing: Weighing<Some>): Contender[] {
  const sampled = (claim: Claim): Contender => ({ ...claim, sample: new ColumnSample(table, claim.column) });
  const headed = (weighing.claims[role] ?? [])
    .filter(({ column }) => !table.uses(column))
    .slice(0, MOST_CONTENDERS)
    .map(sampled);
  if (!weighing.required.includes(role) || table.isStated(role) || headed.some(isStatedBy)) return headed;

  const claimed = Object.values<Claim[] | undefined>(weighing.claims).flatMap((claims = []) =>
    claims.map(({ column }) => column),
  );
  const namesNobody = ({ sample, hint }: Contender): boolean =>
    sample.cells.length === 0 || (hint === 'mayBeName' && sample.isReferences);
  const mayAdd = table.options.unknownConsumers === 'add' && headed.every(namesNobody);
  const unheaded = Array.from({ length: Math.min(table.width, MOST_CONTENDERS) }, (_, column) => column)
    .filter((column) => !claimed.includes(column) && !table.uses(column))
    .map((column) => sampled({ column, strength: BY_CELLS }));
  return [
    ...headed,
    ...unheaded.filter(({ sample }) => EVIDENCE[role]?.suits?.(sample, weighing.directory, mayAdd)),
  ];
}

/** An empty column yields to any other, but for Holdback's own `request` in a sheet that is yet to be filled in. */
function withoutEmpty(contenders: Contender[], table: Table): Contender[] {
  const filled = contenders.filter(
    ({ column, sample }) =>
      sample.cells.length > 0 || table.rows.some((row) => !isBlank(cellAt(row, column))),
  );
  const isUnfilledSheet = contenders.some(({ sample }) => sample.header === 'request');
  return filled.length === 0 || isUnfilledSheet ? contenders : filled;
}

function weigh(
  role: Role,
  contender: Contender,
  all: Contender[],
  table: Table,
  { directory, depots, demandUnit }: Weighing<Role>,
): Weighed {
  const conflict = EVIDENCE[role]?.conflict;
  const contest: Contest = {
    rivals: all.filter((other) => other !== contender),
    directory,
    depots,
    demandUnit,
    disagree: (first, second) =>
      table.rows.some((row) => conflict?.(cellAt(row, first.column), cellAt(row, second.column), directory)),
    isNearDate: ({ column }) => isNearDate(table, column),
    covers: (first, second) =>
      table.rows.every((row) => cellAt(row, first.column) === '' || !isBlank(cellAt(row, second.column))),
  };
  const objections = isStatedBy(contender)
    ? []
    : (EVIDENCE[role]?.objections ?? []).filter((objection) => objection.applies(contender, contest));
  const score = objections.reduce((left, { cost }) => left - cost, contender.strength);
  return { ...contender, score, objections };
}

function isNearDate({ rows, roles }: Table, column: number): boolean {
  const date = [...roles].find(([, role]) => role === 'date')?.[0];
  const dayOf = (cell: Cell): number => {
    const written = parseDate(cell);
    return daysOf((typeof written === 'object' ? (written.dmy ?? written.mdy) : written) ?? '');
  };
  return rows
    .slice(0, 5)
    .some((row) => Math.abs(dayOf(cellAt(row, column)) - dayOf(cellAt(row, date))) <= 366);
}
