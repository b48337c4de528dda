import { minimax } from '#solver/minimax/minimax.js';
import { drain } from '#solver/numeric/drain.js';
import { timed, type Figure } from './support/benchmark.js';
import { minimaxInstance, neverStop } from './support/fleets.js';

export function* minimaxScale(): Generator<Figure> {
  const [small, large] = [100_000, 1_000_000].map((consumers) => {
    const { network, supply, total } = minimaxInstance(consumers, false);
    return timed(9, () => drain(minimax(network, supply, total, neverStop))).milliseconds;
  });
  yield { label: '100,000 consumers', value: small, unit: 'ms' };
  yield { label: '1,000,000 consumers', value: large, unit: 'ms' };
  yield { label: 'time for ten times the consumers', value: large / small, unit: '×', atMost: 15 };
  const peak = (process.resourceUsage().maxRSS * 1024) / 1e6;
  yield { label: 'peak memory of the process', value: peak, unit: 'MB', atMost: 1000 };
}
