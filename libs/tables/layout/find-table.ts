import { InputError } from '#documents/input-error.js';
import type { TableName } from '#documents/layout.js';
import { type TableOptions, TableRefusal } from '#documents/table.js';
import { isFigure } from '../cells/figure-text.js';
import { warnOfFileForm } from '../doubts/file-form.js';
import { choice } from '../options.js';
import { type Cell, cellAt, filledColumns, type Row, type Sheet } from '../sheet.js';
import { Table } from '../table.js';
import { isWrittenDate } from './column-sample.js';
import { type ColumnMatch, headerKey, matchColumns, type Term, type Vocabulary } from './headers.js';
import { withOwnHeaders } from './own-headers.js';
import { joinedHeader } from './two-row-header.js';

interface Rank {
  score: number;
  /** It lacks some required header, and so yields to any table that has them all. */
  isPartial?: boolean;
  /** The row below it is plainly data. */
  headsData?: boolean;
}

/** How to know one kind of table. */
export interface TableKind<Role extends string, Layout> {
  name: TableName;
  vocabulary: Vocabulary<Role>;
  required: Role[];
  /** Roles that it knows, but that no column gets under these options. */
  idleRoles?: Role[];
  /** Of several sheets that fit, the one with such a name is meant. */
  sheetNames: string[];
  /** The layout that `row` would head. The row with the highest score is the header. */
  layoutOf(
    match: ColumnMatch<Role>,
    row: Row,
    below: Row[],
    above: Row[],
  ): ({ layout: Layout } & Rank) | undefined;
  /** Where no row is a known header. */
  layoutByCells?(rows: Row[]): { layout: Layout; header?: Row | undefined } | undefined;
  /** The layout of a table that fits none, under which its columns are proposed. */
  plainLayout: Layout;
  /** What else the user may do about a missing column. */
  otherRemedy?(role: Role): string | undefined;
}

export interface Found<Role extends string, Layout> {
  table: Table;
  layout: Layout;
  claims: ColumnMatch<Role>['claims'];
  /** With the option `columns` applied. */
  kind: TableKind<Role, Layout>;
  /** No row is a header of this kind, and no option says what the columns are. */
  isUnknown: boolean;
}

interface Candidate<Role extends string> extends Rank {
  sheet: Sheet;
  header?: Row;
  match?: ColumnMatch<Role>;
}
type Fit<Role extends string, Layout> = Candidate<Role> & { layout: Layout };

/** The header must be among this many rows that hold anything. */
export const HEADER_SEARCH_ROWS = 50;
const NO_HEADER: Row = { number: 0, cells: [] };

/** Finds the sheet or delimiter, and the header row, under which a file is a table of this kind. */
export async function findTable<Role extends string, Layout>(
  sheets: Sheet[],
  options: TableOptions,
  givenKind: TableKind<Role, Layout>,
): Promise<Found<Role, Layout>> {
  const kind = { ...givenKind, vocabulary: withOwnHeaders(givenKind.vocabulary, options.columns) };
  const fits: Fit<Role, Layout>[] = [];
  const misses: Candidate<Role>[] = [];
  let failure: InputError | undefined;
  for (const sheet of sheets) {
    try {
      const rows = await sheet.rows(Math.max(HEADER_SEARCH_ROWS, Number(options.headerRow ?? 0) + 5));
      if (rows.length === 0) continue;
      const miss = likeliestHeader(sheet, rows, kind, options);
      const isSettled = options.headerRow !== undefined || hasLetters(kind.vocabulary);
      const fit = isSettled
        ? fitUnder(miss, rows, kind)
        : best(ofFirstTable(candidatesOf(sheet, rows, kind)));
      if (fit) fits.push(fit);
      misses.push(miss);
    } catch (error) {
      // The wrong delimiter may make a sound text look broken.
      if (!(error instanceof InputError) || sheet.origin.format !== 'csv') throw error;
      failure = error;
    }
  }
  const nearest = best(misses);
  if (fits.length === 0 && failure && !nearest?.match?.count) throw failure;
  if (!nearest)
    throw new InputError({ field: 'file', message: 'It is empty.', remedy: 'Send a table, as xlsx or CSV.' });

  const { sheet, header, match, layout } =
    fits.length > 0 ? chooseSheet(fits, kind.sheetNames) : { ...nearest, layout: kind.plainLayout };
  const isWholeList = kind.name === 'consumers' || kind.name === 'vehicles';
  const table = new Table(sheet, header, await sheet.rows(), options, isWholeList);
  warnOfFileForm(table);
  const { claims } = match ?? matchColumns(NO_HEADER, kind.vocabulary);
  const isTold = options.columns !== undefined || options.countRows === 'true';
  return { table, layout, claims, kind, isUnknown: fits.length === 0 && (isWholeList || !isTold) };
}

function hasLetters(vocabulary: Vocabulary<string>): boolean {
  return Object.values<Term[]>(vocabulary).some((terms) => terms.at(0)?.lettered !== undefined);
}

