const EXAMPLES_SHOWN = 3;

export const PROMISES = {
  exactlyOnce: 'every acknowledged command is in the log exactly once, and no other is',
  sameAnswer: 'a repeated command gets its first answer',
  chains: 'every chain verifies',
  stream: 'a follower of the log sees no event skipped or repeated',
  webhooks: 'a webhook gets every event, signed and in order',
  runsEnd: 'every accepted run and backtest has ended, once',
  iterations: 'iterations are neither doubled nor missing',
  mornings: 'every morning has exactly one plan',
  rebuild: 'rebuilt read models equal the live ones',
  migrateOnce: 'nodes that start together migrate once',
  redisDown: 'while Redis is down, reads and allocations work, and runs wait',
  postgresDown: 'while PostgreSQL is down, callers get a quick 503',
  recovery: 'every node recovers without a restart',
  noCrash: 'no process ends by itself',
  no500: 'no answer is a 500, a surprise, or missing',
};
export type Promised = keyof typeof PROMISES;

/** What one test has counted, and which promises it has seen broken. */
export class Findings {
  private readonly counts = new Map<string, number>();
  private readonly checks = new Map<Promised, { made: number; failures: string[] }>();

  count(what: string, amount: number = 1): void {
    this.counts.set(what, (this.counts.get(what) ?? 0) + amount);
  }

  check(promise: Promised, holds: boolean, otherwise: string): void {
    const checks = this.checks.get(promise) ?? { made: 0, failures: [] };
    this.checks.set(promise, checks);
    checks.made++;
    if (holds) return;
    // Shown at once as well, since a long test reports only after half an hour.
    if (checks.failures.push(otherwise) <= EXAMPLES_SHOWN) console.log(`  Failed: ${otherwise}`);
  }

  /** For a long test, which need not run to its end once this is above 0. */
  get failureCount(): number {
    return [...this.checks.values()].reduce((sum, { failures }) => sum + failures.length, 0);
  }

  /** Prints it all, and says whether every promise was both checked and kept. */
  report(skipped: Promised[]): boolean {
    for (const what of [...this.counts.keys()].sort())
      console.log(`${String(this.counts.get(what)).padStart(8)}  ${what}`);
    const promises = (Object.keys(PROMISES) as Promised[]).filter((promise) => !skipped.includes(promise));
    return promises.map((promise) => this.reportOn(promise)).every(Boolean);
  }

  private reportOn(promise: Promised): boolean {
    const { made, failures } = this.checks.get(promise) ?? { made: 0, failures: [] };
    const verdict = made === 0 ? 'UNTESTED' : failures.length > 0 ? 'BROKEN' : 'ok';
    console.log(`${verdict.padStart(8)}  ${PROMISES[promise]} (${made - failures.length} of ${made} checks)`);
    for (const failure of failures.slice(0, EXAMPLES_SHOWN)) console.log(`            ${failure}`);
    return verdict === 'ok';
  }
}
