import type { Consumer, Fleet } from '#documents/fleet.js';
import type { Plan } from '#documents/plan.js';
import type { Figures } from '#documents/values.js';
import type { Hirer, Placement } from '#documents/vehicles.js';
import { Program, type Term } from './program.js';

type Source = Placement & { terms?: Hirer };

/** The least shortfall plus costs, from the fleet's document and the plan's placements alone. */
export function allocationProgram(fleet: Fleet, plan: Plan, requests: Figures): Program {
  const program = new Program();
  const sources = sourcesOf(fleet, plan);
  const leaving = sources.map((): Term[] => []);
  for (const consumer of fleet.consumers) {
    const arriving = sources.flatMap((source, at): Term[] => {
      const cost = costOf(fleet, source, consumer);
      if (cost === undefined) return [];
      const column = program.addColumn(cost, fleet.units === 'whole');
      leaving[at].push([column, 1]);
      return [[column, consumer.reserveRate]];
    });
    const need = (requests[consumer.id] ?? 0) - consumer.directRate * plan.direct[consumer.id];
    program.addRow([...arriving, [program.addColumn(consumer.weight), 1]], need);
  }
  leaving.forEach((terms, at) => terms.length > 0 && program.addRow(terms, 0, sources[at].vehicles));
  return program;
}

function sourcesOf({ hire = [] }: Fleet, { placements, reserve, hired = [] }: Plan): Source[] {
  const held =
    placements?.filter(({ depot }) => depot) ??
    Object.entries(reserve).map(([depot, vehicles]) => ({ depot, vehicles }));
  const leftOf = ({ id, limit = Infinity }: Hirer): number =>
    hired.reduce((left, { from, vehicles }) => (from === id ? left - vehicles : left), limit);
  return [...held, ...hire.map((terms) => ({ terms, kind: terms.kind, vehicles: leftOf(terms) }))];
}

/** Undefined if the source cannot serve the consumer. */
function costOf(fleet: Fleet, source: Source, consumer: Consumer): number | undefined {
  const { kind } = source;
  const standIn =
    kind && consumer.kind && kind !== consumer.kind
      ? fleet.kinds!.find(({ id }) => id === kind)!.standsInFor?.[consumer.kind]
      : 0;
  const journey = journeyCost(fleet, source, consumer.depot);
  return journey === undefined || standIn === undefined ? undefined : journey + standIn;
}

function journeyCost(
  { depots }: Fleet,
  { depot, terms, from, hirer }: Source,
  to: string,
): number | undefined {
  if (terms) return (terms.depots?.includes(to) ?? true) ? terms.cost : undefined;
  if (depot === to) return 0;
  // A borrowed or hired vehicle is not lent on.
  return (from ?? hirer) ? undefined : depots.find(({ id }) => id === depot)?.lendsTo?.[to];
}
