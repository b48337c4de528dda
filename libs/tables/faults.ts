import { type InputIssue, MOST_ISSUES_KEPT } from '#documents/input-error.js';
import { type TableChoice, type TableReading, TableRefusal } from '#documents/table.js';
import { choice } from './options.js';

type BadRow = NonNullable<TableReading['badRows']>[number];

const MOST_BAD_ROWS_LISTED = 10_000;

/** What is wrong in a table: bad rows, which `badRows=skip` leaves out, and questions, which only an option settles. */
export class Faults {
  private readonly issues: InputIssue[] = [];
  private readonly choices: Map<string, TableChoice> = new Map();
  private readonly badRows: Map<number, BadRow> = new Map();
  private unlisted: number = 0;
  private hasQuestions: boolean = false;

  /** `never` is for a list that is replaced whole, where a row that is left out would be removed. */
  constructor(readonly mode: 'refuse' | 'skip' | 'never') {}

  /** `describe` runs only if the fault will be listed. */
  add(describe: () => InputIssue, choices: TableChoice[], badRow: BadRow | undefined): void {
    if (badRow && this.mode === 'skip') {
      if (!this.badRows.has(badRow.row)) this.badRows.set(badRow.row, badRow);
      return;
    }
    this.hasQuestions ||= !badRow;
    for (const one of choices) this.choices.set(one.options, one);
    if (this.issues.length < MOST_ISSUES_KEPT) this.issues.push(describe());
    else this.unlisted++;
  }

  /** For a bad cell that is read once, though several rows hold it. */
  repeat(first: number, row: number): void {
    const cause = this.badRows.get(first);
    if (cause && !this.badRows.has(row)) this.badRows.set(row, { ...cause, row });
  }

  isLeftOut(row: number): boolean {
    return this.badRows.has(row);
  }

  /** In the file's order. Throws instead if any fault stands. */
  settle(): { count: number; listed: BadRow[] } {
    if (this.issues.length > 0) {
      const inOrder = this.issues.toSorted((first, second) => (first.row ?? 0) - (second.row ?? 0));
      const maySkip = this.mode === 'refuse' && !this.hasQuestions;
      const skip = maySkip ? [choice('Leave the bad rows out', { badRows: 'skip' })] : [];
      throw new TableRefusal(inOrder, [...this.choices.values(), ...skip], undefined, this.unlisted);
    }
    const rows = [...this.badRows.values()].sort((first, second) => first.row - second.row);
    return { count: rows.length, listed: rows.slice(0, MOST_BAD_ROWS_LISTED) };
  }
}
