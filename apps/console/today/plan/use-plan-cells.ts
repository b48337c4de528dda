import type { PlanningOptions } from '#client/schema.js';
import { Refusal, type Issue } from '../../api/refusal.js';
import { entryOf, type Figures } from '../../text/figures.js';
import { byId, type Named } from '../../text/names.js';
import { readCells } from '../../text/typed-figure.js';
import { Shelf, useShelf } from '../../ui/shelf.js';
import { carry } from '../carry-ids.js';
import type { DayInFleet } from '../use-day.js';

const COLUMNS = ['direct', 'reserve', 'min', 'max'] as const;
export type PlanColumn = (typeof COLUMNS)[number];

/** The ids are those of that version of the fleet. */
type Typed = Partial<Record<PlanColumn, [id: string, text: string][]>> & { version?: number };

const shelf = new Shelf<Typed>(sessionStorage, 'holdback-plan/');

/** The numbers and ranges that a dispatcher types beside a plan. */
export interface PlanCells {
  typed: Record<PlanColumn, Map<string, string>>;
  figures: Record<PlanColumn, Figures>;
  issues: Issue[];
  count: number;
  set: (column: PlanColumn, id: string, text: string) => void;
  clear: () => void;
  /** Throws if a cell is not a number. */
  read: () => Pick<PlanningOptions, 'pinned' | 'ranges'>;
}

export function usePlanCells({ day, latest, renames }: DayInFleet): PlanCells {
  const name = `${day.fleet}/${day.date}`;
  const stored = useShelf(shelf).get(name) ?? {};
  const { version } = latest;
  const typed = byColumn((column) => {
    const cells = stored[column] ?? [];
    if (stored.version === version) return new Map(cells);
    const isOfDepots = column === 'reserve';
    const passage = { renames: isOfDepots ? [] : renames, from: stored.version ?? version, to: version };
    // A cell that no row shows could not be emptied.
    const rows = byId<Named>(isOfDepots ? latest.depots : latest.consumers);
    return new Map(carry(cells, passage, (kept) => kept).filter(([id]) => rows.has(id)));
  });
  const read = byColumn((column) => readCells(column, typed[column]));
  const figures = byColumn((column) => read[column].figures);
  const issues = COLUMNS.flatMap((column) => read[column].issues);
  const { direct, reserve, min, max } = figures;
  const pins = Object.keys(direct).length + Object.keys(reserve).length;
  const ranges = Object.keys({ ...min, ...max }).map(
    (id) => [id, { min: entryOf(min, id), max: entryOf(max, id) }] as const,
  );
  return {
    typed,
    figures,
    issues,
    count: pins + ranges.length,
    set: (column, id, text) => {
      typed[column].set(id, text);
      shelf.set(name, { ...byColumn((each) => [...typed[each]]), version });
    },
    clear: () => shelf.set(name, undefined),
    read: () => {
      if (issues.length > 0) throw Refusal.of(issues[0]);
      return {
        ...(pins > 0 && { pinned: { direct, reserve } }),
        ...(ranges.length > 0 && { ranges: Object.fromEntries(ranges) }),
      };
    },
  };
}

function byColumn<Value>(valueOf: (column: PlanColumn) => Value): Record<PlanColumn, Value> {
  return Object.fromEntries(COLUMNS.map((column) => [column, valueOf(column)])) as Record<PlanColumn, Value>;
}
