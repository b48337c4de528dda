import { minimax } from '#solver/minimax/minimax.js';
import { drain } from '#solver/numeric/drain.js';
import { concentratedProgram } from './reference/concentrated-program.js';
import { loadHighs } from './reference/program.js';
import { percentile, requireSame, timed, type Figure } from './support/benchmark.js';
import { minimaxInstance, neverStop } from './support/fleets.js';

const ROUNDS = 5;

export async function* minimaxDivisible(): AsyncGenerator<Figure> {
  const { network, supply, total } = minimaxInstance(10_000, false);
  const program = concentratedProgram(network, supply, total);
  const highs = await loadHighs();
  // In turns, since a shared machine's speed drifts from one second to the next.
  const rounds = Array.from({ length: ROUNDS }, () => {
    const ours = timed(51, () => drain(minimax(network, supply, total, neverStop)));
    const theirs = program.solveQuickest(highs);
    requireSame('The worst case', ours.result.guarantee.worstCase, theirs.objective);
    return { ours: ours.milliseconds, theirs: theirs.milliseconds };
  });
  const [ours, theirs] = (['ours', 'theirs'] as const).map((side) =>
    percentile(
      rounds.map((round) => round[side]),
      0.5,
    ),
  );
  yield { label: '10,000 consumers', value: ours, unit: 'ms' };
  yield { label: 'HiGHS', value: theirs, unit: 'ms' };
  yield { label: 'faster than HiGHS', value: theirs / ours, unit: '×', atLeast: 300 };
}
