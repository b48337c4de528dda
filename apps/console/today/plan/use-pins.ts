import { useState } from 'react';
import { Refusal, type Issue } from '../../api/refusal.js';
import type { PlanningOptions } from '../../api/schema.js';
import { readCells, type TypedCells } from '../../text/typed-figure.js';

export type PinKind = 'direct' | 'reserve';

export interface Pins {
  typed: Record<PinKind, TypedCells>;
  count: number;
  issues: Issue[];
  set: (kind: PinKind, id: string, typed: string) => void;
  clear: () => void;
  /** Throws if a pin is not a number. */
  read: () => PlanningOptions['pinned'];
}

const NONE: Pins['typed'] = { direct: new Map(), reserve: new Map() };

export function usePins(): Pins {
  const [typed, setTyped] = useState(NONE);
  const direct = readCells('pinned.direct', typed.direct);
  const reserve = readCells('pinned.reserve', typed.reserve);
  const issues = [...direct.issues, ...reserve.issues];
  const count = Object.keys(direct.figures).length + Object.keys(reserve.figures).length;
  return {
    typed,
    count,
    issues,
    set: (kind, id, text) => setTyped({ ...typed, [kind]: new Map(typed[kind]).set(id, text) }),
    clear: () => setTyped(NONE),
    read: () => {
      if (issues.length > 0) throw Refusal.of(issues[0]);
      return count > 0 ? { direct: direct.figures, reserve: reserve.figures } : undefined;
    },
  };
}
