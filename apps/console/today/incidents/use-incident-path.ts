import { usePlace } from '../../shell/paths.js';

export type IncidentName =
  | 'breakdown'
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
}

/** An incident's dialog has an address, over whichever view is open. With no name, the path closes it. */
export function useIncidentPath(): (name: IncidentName | undefined, prefill?: Prefill) => string {
  const { query, pathWith } = usePlace();
  return (name, { of, to, figure } = {}) => pathWith({ query: { ...query, do: name, of, to, figure } });
}
