import type { ReactNode } from 'react';
import { pathOf } from '../../shell/paths.js';
import { useSession } from '../../shell/session.js';
import type { MenuEntry } from '../../ui/menu.js';
import { RowMenu } from '../incidents/menus.js';
import { useIncidentPath, type IncidentName } from '../incidents/use-incident-path.js';
import type { DayInFleet } from '../use-day.js';
import { labelOf, type BoardEntry } from './use-board.js';

/** What can be done with a vehicle where it is. */
export function VehicleMenu({ day, fleet, entry }: DayInFleet & { entry: BoardEntry }): ReactNode {
  const pathTo = useIncidentPath();
  const isOpen = useSession().mayDispatch && day.status !== 'closed';
  const { name, kind, state, depot, consumer, direct, breakdown, absence } = entry;
  const offer = (label: string, incident: IncidentName, of?: string): MenuEntry =>
    isOpen && [label, pathTo(incident, { of, vehicle: name, kind })];
  const isPlanned = day.plan !== null;
  const entries: Record<BoardEntry['state'], MenuEntry[]> = {
    waiting: [
      offer('Take it out', 'take-out', depot),
      isPlanned && fleet.depots.length > 1 && offer('Lend it', 'loan', depot),
    ],
    out: [
      offer('It is back, with details', direct ? 'direct-return' : 'return', consumer),
      offer('Call it back', direct ? 'direct-recall' : 'recall', consumer),
      offer('It broke down', direct ? 'direct-breakdown' : 'reserve-breakdown', consumer),
    ],
    away: [
      isPlanned && absence === undefined && offer('It can work today', 'addition', depot),
      isOpen &&
        breakdown !== undefined && [
          'That was a mistake',
          pathTo('undo', { of: 'breakdowns', figure: breakdown }),
        ],
      absence !== undefined && ['See its absence', pathOf(fleet.id, 'ahead', { view: 'away' })],
    ],
  };
  const all: MenuEntry[] = [
    ...entries[state],
    isPlanned && name !== undefined && state !== 'away' && offer('Swap it with another', 'swap'),
    name !== undefined && ['Follow it in the log', pathOf(fleet.id, 'audit', { query: { vehicle: name } })],
  ];
  return all.some(Boolean) && <RowMenu name={labelOf(entry)} entries={all} />;
}
