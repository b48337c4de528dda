import { totalOf } from '../../rounding.js';
import type { Program } from '../../highs/program.js';
import { membersOf } from '../../model.js';
import { isFree, leastReserve, mostReserve } from '../../placing/supply.js';
import { type Game, mostAskedOf } from '../game.js';

/** What 1 stands for in the program, chosen so that its figures are near 1. */
export interface Units {
  vehicles: number;
  shortfall: number;
}

export interface SplitColumns {
  direct: number[];
  reserve: number[];
  /** In a whole fleet, each depot's vehicles with its consumers'. Branching on these settles the most. */
  shares: number[];
  /** The vehicles left unplaced. */
  spare: number;
  worst: number;
  fleetRow: number;
}

export function unitsOf({ network, demand }: Game): Units {
  const { weight, directRate, whole } = network;
  const typical = (values: Float64Array): number => Math.exp(totalOf(values.map(Math.log)) / values.length);
  const vehicles = whole ? 1 : (demand.total || 1) / weight.length / typical(directRate);
  return { vehicles, shortfall: vehicles * typical(weight) * typical(directRate) };
}

/** Adds a split that keeps the pins and capacities, and its worst case, of at most `ceiling`. */
export function addSplitColumns(game: Game, program: Program, units: Units, ceiling: number): SplitColumns {
  const { network, supply } = game;
  const vehicles = (least: number = 0, most: number = Infinity): number =>
    program.addColumn(
      least / units.vehicles,
      Math.max(least, Math.min(most, supply.fleetSize)) / units.vehicles,
    );
  const addSum = (parts: number[], total: number): number =>
    program.addRow({ lower: 0, upper: 0, columns: [total, ...parts], values: [-1, ...parts.map(() => 1)] });

  const direct = Array.from(supply.pinned.direct, (pin) => (isFree(pin) ? vehicles() : vehicles(pin, pin)));
  const reserve = Array.from(network.capacity, (_, depot) =>
    vehicles(leastReserve(supply, depot), mostReserve(network, supply, depot)),
  );
  const spare = vehicles();
  const fleetRow = addSum([...direct, ...reserve, spare], vehicles(supply.fleetSize));
  const shares = network.whole ? reserve.map(() => vehicles()) : [];
  shares.forEach((share, depot) =>
    addSum([reserve[depot], ...Array.from(membersOf(network, depot), (consumer) => direct[consumer])], share),
  );
  const columns = {
    direct,
    reserve,
    shares,
    spare,
    fleetRow,
    worst: program.addColumn(0, ceiling / units.shortfall),
  };
  addConcentratedDays(game, program, units, columns);
  return columns;
}

/** A consumer that asks for all it can is a row each, where generating those days would take a round each. */
function addConcentratedDays(game: Game, program: Program, units: Units, columns: SplitColumns): void {
  const { weight, directRate, reserveRate, depotOf } = game.network;
  const { total, ranges } = game.demand;
  const spare = total - (ranges ? totalOf(ranges.min) : 0);
  columns.direct.forEach((direct, consumer) => {
    const request = Math.min(mostAskedOf(game, consumer), (ranges?.min[consumer] ?? 0) + spare);
    const served = directRate[consumer] * units.vehicles;
    program.addRow({
      lower: request / served,
      upper: Infinity,
      columns: [direct, columns.reserve[depotOf[consumer]], columns.worst],
      values: [1, reserveRate[consumer] / directRate[consumer], units.shortfall / weight[consumer] / served],
    });
  });
}
