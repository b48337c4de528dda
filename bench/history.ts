import { forecast } from '#solver/forecast/forecast.js';
import type { PastDay } from '#solver/forecast/past-day.js';
import { profileOf } from '#solver/forecast/profile.js';
import type { Network, Supply } from '#solver/model.js';
import { drain } from '#solver/numeric/drain.js';
import { bestOnScenarios } from '#solver/scenarios/best-on-scenarios.js';
import type { Estimate } from '#solver/scenarios/divisible-search.js';
import { expectedShortfallOf } from '#solver/scenarios/mean-shortfall.js';
import { unpinnedSupply } from '#test/support/random-fleets.js';
import { seededRandom } from '#test/support/random.js';
import { loadHighs } from './reference/program.js';
import { scenarioProgram } from './reference/scenario-program.js';
import { timed, type Figure } from './support/benchmark.js';
import { madeUpNetwork, neverStop } from './support/fleets.js';

const DAYS = 56;

export async function* history(): AsyncGenerator<Figure> {
  const [small, large] = [1_000, 10_000].map((consumers) => {
    const { network, supply, days } = instance(consumers);
    const noUsual = network.weight.map(() => NaN);
    const plan = (): Estimate =>
      drain(
        bestOnScenarios(network, supply, forecast(days, profileOf(days, noUsual), days[0].total), neverStop),
      );
    return { network, supply, days, ...timed(15, plan) };
  });
  yield { label: '1,000 consumers, 56 days', value: small.milliseconds, unit: 'ms' };
  yield { label: '10,000 consumers', value: large.milliseconds, unit: 'ms' };
  const growth = large.milliseconds / small.milliseconds;
  yield { label: 'time for ten times the consumers', value: growth, unit: '×', atMost: 15 };

  const { network, supply, days, result } = small;
  const plain = {
    probability: new Float64Array(DAYS).fill(1 / DAYS),
    requests: days.map((day) => day.requests),
  };
  const theirs = scenarioProgram(network, supply, plain).solveQuickest(await loadHighs());
  const excess = 100 * (expectedShortfallOf(network, plain, result.split) / theirs.objective - 1);
  yield { label: 'HiGHS, 1,000 consumers', value: theirs.milliseconds, unit: 'ms' };
  yield { label: "above HiGHS's optimum", value: excess, unit: '%', atMost: 0.1 };
  const gap = 100 * (result.upperBound / result.lowerBound - 1);
  yield { label: 'above its own lower bound', value: gap, unit: '%', atMost: 0.5 };
  yield {
    label: 'faster than HiGHS',
    value: theirs.milliseconds / small.milliseconds,
    unit: '×',
    atLeast: 60,
  };
}

/** Consumers of very different sizes, idle on a fifth of the days, and a fifth more vehicles than a mean day needs. */
function instance(consumers: number): { network: Network; supply: Supply; days: PastDay[] } {
  const network = madeUpNetwork(consumers, false, 1);
  const random = seededRandom(2);
  const usual = network.weight.map(() => 10 ** random.real(0.5, 2.5));
  const total = 100 * consumers;
  const requests = Array.from({ length: DAYS }, () => {
    const day = usual.map((size) => (random.chance(0.2) ? 0 : -size * Math.log(1 - random.real(0, 1))));
    const scale = total / day.reduce((sum, request) => sum + request);
    return day.map((request) => request * scale);
  });
  const needed = requests.reduce(
    (sum, day) => day.reduce((vehicles, request, at) => vehicles + request / network.directRate[at], sum),
    0,
  );
  const days = requests.map((day, index) => ({ age: DAYS - index, requests: day, total }));
  return { network, supply: unpinnedSupply(network, (1.2 * needed) / DAYS), days };
}
