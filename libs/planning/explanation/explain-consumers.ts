import { figureOf, type Figures } from '#documents/values.js';
import { lotsInWords } from '#documents/vehicle-words.js';
import type { Day } from '#rules/day/day.js';
import type { ConsumerExplanation, DepotExplanation } from '#documents/explanation.js';
import { formatFigure as figure } from '#documents/format-figure.js';
import { sumById } from '#rules/figures.js';
import { poolsIn } from '#rules/ledgers/send-waiting.js';
import { placeWith } from '#rules/ledgers/transfers.js';
import { membersOf } from '#rules/sending/network.js';
import { exceeds, minus, plus } from '#rules/tolerances.js';
import { isClosedOn } from '#rules/calendar.js';
import { surplusAt, unmetIn, waitingDemandIn } from '#rules/ledgers/demand-ledger.js';
import type { Ledgers } from '#rules/ledgers/accounts.js';
import { holdingClause } from './explain-depots.js';
import { inSequence, namesOf, vehicles } from './wording.js';

/** A consumer that got reserve vehicles, and what the least useful of them saves. */
interface Rival {
  id: string;
  saves: number;
}

interface Case extends Pick<ConsumerExplanation, 'id' | 'request' | 'direct' | 'sent' | 'unmet'> {
  waiting: number;
  delivered: number;
  /** What has become of its settled demand, in words. */
  settlements: string[];
  /** The kind that it needs, if none of its depot's waiting vehicles can serve it. */
  lacks?: string;
  /** What one more vehicle would save there. */
  wouldSave: number;
  isClosed: boolean;
  isOverridden: boolean;
  /** Writes a figure of demand, with the fleet's unit. */
  amount: (demand: number) => string;
}

type Verdict = Pick<ConsumerExplanation, 'reason' | 'sentence'> & { outrankedBy?: string[] };

const MOST_RIVALS_LISTED = 10;

export function explainConsumers(
  day: Day,
  ledgers: Ledgers,
  depots: DepotExplanation[],
): ConsumerExplanation[] {
  const { fleet, network, guarantee } = ledgers.roster;
  const waitingDemand = waitingDemandIn(ledgers);
  const unmet = unmetIn(ledgers, waitingDemand);
  const canBeServed = reachIn(ledgers);
  const cameBack = sumById(
    (day.returns ?? []).flatMap(({ consumer, direct, vehicles }) =>
      direct ? [[consumer, vehicles] as const] : [],
    ),
  );
  const settlements = settlementsByConsumer(ledgers);
  const rivals = rivalsByDepot(ledgers);
  const amount = (demand: number): string => [figure(demand), fleet.demandUnit].join(' ').trimEnd();

  return fleet.consumers.map((consumer, index) => {
    const { id, depot, weight, reserveRate } = consumer;
    const [request, direct, sent] = [ledgers.requests[index], ledgers.direct[index], ledgers.sent[index]];
    const figures = { request, direct, sent, unmet: unmet[index] };
    const [waiting, delivered] = [waitingDemand[index], ledgers.delivered[index]];
    const wouldSave = weight * (network.whole ? Math.min(reserveRate, waiting) : reserveRate);
    const one = {
      id,
      ...figures,
      ...{ waiting, delivered, wouldSave },
      settlements: Object.entries(settlements.get(id) ?? {}).map(
        ([fate, demand]) => `${amount(demand)} ${fate}`,
      ),
      lacks: canBeServed(index) ? undefined : consumer.kind,
      amount,
      isClosed: isClosedOn(consumer, day.date),
      isOverridden: ledgers.overridden.has(index),
    };
    const at = network.depotOf[index];
    const {
      reason,
      sentence,
      outrankedBy = [],
    } = verdictIfServed(one) ??
    verdictIfShort(
      one,
      depots[at],
      rivals[at].filter((rival) => rival.id !== id),
    );

    const [lost, surplus] = [
      minus(guarantee.split.direct[index], direct + figureOf(cameBack, id)),
      surplusAt(ledgers, index),
    ];
    const [booked, carried] = [figureOf(day.bookings, id), figureOf(day.carried, id)];
    const known = Object.entries({ booked, 'carried in': carried }).flatMap(([how, part]) =>
      part > 0 ? `${amount(part)} ${how}` : [],
    );
    const lots =
      direct + sent > 0
        ? [true, false].flatMap((isDirect) => ledgers.lots.at(placeWith(ledgers, index, isDirect)))
        : [];
    const areOwn = lots.every((lot) => (lot.name ?? lot.hirer ?? lot.at.depot) === undefined);
    const remarks = [
      sentence,
      ...(known.length > 0 ? [`That includes ${inSequence(known)}.`] : []),
      ...(one.settlements.length > 0 && reason !== 'settled'
        ? [`It has had ${inSequence(one.settlements)}.`]
        : []),
      ...(areOwn ? [] : [`It has ${lotsInWords(lots, depot)}.`]),
      ...(lost > 0 ? [`It lost ${vehicles(lost)} of the morning's to a breakdown or a recall.`] : []),
      ...(surplus > 0 ? [`It no longer needs ${vehicles(surplus)} from the reserve.`] : []),
    ];
    const shortfall = weight * unmet[index];
    return {
      id,
      depot,
      ...figures,
      ...Object.fromEntries(
        Object.entries({ booked, carried, delivered, settled: ledgers.settled[index], surplus }).filter(
          ([, part]) => part > 0,
        ),
      ),
      ...(waiting !== unmet[index] && { waiting }),
      shortfall,
      reason,
      sentence: remarks.join(' '),
      outrankedBy,
    };
  });
}

