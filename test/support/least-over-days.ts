import { loadHighs, Program, type Term } from '../../bench/reference/program.js';
import type { Game } from '#solver/robust/game.js';
import { everyDay } from './brute-force.js';

let highs: ReturnType<typeof loadHighs> | undefined;

/** A divisible game's optimum, from one plain program with an allocation for every corner of the ranges. */
export async function leastOverDays({ network, supply, demand, hedge }: Game): Promise<number> {
  const program = new Program();
  const { direct, reserve } = program.addSplit(network, supply);
  const addDay = (requests: Float64Array, chance: number): Term[] => {
    const sent = direct.map(() => program.addColumn(0));
    reserve.forEach((held, depot) => {
      const taken = sent.filter((_, i) => network.depotOf[i] === depot).map((column): Term => [column, -1]);
      program.addRow([[held, 1], ...taken], 0);
    });
    return direct.map((vehicles, i) => {
      const unmet = program.addColumn(chance * network.weight[i]);
      program.addRow(
        [
          [unmet, 1],
          [vehicles, network.directRate[i]],
          [sent[i], network.reserveRate[i]],
        ],
        requests[i],
      );
      return [unmet, -network.weight[i]];
    });
  };

  const worst = program.addColumn(hedge ? 0 : 1, false, 0, hedge?.limit);
  for (const day of everyDay(network, demand)) program.addRow([[worst, 1], ...addDay(day, 0)], 0);
  hedge?.days.forEach((day, index) => addDay(day, hedge.chances[index]));
  return program.solve(await (highs ??= loadHighs())).objective;
}
