import { concentratedBound, minimax } from '#solver/minimax/minimax.js';
import { drain } from '#solver/numeric/drain.js';
import { concentratedProgram } from './reference/concentrated-program.js';
import { loadHighs } from './reference/program.js';
import { percentile, requireSame, timed, type Figure } from './support/benchmark.js';
import { minimaxInstance, neverStop } from './support/fleets.js';

/** An integer program's time varies widely with its figures, so one fleet would prove little. */
const SEEDS = [1, 2, 3, 4, 5];

export async function* minimaxWhole(): AsyncGenerator<Figure> {
  const highs = await loadHighs();
  const small = SEEDS.map((seed) => {
    const { network, supply, total } = minimaxInstance(100, true, seed);
    const ours = timed(101, () => concentratedBound(network, supply, total, neverStop));
    const theirs = concentratedProgram(network, supply, total).solve(highs);
    requireSame('The concentrated optimum', ours.result, theirs.objective);
    return { ours: ours.milliseconds, theirs: theirs.milliseconds };
  });
  const median = (side: 'ours' | 'theirs'): number =>
    percentile(
      small.map((times) => times[side]),
      0.5,
    );
  const ratios = small.map(({ ours, theirs }) => theirs / ours);
  yield { label: '100 consumers, median fleet', value: median('ours'), unit: 'ms' };
  yield { label: 'HiGHS, median fleet', value: median('theirs'), unit: 'ms' };
  const faster = median('theirs') / median('ours');
  yield { label: 'faster than HiGHS, by the medians', value: faster, unit: '×', atLeast: 100 };
  yield { label: 'faster than HiGHS, least of the fleets', value: Math.min(...ratios), unit: '×' };

  const { network, supply, total } = minimaxInstance(10_000, true);
  const { result, milliseconds } = timed(5, () => drain(minimax(network, supply, total, neverStop)));
  const gap = 100 * (1 - result.lowerBound / result.guarantee.worstCase);
  yield { label: '10,000 consumers, with worstCase', value: milliseconds, unit: 'ms' };
  yield { label: 'gap from lowerBound to worstCase', value: gap, unit: '%' };
  yield {
    label: "share of HiGHS's time for 100",
    value: milliseconds / median('theirs'),
    unit: '×',
    atMost: 1,
  };
}
