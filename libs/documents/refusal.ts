export type RefusalKind =
  | 'unauthenticated'
  | 'forbidden'
  | 'not-found'
  | 'conflict'
  | 'stale-version'
  | 'too-large'
  | 'over-limit'
  | 'unavailable';

/** A well-formed request that cannot be granted. Bad values are an `InputError` instead. */
export class Refusal extends Error {
  override readonly name: string = 'Refusal';

  constructor(
    readonly kind: RefusalKind,
    readonly reason: string,
    readonly remedy: string,
    readonly retrySeconds?: number,
  ) {
    super(`${reason} ${remedy}`);
  }
}
