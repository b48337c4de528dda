import type { Move } from '#documents/day.js';
import type { Fleet } from '#documents/fleet.js';
import { formatFigure } from '#documents/format-figure.js';
import { vehiclesOf } from '#documents/vehicle-words.js';
import { consumerIn } from '#rules/day/roster.js';

const MOST_MOVES = 4;
const LIST = new Intl.ListFormat('en');

/** "Send T12 and T7 from North to Cold store." */
export function instructionFor({ consumer, depot, vehicles, sources }: Move, fleet?: Fleet): string {
  const whom = consumerName(consumer, fleet);
  const parts = (sources ?? [{ from: depot, vehicles: Math.abs(vehicles) }]).map(
    (source) =>
      `${vehiclesOf(source)} ${vehicles > 0 ? 'from' : `back from ${whom} to`} ${depotName(source.from, fleet)}`,
  );
  return vehicles > 0 ? `Send ${LIST.format(parts)} to ${whom}.` : `Bring ${LIST.format(parts)}.`;
}

export function instructionsFor(moves: Move[], fleet?: Fleet): string {
  const more = moves.length - MOST_MOVES;
  const named = moves.slice(0, MOST_MOVES).map((move) => instructionFor(move, fleet));
  return [
    ...named,
    ...(more > 0 ? [`Make ${formatFigure(more)} more ${more === 1 ? 'move' : 'moves'}.`] : []),
  ].join(' ');
}

export function depotName(id: string, fleet?: Fleet): string {
  return fleet?.depots.find((one) => one.id === id)?.name ?? id;
}

export function consumerName(id: string, fleet?: Fleet): string {
  return (fleet && consumerIn(fleet, id)?.name) ?? id;
}