function settlementsByConsumer({ settlements }: Ledgers): Map<string, Figures> {
  const fates = new Map<string, Figures>();
  for (const { consumer, as, to, demand } of settlements) {
    const [own, fate] = [fates.get(consumer) ?? {}, as === 'carried' ? `put off to ${to}` : as];
    fates.set(consumer, { ...own, [fate]: plus(figureOf(own, fate), demand) });
  }
  return fates;
}

/** Whether any vehicle that waits at a consumer's depot is of a kind that can serve it. */
function reachIn(ledgers: Ledgers): (consumer: number) => boolean {
  const { network, links } = ledgers.roster.pools;
  const { waiting } = poolsIn(ledgers);
  const reached = new Set(links.filter(({ from, local }) => local && waiting[from] > 0).map(({ to }) => to));
  return (consumer) => waiting[network.depotOf[consumer]] > 0 || reached.has(network.depotOf[consumer]);
}

function verdictIfServed(one: Case): Verdict | undefined {
  const { id, request, direct, sent, unmet, waiting, delivered, settlements, isClosed, amount } = one;
  if (request === 0 && isClosed) return { reason: 'closed', sentence: `${id} is closed on this day.` };
  if (request === 0) return { reason: 'no-request', sentence: `${id} asked for nothing.` };
  if (waiting > 0) return undefined;
  const asked = `${id} asked for ${amount(request)}`;
  if (unmet > 0 || (settlements.length > 0 && direct + sent + delivered === 0))
    return { reason: 'settled', sentence: `${asked}, and has had ${inSequence(settlements)}.` };
  if (delivered > 0) {
    const rest = direct + sent > 0 ? `, and has ${vehicles(direct + sent)} now` : '';
    return { reason: 'delivered', sentence: `${asked}, has had ${amount(delivered)} delivered${rest}.` };
  }
  if (sent === 0) {
    const sentence = `${asked}, which the ${vehicles(direct)} sent in the morning covered.`;
    return { reason: 'covered-in-the-morning', sentence };
  }
  const sentence = `${asked}, and is covered by ${vehicles(sent)} from the reserve and ${figure(direct)} sent in the morning.`;
  return { reason: 'covered-by-reserve', sentence };
}

function verdictIfShort(one: Case, depot: DepotExplanation, rivals: Rival[]): Verdict {
  const { id, sent, wouldSave, amount } = one;
  const short = `${id} asked for ${amount(one.request)} and is short by ${amount(one.unmet)}`;
  if (one.isOverridden) {
    const sentence = `${short}: a dispatcher has set it to ${vehicles(sent)} from the reserve, until the override is lifted.`;
    return { reason: 'overridden', sentence };
  }
  if (wouldSave === 0)
    return { reason: 'reserve-cannot-help', sentence: `${short}: a vehicle sent late serves nothing there.` };
  if (one.lacks !== undefined && depot.unused > 0)
    return {
      reason: 'no-such-kind',
      sentence: `${short}: no vehicle that waits at depot ${depot.id} can serve as a ${one.lacks}.`,
    };
  if (depot.held)
    return { reason: 'held-for-later', sentence: `${short}: depot ${depot.id} is ${holdingClause(depot)}.` };
  if (depot.unused > 0)
    return {
      reason: 'not-yet-sent',
      sentence: `${short}, while depot ${depot.id} still holds ${vehicles(depot.unused)}.`,
    };

  const ahead = rivals
    .filter(({ saves }) => !exceeds(wouldSave, saves))
    .slice(0, MOST_RIVALS_LISTED)
    .map((rival) => rival.id);
  if (ahead.length > 0) {
    const sentence = `${short}: depot ${depot.id} served ${namesOf(ahead)} first, where a vehicle saves at least as much as the ${figure(wouldSave)} that it would save at ${id}.`;
    return { reason: 'outranked', outrankedBy: ahead, sentence };
  }
  return { reason: 'depot-empty', sentence: `${short}: depot ${depot.id} ${whyEmpty(one, depot, rivals)}.` };
}

function whyEmpty({ id, sent }: Case, { lent }: DepotExplanation, rivals: Rival[]): string {
  if (rivals.length > 0)
    return `is empty, having already sent vehicles to ${namesOf(rivals.map((rival) => rival.id))}`;
  if (lent) return `is empty, having lent ${vehicles(lent)}`;
  return sent > 0
    ? `is empty, having sent ${id} its whole reserve of ${vehicles(sent)}`
    : 'had no vehicle to send';
}

/** The strongest few in each depot: one more than is listed, since a consumer is no rival of itself. */
function rivalsByDepot(ledgers: Ledgers): Rival[][] {
  const { fleet, network } = ledgers.roster;
  const unmetWithout = unmetIn({ ...ledgers, sent: ledgers.sent.map((count) => Math.max(0, count - 1)) });
  const rivalAt = (index: number): Rival => {
    const { id, weight, reserveRate } = fleet.consumers[index];
    const serves =
      network.whole || unmetWithout[index] === 0 ? Math.min(reserveRate, unmetWithout[index]) : reserveRate;
    return { id, saves: weight * serves };
  };
  return fleet.depots.map((_, depot) =>
    Array.from(membersOf(network, depot))
      .filter((index) => ledgers.sent[index] > 0)
      .map(rivalAt)
      .sort((first, second) => second.saves - first.saves)
      .slice(0, MOST_RIVALS_LISTED + 1),
  );
}
