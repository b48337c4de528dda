import type { ReactNode } from 'react';
import { usePlace } from '../../shell/paths.js';
import { useSession } from '../../shell/session.js';
import { Menu, type MenuEntry } from '../../ui/menu.js';
import type { ConsumerOutcome, DayInFleet, DepotOutcome } from '../use-day.js';
import { INCIDENTS } from './incidents.js';
import { useIncidentPath, type IncidentName } from './use-incident-path.js';

const OF_A_CONSUMER: IncidentName[] = [
  'correction',
  'settle',
  'override',
  'lift',
  'recall',
  'direct-recall',
  'direct-breakdown',
  'return',
  'direct-return',
];
const BEFORE_A_PLAN: IncidentName[] = ['booking', 'take-out'];

/** Gives a menu's entries for those of the incidents that the day and the key allow. */
function useEntries({ day }: DayInFleet): (names: (IncidentName | false)[], of?: string) => MenuEntry[] {
  const { mayDispatch } = useSession();
  const pathTo = useIncidentPath();
  const isAllowed = (name: IncidentName): boolean =>
    mayDispatch &&
    (day.plan !== null || BEFORE_A_PLAN.includes(name)) &&
    (name === 'correction' || (name === 'reopen') === (day.status === 'closed'));
  return (names, of) =>
    names.map((name) => name && isAllowed(name) && [INCIDENTS[name].title, pathTo(name, { of })]);
}

export function DayMenu(props: DayInFleet): ReactNode {
  const { day, fleet } = props;
  const entries = useEntries(props)([
    'booking',
    'breakdown',
    'direct-breakdown',
    'take-out',
    'addition',
    fleet.depots.length > 1 && 'loan',
    'recall',
    'direct-recall',
    'override',
    Object.keys(day.overrides ?? {}).length > 0 && 'lift',
    'correction',
    'settle',
    'new-consumer',
    'close',
    'reopen',
  ]);
  return entries.some(Boolean) && <Menu label="Record…" className="opens" entries={entries} />;
}

export function ConsumerMenu(props: DayInFleet & { consumer: ConsumerOutcome }): ReactNode {
  const { day, words, consumer } = props;
  const { id } = consumer;
  const { pathWith } = usePlace();
  const fitting = OF_A_CONSUMER.filter((name) => INCIDENTS[name].fits?.(consumer, day) ?? true);
  const entries = useEntries(props)(fitting, id);
  const follow: MenuEntry = [
    'Follow it through the day',
    pathWith({ view: 'timeline', query: { consumer: id } }),
  ];
  return <RowMenu name={words.consumer(id)} entries={[...entries, follow]} />;
}

export function DepotMenu(props: DayInFleet & { depot: DepotOutcome }): ReactNode {
  const { fleet, words, depot } = props;
  const hasSome = depot.unused > 0;
  const entries = useEntries(props)(
    [hasSome && 'breakdown', hasSome && 'take-out', 'addition', hasSome && fleet.depots.length > 1 && 'loan'],
    depot.id,
  );
  return entries.some(Boolean) && <RowMenu name={words.depot(depot.id)} entries={entries} />;
}

export function RowMenu({ name, entries }: { name: string; entries: MenuEntry[] }): ReactNode {
  return <Menu label="•••" title={`Actions for ${name}`} className="quiet dots" entries={entries} />;
}