/** The row that the option names; or the one with the most known headers; or the first wide one, unless it is data. */
function likeliestHeader<Role extends string>(
  sheet: Sheet,
  rows: Row[],
  { vocabulary }: TableKind<Role, unknown>,
  { headerRow }: TableOptions,
): Candidate<Role> {
  const widest = Math.max(...rows.map((row) => filledColumns(row).length));
  const candidateOf = (header: Row | undefined): Candidate<Role> => {
    const match = matchColumns(header ?? NO_HEADER, vocabulary);
    const isWide = !header || 2 * filledColumns(header).length > widest;
    return { sheet, header, match, score: 2 * match.count + Number(isWide) + widest / 1e6 };
  };
  if (headerRow !== undefined) {
    const number = Number(headerRow);
    return candidateOf(
      number === 0 ? undefined : (rows.find((row) => row.number === number) ?? { number, cells: [] }),
    );
  }
  const likeliest = best(rows.map(candidateOf)) as Candidate<Role>;
  const index = rows.indexOf(likeliest.header as Row);
  const isData = isLikeNext(rows, index, (cell) => isWrittenDate(cell) || isFigure(cell));
  return isData && !likeliest.match?.count ? candidateOf(undefined) : likeliest;
}

/** Whether a row has such a cell in the same column as the row after it, or if it is the last, before it. */
function isLikeNext(rows: Row[], index: number, test: (cell: Cell) => boolean): boolean {
  const other = rows.at(index + 1) ?? (index > 0 ? rows[index - 1] : NO_HEADER);
  return rows[index].cells.some((cell, column) => test(cellAt(other, column)) && test(cell));
}

function fitUnder<Role extends string, Layout>(
  candidate: Candidate<Role>,
  rows: Row[],
  kind: TableKind<Role, Layout>,
): Fit<Role, Layout> | undefined {
  const { header = NO_HEADER, match } = candidate;
  const [above, below] = [-1, 1].map((side) =>
    rows.filter(({ number }) => Math.sign(number - header.number) === side),
  );
  const fit = match && kind.layoutOf(match, header, below, above);
  return fit && { ...candidate, ...fit, score: fit.score + candidate.score / 1000 };
}

function candidatesOf<Role extends string, Layout>(
  sheet: Sheet,
  rows: Row[],
  kind: TableKind<Role, Layout>,
): Fit<Role, Layout>[] {
  const fits: Fit<Role, Layout>[] = [];
  rows.forEach((header, index) => {
    if (isLikeNext(rows, index, isWrittenDate)) return;
    const match = matchColumns(header, kind.vocabulary);
    const [above, below] = [rows.slice(0, index), rows.slice(index + 1)];
    const fit = kind.layoutOf(match, header, below, above);
    const joined = joinedHeader(header, below.at(0));
    const both = joined && matchColumns(joined, kind.vocabulary);
    // A second row counts if the first is no header without it, or leaves some of its columns unnamed.
    const isNeeded =
      !fit || joined?.cells.some((cell, column) => cell !== '' && cellAt(header, column) === '');
    const isWhole = both && isNeeded && kind.required.every((role) => role in both.columns);
    const joinedFit = isWhole ? kind.layoutOf(both, joined, below.slice(1), above) : undefined;
    if (joinedFit)
      fits.push({ sheet, header: joined, match: both, ...joinedFit, score: joinedFit.score - 1e-6 });
    else if (fit) fits.push({ sheet, header, match, ...fit });
  });
  const byCells = fits.length === 0 ? kind.layoutByCells?.(rows) : undefined;
  const match = byCells?.header && matchColumns(byCells.header, kind.vocabulary);
  return byCells ? [{ sheet, ...byCells, match, score: 0, isPartial: true }] : fits;
}

/** A fuller header further down must not make a title of the table above it. The next row may: headers span two. */
function ofFirstTable<Fitting extends Candidate<string>>(fits: Fitting[]): Fitting[] {
  const first =
    fits.find(({ match, isPartial, headsData }) => headsData || (match && match.count > 1 && !isPartial))
      ?.header?.number ?? Infinity;
  return fits.filter(({ header }) => !header || header.number <= first + 1);
}

function best<Scored extends { score: number }>(candidates: Scored[]): Scored | undefined {
  return candidates.toSorted((first, second) => second.score - first.score)[0];
}

function chooseSheet<Chosen extends Candidate<string>>(fits: Chosen[], sheetNames: string[]): Chosen {
  if (fits[0].sheet.origin.format === 'csv') return best(fits) ?? fits[0];
  const named = fits.filter(({ sheet }) => sheetNames.includes(headerKey(sheet.origin.sheet ?? '')));
  const headed = fits.filter(({ header }) => header);
  const whole = fits.filter(({ isPartial }) => !isPartial);
  const only = [named, whole, headed, fits].find((some) => some.length === 1);
  if (only) return only[0];
  const names = fits.map(({ sheet }) => sheet.origin.sheet);
  const remedy = `Choose one with the option ${names.map((name) => `sheet=${name}`).join(' or ')}.`;
  throw new TableRefusal(
    { field: 'sheet', message: 'Several sheets hold such a table.', remedy },
    names.map((sheet) => choice(`Read the sheet "${sheet}"`, { sheet })),
  );
}
