import type { Move } from '#documents/day.js';
import type { Fleet } from '#documents/fleet.js';
import { formatFigure } from '#documents/format-figure.js';
import { consumerIn } from '#rules/day/roster.js';

const MOST_MOVES = 4;
const MOST_NAMES = 8;
const LIST = new Intl.ListFormat('en');

/** "Send T12 and T7 from North to Cold store." */
export function instructionFor({ consumer, depot, vehicles, sources }: Move, fleet?: Fleet): string {
  const depotName = (id: string): string => fleet?.depots.find((one) => one.id === id)?.name ?? id;
  const whom = (fleet && consumerIn(fleet, consumer)?.name) ?? consumer;
  const parts = (sources ?? [{ from: depot, vehicles: Math.abs(vehicles) }]).map(
    (source) =>
      `${vehiclesOf(source)} ${vehicles > 0 ? 'from' : `back from ${whom} to`} ${depotName(source.from)}`,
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

/** By name where they have names, and otherwise by number and kind. */
export function vehiclesOf({
  vehicles,
  kind,
  names = [],
}: {
  vehicles: number;
  kind?: string;
  names?: string[];
}): string {
  const shown = names.slice(0, MOST_NAMES);
  const rest = vehicles - shown.length;
  const noun = `${kind === undefined ? '' : `${kind} `}${rest === 1 ? 'vehicle' : 'vehicles'}`;
  return LIST.format([
    ...shown,
    ...(rest > 0 ? [`${formatFigure(rest)} ${shown.length > 0 ? 'more ' : ''}${noun}`] : []),
  ]);
}
