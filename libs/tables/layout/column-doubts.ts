// Never in silence: where another column could have a role and would give another result, ask or warn.
import { TableRefusal } from '#documents/table.js';
import type { ConsumerDirectory } from '../consumers/consumer-directory.js';
import { type Cell, cellAt, columnLetters } from '../sheet.js';
import type { Table } from '../table.js';
import { type Contender, EVIDENCE, type Objection } from './evidence.js';
import { BY_CELLS, claimOf, headerWords, isStatedBy } from './headers.js';
import { choicesFor, columnChoice, statedAs } from './missing-columns.js';
import { BOOKKEEPING, type Role, SYNONYMS } from './synonyms.js';

/** A rival this close is a question, unless the best is sure. */
const CLOSE = 10;
const SURE = 45;
/** The role's own word, such as `demand`. */
const PLAIN = 55;
/** Roles that change no figure, so that the first column will do. */
const HARMLESS: Role[] = ['order', 'note', 'ordered'];

export interface Weighed extends Contender {
  score: number;
  objections: Objection[];
}

/** `weighed` has the best first. */
export function judge(role: Role, weighed: Weighed[], table: Table, directory: ConsumerDirectory): void {
  if (weighed.length === 0) return;
  const [best, ...others] = weighed;
  const row = table.header ?? table.rows[0];
  const option = ({ column }: Contender): string => `columns=${statedAs(table, [[role, column]])}`;
  const choices = (...some: Contender[]): ReturnType<typeof columnChoice>[] =>
    some.map(({ column }) => columnChoice(table, [role, column]));
  const confirm = (message: string, lead: string): void =>
    table.warn(row, best.column, message, {
      words: `${lead}, say so with the option ${option(best)}.`,
      choices: choices(best, ...others.filter(({ score }) => score > 0)),
    });

  const doubts = best.objections.flatMap(({ doubt }) => doubt ?? []);
  if (best.score === -Infinity && (role === 'demand' || role === 'request')) {
    const remedy = `Add a column of quantities, or count each row as one with the option countRows=true.`;
    const cause = best.objections.find(({ cost }) => cost === Infinity)?.doubt ?? '';
    const offered = choicesFor(table, role).filter(({ label }) => label !== choices(best)[0].label);
    throw new TableRefusal(table.issueAt(row, best.column, cause, remedy), offered);
  }
  for (const doubt of doubts) confirm(doubt, `If this column is the ${role}`);
  if (best.score === -Infinity) return;

  const rivals = others.filter(
    (other) =>
      other.score > -Infinity && isRival(role, best, other) && differ(role, best, other, table, directory),
  );
  if (rivals.length > 0) {
    const isGrave = isQuestion(role, best, rivals[0], table, directory);
    const message = `This column could be the ${role}, but column ${columnLetters(best.column)} ${isGrave ? 'could too' : 'is read as that'}.`;
    const words = `Choose with the option ${option(best)} or ${option(rivals[0])}.`;
    if (isGrave)
      throw new TableRefusal(table.issueAt(row, rivals[0].column, message, words), choices(best, ...rivals));
    table.warn(row, rivals[0].column, message, { words, choices: choices(best, ...rivals) });
  } else if (
    best.strength === BY_CELLS &&
    table.header &&
    role !== 'date' &&
    !best.sample.cells.some((cell) => role === 'consumer' && directory.has(cell))
  ) {
    confirm(`No column is headed "${role}", so this one is read as that: no other fits.`, 'If that is right');
  }
}

/** Whether a person might have meant the other column. */
function isRival(role: Role, best: Weighed, other: Weighed): boolean {
  if (isStatedBy(best)) return other.score === best.score;
  if (HARMLESS.includes(role)) return false;
  if (best.score - other.score <= CLOSE) return true;
  if (role === 'date') {
    const words = headerWords(other.sample.header);
    if (other.score < other.strength && best.strength < CLOSE + BY_CELLS) return true;
    return (
      other.score > 0 && !BOOKKEEPING.test(words) && !/^(shipped|delivered|cancell?ed|closed)/.test(words)
    );
  }
  if (other.score < other.strength) return false;
  if (role === 'demand' || role === 'request')
    return best.score < SURE || (best.score < PLAIN && other.strength > 25 && other.hint !== 'mayBeMoney');
  return role === 'consumer' || (role === 'directRate' && best.strength < PLAIN);
}

function differ(
  role: Role,
  best: Weighed,
  other: Weighed,
  table: Table,
  directory: ConsumerDirectory,
): boolean {
  const inSomeRow = (test: (first: Cell, second: Cell) => boolean | undefined): boolean =>
    table.rows.some((row) => test(cellAt(row, best.column), cellAt(row, other.column)));
  if (other.score === best.score && role !== 'date') return inSomeRow((first, second) => first !== second);
  if (inSomeRow((first, second) => EVIDENCE[role]?.conflict?.(first, second, directory))) return true;
  // The fleet cannot tell which of two columns names consumers that are new to it.
  return (
    role === 'consumer' &&
    table.options.unknownConsumers === 'add' &&
    other.score === other.strength &&
    inSomeRow((first, second) => first !== second && second !== '' && !directory.find(first)) &&
    !isCodeAndName(best, other, table)
  );
}

/** Two columns of one party go together, one to one. */
function isCodeAndName(best: Weighed, other: Weighed, table: Table): boolean {
  const isCode = ({ sample }: Weighed): boolean =>
    /(^| )(id|code|no|nr|number)$|nummer$/.test(headerWords(sample.header));
  const isName = best.strength >= PLAIN && other.hint === 'mayBeName';
  if (isName && isCode(best)) return true;
  if (!isName && !isCode(best) && !isCode(other)) return false;
  const [names, codes] = [new Map<Cell, Cell>(), new Map<Cell, Cell>()];
  let strays = 0;
  for (const row of table.rows) {
    const [code, name] = [cellAt(row, best.column), cellAt(row, other.column)];
    if (code === '' || name === '') continue;
    if ((names.get(code) ?? name) !== name || (codes.get(name) ?? code) !== code) strays++;
    if (!names.has(code)) names.set(code, name);
    if (!codes.has(name)) codes.set(name, code);
  }
  // A few names are spelt in two ways, or shared.
  return strays <= table.rows.length / 10;
}

/** Whether the doubt is too grave to read on. */
function isQuestion(
  role: Role,
  best: Weighed,
  rival: Weighed,
  table: Table,
  directory: ConsumerDirectory,
): boolean {
  if (role === 'date' && rival.score < rival.strength && claimOf(rival.sample.header, SYNONYMS.ordered))
    return false;
  if (rival.score === best.score) return true;
  if (best.hint === 'mayBePart' || rival.hint === 'mayBePart') return false;
  if (best.score >= SURE || best.score - rival.score > CLOSE) return false;
  if (role === 'date') return rival.strength > 29 && !claimOf(rival.sample.header, SYNONYMS.ordered);
  return (
    role !== 'consumer' ||
    table.rows.some((row) =>
      EVIDENCE.consumer?.conflict?.(cellAt(row, best.column), cellAt(row, rival.column), directory),
    )
  );
}
