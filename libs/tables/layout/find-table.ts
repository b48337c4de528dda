import { InputError } from '#documents/input-error.js';
import type { TableOptions } from '#documents/table.js';
import { warnOfFileForm } from '../doubts/file-form.js';
import { cellAt, filledColumns, type Row, type Sheet } from '../sheet.js';
import { sheetsOf } from '../sheets-of.js';
import { Table } from '../table.js';
import { type ColumnMatch, headerKey, matchColumns, type Vocabulary, withOwnHeaders } from './headers.js';
import { missingColumns } from './missing-columns.js';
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
  vocabulary: Vocabulary<Role>;
  required: Role[];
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
  /** What else the user may do about a missing column. */
  otherRemedy?(role: Role): string | undefined;
}

export interface Found<Role extends string, Layout> {
  table: Table;
  layout: Layout;
  claims: ColumnMatch<Role>['claims'];
  /** With the option `columns` applied. */
  kind: TableKind<Role, Layout>;
}

interface Candidate<Role extends string> extends Rank {
  sheet: Sheet;
  header?: Row;
  match?: ColumnMatch<Role>;
}
type Fit<Role extends string, Layout> = Candidate<Role> & { layout: Layout };

/** The header must be among this many rows that hold anything. */
const HEADER_SEARCH_ROWS = 50;

/** Finds the sheet or delimiter, and the header row, under which a file is a table of this kind. */
export async function findTable<Role extends string, Layout>(
  bytes: Uint8Array,
  options: TableOptions,
  givenKind: TableKind<Role, Layout>,
  knownNames: () => Set<string>,
): Promise<Found<Role, Layout>> {
  const kind = { ...givenKind, vocabulary: withOwnHeaders(givenKind.vocabulary, options.columns) };
  const fits: Fit<Role, Layout>[] = [];
  const misses: Candidate<Role>[] = [];
  let failure: InputError | undefined;
  for (const sheet of await sheetsOf(bytes, options, knownNames)) {
    try {
      const candidates = candidatesOf(sheet, await sheet.rows(HEADER_SEARCH_ROWS), kind);
      const [fit, miss] = [best(ofFirstTable(candidates.fits)), best(candidates.misses)];
      if (fit) fits.push(fit);
      if (miss) misses.push(miss);
    } catch (error) {
      // The wrong delimiter may make a sound text look broken.
      if (!(error instanceof InputError) || sheet.origin.format !== 'csv') throw error;
      failure = error;
    }
  }
  if (fits.length === 0) {
    const nearest = best(misses);
    if (failure && !nearest?.match?.count) throw failure;
    const missing = kind.required.filter((role) => nearest?.match?.columns[role] === undefined);
    throw missingColumns(nearest?.sheet, nearest?.header, missing, kind);
  }

  const { sheet, header, match, layout } = chooseSheet(fits, kind.sheetNames);
  const table = new Table(sheet, header, await sheet.rows(), options);
  warnOfFileForm(table);
  const { claims } = match ?? matchColumns({ number: 0, cells: [] }, kind.vocabulary);
  return { table, layout, claims, kind };
}

function candidatesOf<Role extends string, Layout>(
  sheet: Sheet,
  rows: Row[],
  kind: TableKind<Role, Layout>,
): { fits: Fit<Role, Layout>[]; misses: Candidate<Role>[] } {
  const fits: Fit<Role, Layout>[] = [];
  const misses = rows.map((header, index) => {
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
    // With no header to go by, the first row that has several cells is the one to show.
    return { sheet, header, match, score: 2 * match.count + Number(filledColumns(header).length > 1) };
  });
  const byCells = fits.length === 0 ? kind.layoutByCells?.(rows) : undefined;
  const match = byCells?.header && matchColumns(byCells.header, kind.vocabulary);
  return { fits: byCells ? [{ sheet, ...byCells, match, score: 0, isPartial: true }] : fits, misses };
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
  throw new InputError({
    field: 'sheet',
    message: 'Several sheets hold such a table.',
    remedy: `Choose one with the option ${fits.map(({ sheet }) => `sheet=${sheet.origin.sheet}`).join(' or ')}.`,
  });
}

/** The columns, once each required role has one. */
export function requireColumns<Role extends string>(
  { table, kind }: Found<Role, unknown>,
  columns: Partial<Record<Role, number>>,
  required: Role[],
): Record<Role, number> {
  const missing = required.filter((role) => columns[role] === undefined);
  if (missing.length > 0) throw missingColumns(table.sheet, table.header ?? table.rows[0], missing, kind);
  return columns as Record<Role, number>;
}
