/** One thing wrong with the input: where it is, what was given, why it will not do, and how to mend it. */
export interface InputIssue {
  field: string;
  value?: unknown;
  message: string;
  remedy: string;
  /** In a table: the cell's row number and column letters, as a spreadsheet shows them. */
  row?: number;
  column?: string;
}

export const MOST_ISSUES_KEPT = 100;
const MOST_ISSUES_IN_MESSAGE = 5;
const LONGEST_FIELD_SHOWN = 300;
const LONGEST_VALUE_SHOWN = 120;

/** Input that the user must correct. The API answers it with 422, and the command line prints it. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
  readonly issues: InputIssue[];

  /** `unlisted` counts further issues that the caller did not trouble to describe, or is Infinity for uncounted ones. */
  constructor(issues: InputIssue | InputIssue[], unlisted: number = 0) {
    const all = Array.isArray(issues) ? issues : [issues];
    const kept = all.slice(0, MOST_ISSUES_KEPT).map((issue) => ({
      ...issue,
      field: shorten(issue.field, LONGEST_FIELD_SHOWN),
      value: abridge(issue.value),
    }));
    const lines = kept.slice(0, MOST_ISSUES_IN_MESSAGE).map(describeIssue);
    const more = all.length + unlisted - lines.length;
    if (more > 0) lines.push(`…and ${more === Infinity ? 'many' : more} more.`);
    super(lines.join('\n'));
    this.issues = kept;
  }
}

export function throwIfAny(issues: InputIssue[]): void {
  if (issues.length > 0) throw new InputError(issues);
}

function describeIssue({ field, value, message, remedy }: InputIssue): string {
  const given = value === undefined ? '' : ` (${JSON.stringify(value)})`;
  return `${field}${given}: ${message} ${remedy}`;
}

/** An error must not echo a whole fleet back. */
function abridge(value: unknown): unknown {
  if (value === undefined) return undefined;
  if (typeof value === 'number' && !Number.isFinite(value)) return String(value);
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  return text.length > LONGEST_VALUE_SHOWN ? shorten(text, LONGEST_VALUE_SHOWN) : value;
}

function shorten(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length).toWellFormed()}…` : text;
}
