import type { Network, Supply } from '#solver/model.js';
import { Program } from './program.js';

/** Minimise w, subject to γ(X − py − qR) ≤ w for every consumer. */
export function concentratedProgram(network: Network, supply: Supply, total: number): Program {
  const program = new Program();
  const { direct, reserve } = program.addSplit(network, supply);
  const worst = program.addColumn(1);
  network.weight.forEach((weight, consumer) =>
    program.addRow(
      [
        [worst, 1 / weight],
        [direct[consumer], network.directRate[consumer]],
        [reserve[network.depotOf[consumer]], network.reserveRate[consumer]],
      ],
      total,
    ),
  );
  return program;
}
