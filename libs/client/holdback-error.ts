import type { Problem } from './schema.js';

/** No answer, too many requests, or a node or its database that is away for a moment. */
const PASSING_STATUSES = [0, 429, 502, 503, 504];

/** A request that Holdback refused, or that got no answer. */
export class HoldbackError extends Error {
  override readonly name: string = 'HoldbackError';
  /** The HTTP status, or 0 if no whole answer came. */
  readonly status: number;
  /** Missing if the answer was not Holdback's own, such as a proxy's error page. */
  readonly problem?: Problem;
  /** From Retry-After. */
  readonly retrySeconds?: number;

  constructor(
    message: string,
    details: { status: number; problem?: Problem; retrySeconds?: number; cause?: unknown },
  ) {
    super(message, details);
    this.status = details.status;
    this.problem = details.problem;
    this.retrySeconds = details.retrySeconds;
  }

  /** Whether the same request may well succeed a moment later. */
  get isPassing(): boolean {
    return PASSING_STATUSES.includes(this.status);
  }

  static async from(response: Response): Promise<HoldbackError> {
    const { status, headers } = response;
    const body = (await response.json().catch(() => undefined)) as Problem | null | undefined;
    const problem = typeof body?.detail === 'string' ? body : undefined;
    const retrySeconds = Number(headers.get('Retry-After')) || undefined;
    const message = problem?.detail ?? `The server answered ${status}. Try again.`;
    return new HoldbackError(message, { status, problem, retrySeconds });
  }
}
