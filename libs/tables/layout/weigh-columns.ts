// The one place that decides which column has which role. A claim starts at the strength of its header
// (synonyms.ts), and loses the cost of each objection (evidence.ts). The strongest claim wins.
import { InputError } from '#documents/input-error.js';
import type { ConsumerDirectory } from '../consumers/consumer-directory.js';
import { cellAt, columnLetters, type Row } from '../sheet.js';
import type { Table } from '../table.js';
import { ColumnSample } from './column-sample.js';
import { type Contender, type Contest, EVIDENCE, type Objection } from './evidence.js';
import { BY_CELLS, type Claim, isStatedBy } from './headers.js';
import type { Role } from './synonyms.js';

/** A rival this close that would give another result is a doubt. */
const CLOSE = 10;
/** From this strength, such a doubt is a warning. Below it, the table is refused. */
const SURE = 45;
const MOST_CONTENDERS = 50;

interface Weighed extends Contender {
  score: number;
  objections: Objection[];
}

export interface Weighing<Some extends Role> {
  /** In the order in which they choose. */
  claims: Partial<Record<Some, Claim[]>>;
  /** Roles that a column may also get by its cells. */
  required: Some[];
  directory: ConsumerDirectory;
  demandUnit?: string | undefined;
}

export function weighColumns<Some extends Role>(
  table: Table,
  weighing: Weighing<Some>,
): Partial<Record<Some, number>> {
  const columns: Partial<Record<Some, number>> = {};
  for (const role of Object.keys(weighing.claims) as Some[]) {
    const contenders = contendersFor(role, table, weighing, Object.values(columns) as number[]);
    const weighed = contenders.map((contender) => weigh(role, contender, contenders, table, weighing));
    const winner = judge(
      role,
      weighed.sort((first, second) => second.score - first.score || 0),
      table,
      weighing.directory,
    );
    if (winner) columns[role] = winner.column;
  }
  table.use(columns);
  return columns;
}

function contendersFor<Some extends Role>(
  role: Some,
  table: Table,
  weighing: Weighing<Some>,
  taken: number[],
): Contender[] {
  const sampled = (claim: Claim): Contender => ({ ...claim, sample: new ColumnSample(table, claim.column) });
  const headed = (weighing.claims[role] ?? []).filter(({ column }) => !taken.includes(column));
  const contenders = headed.slice(0, MOST_CONTENDERS).map(sampled);
  const isOpen =
    role === 'demand' || role === 'request'
      ? !headed.some(isStatedBy)
      : headed.every(({ hint }) => hint === 'mayBeNumber');
  if (!isOpen || !weighing.required.includes(role) || table.isStated(role)) return contenders;

  const claimed = Object.values<Claim[] | undefined>(weighing.claims).flatMap((claims = []) =>
    claims.map(({ column }) => column),
  );
  const mayAdd = table.options.unknownConsumers === 'add' && headed.length === 0;
  const unheaded = Array.from({ length: Math.min(table.width, MOST_CONTENDERS) }, (_, column) => column)
    .filter((column) => !claimed.includes(column) && !taken.includes(column))
    .map((column) => sampled({ column, strength: BY_CELLS }));
  return [
    ...contenders,
    ...unheaded.filter(({ sample }) => EVIDENCE[role]?.suits?.(sample, weighing.directory, mayAdd)),
  ];
}

function weigh(
  role: Role,
  contender: Contender,
  all: Contender[],
  table: Table,
  { directory, demandUnit }: Weighing<Role>,
): Weighed {
  const contest: Contest = {
    rivals: all.filter((other) => other !== contender),
    directory,
    demandUnit,
    disagree: (first, second) => table.rows.some(conflictOf(role, first, second, directory)),
  };
  const objections = isStatedBy(contender)
    ? []
    : (EVIDENCE[role]?.objections ?? []).filter((objection) => objection.applies(contender, contest));
  const score = objections.reduce((left, { cost }) => left - cost, contender.strength);
  return { ...contender, score, objections };
}

function conflictOf(
  role: Role,
  first: Claim,
  second: Claim,
  directory: ConsumerDirectory,
): (row: Row) => boolean {
  return (row) =>
    EVIDENCE[role]?.conflict?.(cellAt(row, first.column), cellAt(row, second.column), directory) ?? false;
}

function judge(
  role: Role,
  [best, ...others]: (Weighed | undefined)[],
  table: Table,
  directory: ConsumerDirectory,
): Weighed | undefined {
  if (!best) return undefined;
  const { header } = table;
  const option = ({ column }: Claim): string => `columns=${role}:${table.headerOf(column)}`;
  const raise = (isGrave: boolean, { column }: Claim, message: string, remedy: string): void => {
    const row = header ?? table.rows[0];
    if (!isGrave) return table.warn(row, column, message, remedy);
    throw new InputError(table.issueAt(row, column, message, remedy));
  };

  for (const { doubt, isGrave = false } of best.objections) {
    if (doubt)
      raise(isGrave, best, doubt, `If this column is the ${role}, say so with the option ${option(best)}.`);
  }
  if (best.score === -Infinity) return undefined;

  const rival = others.find((other) => {
    if (!other || best.score - other.score > CLOSE) return false;
    const differs = (row: Row): boolean => cellAt(row, best.column) !== cellAt(row, other.column);
    const isTie = other.score === best.score && role !== 'date';
    return table.rows.some(isTie ? differs : conflictOf(role, best, other, directory));
  });
  if (rival) {
    const isGrave = rival.score === best.score || best.score < SURE;
    const message = `This column could be the ${role}, but column ${columnLetters(best.column)} ${isGrave ? 'could too' : 'is read as that'}.`;
    const isNamed =
      header && option(best) !== option(rival) && ![best, rival].some(({ sample }) => sample.header === '');
    const remedy = isNamed
      ? `Choose with the option ${option(best)} or ${option(rival)}.`
      : 'Rename or delete one of them.';
    raise(isGrave, rival, message, remedy);
  } else if (
    best.strength === BY_CELLS &&
    header &&
    role !== 'date' &&
    !best.sample.cells.some((cell) => role === 'consumer' && directory.has(cell))
  ) {
    const message = `No column is headed "${role}", so this one is read as that: no other fits.`;
    raise(false, best, message, `If that is right, say so with the option ${option(best)}.`);
  }
  return best;
}
