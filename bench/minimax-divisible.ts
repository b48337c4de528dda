import { minimax } from '../libs/solver/minimax/minimax.js';
import { drain } from '../libs/solver/numeric/drain.js';
import { concentratedProgram } from './reference/concentrated-program.js';
import { loadHighs } from './reference/program.js';
import { requireSame, timed, type Figure } from './support/benchmark.js';
import { minimaxInstance, neverStop } from './support/fleets.js';

export async function* minimaxDivisible(): AsyncGenerator<Figure> {
  const { network, supply, total } = minimaxInstance(10_000, false);
  const ours = timed(51, () => drain(minimax(network, supply, total, neverStop)));
  const theirs = concentratedProgram(network, supply, total).solveQuickest(await loadHighs());
  requireSame('The worst case', ours.result.guarantee.worstCase, theirs.objective);
  yield { label: '10,000 consumers', value: ours.milliseconds, unit: 'ms' };
  yield { label: 'HiGHS', value: theirs.milliseconds, unit: 'ms' };
  yield {
    label: 'faster than HiGHS',
    value: theirs.milliseconds / ours.milliseconds,
    unit: '×',
    atLeast: 300,
  };
}
