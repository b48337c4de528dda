import type { Move } from '#documents/day.js';
import type { DayFact, Outcome } from '#documents/event-data.js';
import type { Transfer } from '#documents/vehicles.js';
import { defined, unlessEmpty } from '../figures.js';
import { minus, plus } from '../tolerances.js';
import type { Day } from './day.js';
import type { Roster } from './roster.js';
import { changedFigures } from './tally.js';

type Source = NonNullable<Move['sources']>[number];

/** These tell of vehicles that have moved already, or never did. */
const REPORTS: DayFact['type'][] = [
  'VehiclesReturned',
  'ReserveBrokeDown',
  'VehiclesWithdrawn',
  'EntryUndone',
];

export function isReport({ type }: DayFact): boolean {
  return REPORTS.includes(type);
}

/** The reserve vehicles that these events tell a dispatcher to send or bring back: one move for each consumer. */
export function movesOf(
  before: Day,
  after: Day,
  facts: DayFact[],
  { consumers, fleet, zeros }: Roster,
): Move[] {
  const [was, now] = [before, after].map(({ allocation }) => allocation?.sent.toVector(consumers) ?? zeros);
  const [arriving, leaving] = [new Map<string, Transfer[]>(), new Map<string, Transfer[]>()];
  const file = (byConsumer: Map<string, Transfer[]>, id: string, transfer: Transfer): unknown =>
    (byConsumer.get(id) ?? byConsumer.set(id, []).get(id)!).push(transfer);
  for (const transfer of facts.flatMap(({ data }) => (data as Outcome).transfers ?? [])) {
    const { from, to } = transfer;
    if (to?.consumer !== undefined && from?.consumer === undefined) file(arriving, to.consumer, transfer);
    if (from?.consumer !== undefined && to?.consumer === undefined) file(leaving, from.consumer, transfer);
  }

  return Object.keys(changedFigures(consumers, was, now)).map((consumer) => {
    const at = consumers.index.get(consumer)!;
    const isSent = now[at] > was[at];
    const sources = unlessEmpty(sourcesOf((isSent ? arriving : leaving).get(consumer) ?? [], isSent));
    return defined({
      consumer,
      depot: fleet.consumers[at].depot,
      vehicles: isSent ? minus(now[at], was[at]) : -minus(was[at], now[at]),
      sources,
      from: sources?.every(({ from }) => from === sources[0].from) ? sources[0].from : undefined,
    });
  });
}

/** One for each depot or hirer. It has a `kind` if its vehicles share one. */
function sourcesOf(transfers: Transfer[], isSent: boolean): Source[] {
  const sources = new Map<string, Source>();
  for (const { vehicles, name, kind, hirer, from: left, to } of transfers) {
    const from = (isSent ? left : to)?.depot ?? hirer!;
    const earlier = sources.get(from) ?? { from, vehicles: 0, kind };
    const names = unlessEmpty([...(earlier.names ?? []), ...(name === undefined ? [] : [name])]);
    const shared = earlier.kind === kind ? kind : undefined;
    sources.set(from, defined({ from, vehicles: plus(earlier.vehicles, vehicles), kind: shared, names }));
  }
  return [...sources.values()];
}
