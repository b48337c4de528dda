import { membersOf, type Network, type Supply } from '#solver/model.js';
import type { Scenarios } from '#solver/scenarios/scenarios.js';
import { Program, type Term } from './program.js';

/** The plain scenario model: one split, an allocation for each day, and the least mean shortfall. */
export function scenarioProgram(network: Network, supply: Supply, scenarios: Scenarios): Program {
  const program = new Program();
  const { direct, reserve } = program.addSplit(network, supply);
  scenarios.requests.forEach((requests, day) =>
    reserve.forEach((held, depot) => {
      const left: Term[] = [[held, 1]];
      for (const consumer of membersOf(network, depot)) {
        if (requests[consumer] === 0) continue;
        const sent = program.addColumn(0, network.whole);
        const unmet = program.addColumn(scenarios.probability[day] * network.weight[consumer]);
        const served: Term[] = [
          [direct[consumer], network.directRate[consumer]],
          [sent, network.reserveRate[consumer]],
        ];
        program.addRow([...served, [unmet, 1]], requests[consumer]);
        left.push([sent, -1]);
      }
      program.addRow(left, 0);
    }),
  );
  return program;
}
