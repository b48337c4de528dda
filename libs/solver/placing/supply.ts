import { totalOf } from '../rounding.js';
import type { Network, Split, Supply } from '../model.js';
import { FLOAT_ERROR } from '../tolerances.js';

export function isFree(pin: number): boolean {
  return Number.isNaN(pin);
}

/** The pinned vehicles in place, and no others. */
export function pinnedSplit({ pinned }: Supply): Split {
  const orZero = (pins: Float64Array): Float64Array => {
    const placed = new Float64Array(pins.length);
    for (let index = 0; index < pins.length; index++) if (pins[index] > 0) placed[index] = pins[index];
    return placed;
  };
  return { direct: orZero(pinned.direct), reserve: orZero(pinned.reserve) };
}

export function pinnedDirectTotal(supply: Supply): number {
  const pins = supply.pinned.direct;
  for (let consumer = 0; consumer < pins.length; consumer++)
    if (pins[consumer] > 0) return totalOf(pinnedSplit(supply).direct);
  return 0;
}

export function copyOf({ direct, reserve }: Split): Split {
  return { direct: direct.slice(), reserve: reserve.slice() };
}

/** The vehicles that `split` has yet to place. */
export function spareOf({ fleetSize }: Supply, { direct, reserve }: Split): number {
  const spare = fleetSize - totalOf(direct) - totalOf(reserve);
  return spare > fleetSize * FLOAT_ERROR ? spare : 0;
}

export function leastReserve({ pinned }: Supply, depot: number): number {
  return isFree(pinned.reserve[depot]) ? 0 : pinned.reserve[depot];
}

export function mostReserve({ capacity }: Network, { pinned }: Supply, depot: number): number {
  return isFree(pinned.reserve[depot]) ? capacity[depot] : pinned.reserve[depot];
}

/** The demand that a split can serve at one consumer, if nobody else asks for the reserve. */
export function coverOf(network: Network, { direct, reserve }: Split, consumer: number): number {
  return (
    network.directRate[consumer] * direct[consumer] +
    network.reserveRate[consumer] * reserve[network.depotOf[consumer]]
  );
}
