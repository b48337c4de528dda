import { concentratedProgram } from '../../../bench/reference/concentrated-program.js';
import { loadHighs } from '../../../bench/reference/program.js';
import { expectAllowed, expectNear } from '#test/support/expect-split.js';
import { randomNetwork, unpinnedSupply } from '#test/support/random-fleets.js';
import { forSeeds } from '#test/support/random.js';
import { worstConcentratedDay } from '../worst-case/concentrated.js';
import { splitForReserves } from './split-for-reserves.js';

test.each([false, true])('the direct vehicles for given reserves match HiGHS (whole: %s)', async (whole) => {
  const highs = await loadHighs();
  forSeeds(60, (random) => {
    const network = randomNetwork(random, { whole, consumers: random.int(1, 10), depots: 3, decimals: true });
    const supply = unpinnedSupply(network, random.int(60, 200));
    const reserve = supply.pinned.reserve.map(() => random.int(0, 20));
    const split = splitForReserves(network, supply, 150, reserve);
    supply.pinned.reserve.set(reserve);
    expectAllowed(network, supply, split);
    const { objective } = concentratedProgram(network, supply, 150).solve(highs);
    expectNear(worstConcentratedDay(network, split, 150).worstCase, objective, 1e-4);
  });
});
