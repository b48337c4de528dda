import type { HoldbackError, Problem } from '#client/client.js';

export type Issue = NonNullable<Problem['errors']>[number];

/** What the server would not do, or what the console could see that it would not. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    detail: string,
    readonly issues: Issue[] = [],
    /** Of a table: its first rows, and the options that would settle it. */
    readonly table: Pick<Problem, 'choices' | 'sample'> = {},
  ) {
    super(detail);
  }

  static of(issue: Issue): Refusal {
    return new Refusal(422, `${issue.message} ${issue.remedy}`, [issue]);
  }

  static from({ status, message, problem }: HoldbackError): Refusal {
    if (status === 412) {
      const detail = 'Someone else changed this meanwhile, so nothing was saved. Look at it, and try again.';
      return new Refusal(status, detail);
    }
    return new Refusal(status, message, problem?.errors, problem);
  }
}

/** After such a failure the write may have happened, or may yet. */
export function isUnanswered(error: unknown): error is Refusal {
  return error instanceof Refusal && (error.status === 0 || error.status >= 500);
}

export function issuesOf(error: Error | null): Issue[] {
  return error instanceof Refusal ? error.issues : [];
}

/** The server gives a path from the top of the document, such as `morning.skipDates[1]`. */
export function isAbout({ field }: Issue, name: string): boolean {
  const path = field.replace(/(\[\d+\]|\.\d+)$/, '');
  return field === name || path === name || (!field.startsWith('pinned.') && path.endsWith(`.${name}`));
}
