import type { Problem } from './schema.js';

export type Issue = NonNullable<Problem['errors']>[number];

/** What the server would not do, or what the console could see that it would not. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    detail: string,
    readonly issues: Issue[] = [],
  ) {
    super(detail);
  }

  static of(issue: Issue): Refusal {
    return new Refusal(422, `${issue.message} ${issue.remedy}`, [issue]);
  }

  static async from(response: Response): Promise<Refusal> {
    const { status } = response;
    if (status === 412) {
      const detail = 'Someone else changed this meanwhile, so nothing was saved. Look at it, and try again.';
      return new Refusal(status, detail);
    }
    // A proxy's error page is not a problem document.
    const problem = (await response.json().catch(() => ({}))) as Partial<Problem>;
    return new Refusal(status, problem.detail ?? `The server answered ${status}. Try again.`, problem.errors);
  }
}

export function issuesOf(error: Error | null): Issue[] {
  return error instanceof Refusal ? error.issues : [];
}

/** The server gives a path from the top of the document, such as `morning.skipDates[1]`. */
export function isAbout({ field }: Issue, name: string): boolean {
  const path = field.replace(/(\[\d+\]|\.\d+)$/, '');
  return field === name || path === name || (!field.startsWith('pinned.') && path.endsWith(`.${name}`));
}

/** Whether the same request may well succeed a moment later. */
export function isPassing(error: unknown): boolean {
  return error instanceof Refusal && [0, 429, 502, 503, 504].includes(error.status);
}
