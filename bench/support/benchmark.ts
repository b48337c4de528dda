/** One line of a benchmark's report. A figure with a target fails the run when it misses. */
export interface Figure {
  label: string;
  value: number;
  unit: string;
  atLeast?: number;
  atMost?: number;
}

export type Benchmark = () => AsyncIterable<Figure> | Iterable<Figure>;

/** Runs `work` several times, and gives its last result and its median time. */
export function timed<Result>(runs: number, work: () => Result): { result: Result; milliseconds: number } {
  const times: number[] = [];
  for (;;) {
    const start = performance.now();
    const result = work();
    times.push(performance.now() - start);
    if (times.length >= runs) return { result, milliseconds: percentile(times, 0.5) };
  }
}

export function percentile(values: readonly number[], share: number): number {
  return values.toSorted((first, second) => first - second)[
    Math.max(0, Math.ceil(share * values.length) - 1)
  ];
}

/** A fast wrong answer is no result, so a benchmark checks its answer against the yardstick's. */
export function requireSame(what: string, ours: number, theirs: number): void {
  if (Math.abs(ours - theirs) > 1e-6 * Math.max(1, Math.abs(theirs)))
    throw new Error(`${what}: Holdback found ${ours}, and HiGHS ${theirs}.`);
}

/** The median time of each, when they take turns. The first round warms up. */
export async function timedByTurns(rounds: number, works: (() => unknown)[]): Promise<number[]> {
  const times = works.map((): number[] => []);
  for (let round = 0; round <= rounds; round++) {
    for (const [at, work] of works.entries()) {
      const start = performance.now();
      await work();
      if (round > 0) times[at].push(performance.now() - start);
    }
  }
  return times.map((each) => percentile(each, 0.5));
}
