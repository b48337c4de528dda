import { InputError } from '#documents/input-error.js';
import type { TableOptions } from '#documents/table.js';
import { filledColumns, type Row, type Sheet, textOf } from '../sheet.js';
import { sheetsOf } from '../sheets-of.js';
import { Table } from '../table.js';
import { type ColumnMatch, headerKey, matchColumns, type Vocabulary, withOwnHeaders } from './headers.js';

/** How to know one kind of table. */
export interface TableKind<Role extends string, Layout> {
  vocabulary: Vocabulary<Role>;
  required: Role[];
  /** Of several sheets that fit, the one with such a name is meant. */
  sheetNames: string[];
  /** The layout that `row` would head. The row with the highest score is the header. */
  layoutOf(match: ColumnMatch<Role>, row: Row, below: Row[]): { layout: Layout; score: number } | undefined;
  layoutWithoutHeader?(rows: Row[]): Layout | undefined;
  /** What else the user may do about a missing column. */
  otherRemedy?(role: Role): string | undefined;
}

interface Candidate<Role extends string> {
  sheet: Sheet;
  header?: Row;
  match?: ColumnMatch<Role>;
  score: number;
}
type Fit<Role extends string, Layout> = Candidate<Role> & { layout: Layout };

/** The header must be among this many rows that hold anything. */
const HEADER_SEARCH_ROWS = 50;

/** Finds the sheet or delimiter, and the header row, under which a file is a table of this kind. */
export async function findTable<Role extends string, Layout>(
  bytes: Uint8Array,
  options: TableOptions,
  givenKind: TableKind<Role, Layout>,
): Promise<{ table: Table; layout: Layout }> {
  const kind = { ...givenKind, vocabulary: withOwnHeaders(givenKind.vocabulary, options.columns) };
  const fits: Fit<Role, Layout>[] = [];
  const misses: Candidate<Role>[] = [];
  let failure: InputError | undefined;
  for (const sheet of await sheetsOf(bytes, options)) {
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
    throw failure && !nearest?.match?.count ? failure : missingColumns(nearest, kind);
  }

  const { sheet, header, match, layout } = chooseSheet(fits, kind.sheetNames);
  const table = new Table(sheet, header, await sheet.rows(), options);
  if (header && match) refuseRivals(table, header, match);
  return { table, layout };
}

function candidatesOf<Role extends string, Layout>(
  sheet: Sheet,
  rows: Row[],
  kind: TableKind<Role, Layout>,
): { fits: Fit<Role, Layout>[]; misses: Candidate<Role>[] } {
  const fits: Fit<Role, Layout>[] = [];
  const misses = rows.map((header, index) => {
    const match = matchColumns(header, kind.vocabulary);
    const fit = kind.layoutOf(match, header, rows.slice(index + 1));
    if (fit) fits.push({ sheet, header, match, ...fit });
    // With no header to go by, the first row that has several cells is the one to show.
    return { sheet, header, match, score: 2 * match.count + Number(filledColumns(header).length > 1) };
  });
  const layout = fits.length === 0 ? kind.layoutWithoutHeader?.(rows) : undefined;
  return { fits: layout === undefined ? fits : [{ sheet, layout, score: 0 }], misses };
}

/** A fuller header further down must not make a title of the table above it. The next row may: headers span two. */
function ofFirstTable<Fitting extends Candidate<string>>(fits: Fitting[]): Fitting[] {
  const first = fits.find(({ match }) => match && match.count > 1)?.header?.number ?? Infinity;
  return fits.filter(({ header }) => !header || header.number <= first + 1);
}

function best<Scored extends { score: number }>(candidates: Scored[]): Scored | undefined {
  return candidates.toSorted((first, second) => second.score - first.score)[0];
}

function chooseSheet<Chosen extends Candidate<string>>(fits: Chosen[], sheetNames: string[]): Chosen {
  if (fits[0].sheet.origin.format === 'csv') return best(fits) ?? fits[0];
  const named = fits.filter(({ sheet }) => sheetNames.includes(headerKey(sheet.origin.sheet ?? '')));
  const headed = fits.filter(({ header }) => header);
  const only = [named, headed, fits].find((some) => some.length === 1);
  if (only) return only[0];
  throw new InputError({
    field: 'sheet',
    message: 'Several sheets hold such a table.',
    remedy: `Choose one with the option ${fits.map(({ sheet }) => `sheet=${sheet.origin.sheet}`).join(' or ')}.`,
  });
}

function missingColumns<Role extends string>(
  nearest: Candidate<Role> | undefined,
  kind: TableKind<Role, unknown>,
): InputError {
  if (!nearest?.header) {
    return new InputError({
      field: 'file',
      message: 'It is empty.',
      remedy: 'Send a table, as xlsx or CSV.',
    });
  }
  const { sheet, header, match } = nearest;
  const where = sheet.origin.sheet === undefined ? '' : `sheet "${sheet.origin.sheet}", `;
  const missing = kind.required.filter((role) => match?.columns[role] === undefined);
  return new InputError(
    missing.map((role) => ({
      field: `${where}row ${header.number}`,
      row: header.number,
      value: header.cells.slice(0, 30).map(textOf).join(' | '),
      message: `No column is headed "${role}".`,
      remedy:
        `Add it, or name your own header with the option columns=${role}:HEADER. ${kind.otherRemedy?.(role) ?? ''}`.trim(),
    })),
  );
}

function refuseRivals<Role extends string>(table: Table, header: Row, match: ColumnMatch<Role>): void {
  for (const [role, column] of match.rivals) {
    table.refuse(
      header,
      column,
      `An earlier column could be the ${role} too.`,
      `Rename or delete one of them, or choose with the option columns=${role}:HEADER.`,
    );
  }
}
