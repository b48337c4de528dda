import { usePlace } from '../../shell/paths.js';

export type IncidentName =
  | 'breakdown'
  | 'take-out'
  | 'reserve-breakdown'
  | 'return'
  | 'direct-return'
  | 'swap'
  | 'booking'
  | 'settle'
  | 'undo'
  | 'addition'
  | 'loan'
  | 'direct-breakdown'
  | 'recall'
  | 'direct-recall'
  | 'override'
  | 'lift'
  | 'correction'
  | 'new-consumer'
  | 'close'
  | 'reopen';

/** What an incident's form begins with. `of` is its consumer or depot. */
export interface Prefill {
  of?: string;
  to?: string;
  figure?: number;
  vehicle?: string;
  kind?: string;
}

/** An incident's dialog has an address, over whichever view is open. With no name, the path closes it. */
export function useIncidentPath(): (name: IncidentName | undefined, prefill?: Prefill) => string {
  const { query, pathWith } = usePlace();
  return (name, { of, to, figure, vehicle, kind } = {}) =>
    pathWith({ query: { ...query, do: name, of, to, figure, vehicle, kind } });
}

/** The lists of a day whose entries can be undone. */
export const UNDOABLE = ['settlements', 'returns', 'additions', 'breakdowns'] as const;
