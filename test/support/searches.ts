import { seededRandom, type Random } from './random.js';

export async function finish<Report, Result>(
  search: AsyncGenerator<Report, Result> | Generator<Report, Result>,
) {
  const reports: Report[] = [];
  for (;;) {
    const step = await search.next();
    if (step.done) return { reports, result: step.value };
    reports.push(step.value);
  }
}

/** Like `forSeeds`, for a check that must be awaited. */
export async function forSeedsInTurn(count: number, check: (random: Random) => Promise<void>): Promise<void> {
  for (let seed = 1; seed <= count; seed++) {
    await check(seededRandom(seed)).catch((cause: Error) => {
      throw new Error(`Seed ${seed}: ${cause.message}`, { cause });
    });
  }
}
