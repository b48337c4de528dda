import type { ConsumerExplanation, DepotExplanation, Explanation } from '#documents/explanation.js';
import { formatFigure as figure } from '#documents/format-figure.js';
import { unmetOf } from '#solver/allocate.js';
import { membersOf } from '#solver/model.js';
import {
  exceeds,
  sendFrom,
  sentByDepot,
  standingOf,
  unusedReserveOf,
  type Situation,
  type Standing,
} from './allocate-requests.js';

/** A consumer that got reserve vehicles, and what the least useful of them saves. */
interface Rival {
  index: number;
  id: string;
  saves: number;
}

type Verdict = Pick<ConsumerExplanation, 'reason' | 'sentence'> & { outrankedBy?: string[] };

const MOST_RIVALS_LISTED = 10;
const MOST_RIVALS_IN_SENTENCE = 3;
const LIST = new Intl.ListFormat('en');

/** Why each consumer got what it did, and what one more vehicle at each depot would have saved. */
export function explainAllocation(situation: Situation): Explanation {
  const standing = standingOf(situation);
  const { network, split, requests, sent } = standing;
  const unmet = unmetOf(network, split.direct, sent, requests);
  const unused = unusedReserveOf(standing);
  const rivals = rivalsByDepot(situation, standing);

  const consumers = situation.fleet.consumers.map(({ id, depot, weight, reserveRate }, index) => {
    const at = network.depotOf[index];
    const figures = {
      request: requests[index],
      direct: split.direct[index],
      sent: sent[index],
      unmet: unmet[index],
    };
    const wouldSave = weight * (network.whole ? Math.min(reserveRate, unmet[index]) : reserveRate);
    const others = rivals[at].filter((rival) => rival.index !== index);
    const { outrankedBy = [], ...verdict } =
      verdictIfServed(id, figures) ??
      verdictIfShort({ id, depot, ...figures }, wouldSave, unused[at], others);
    return { id, depot, ...figures, shortfall: weight * unmet[index], ...verdict, outrankedBy };
  });
  return {
    shortfall: consumers.reduce((sum, { shortfall }) => sum + shortfall, 0),
    consumers,
    depots: explainDepots(situation, standing),
  };
}

function verdictIfServed(
  id: string,
  { request, direct, sent, unmet }: Pick<ConsumerExplanation, 'request' | 'direct' | 'sent' | 'unmet'>,
): Verdict | undefined {
  if (request === 0) return { reason: 'no-request', sentence: `${id} asked for nothing.` };
  if (unmet > 0) return undefined;
  const asked = `${id} asked for ${figure(request)}`;
  if (sent === 0) {
    const sentence = `${asked}, which the ${vehicles(direct)} sent in the morning covered.`;
    return { reason: 'covered-in-the-morning', sentence };
  }
  const sentence = `${asked}, and is covered by ${vehicles(sent)} from the reserve and ${figure(direct)} sent in the morning.`;
  return { reason: 'covered-by-reserve', sentence };
}

function verdictIfShort(
  {
    id,
    depot,
    request,
    sent,
    unmet,
  }: Pick<ConsumerExplanation, 'id' | 'depot' | 'request' | 'sent' | 'unmet'>,
  wouldSave: number,
  unused: number,
  rivals: Rival[],
): Verdict {
  const short = `${id} asked for ${figure(request)} and is short by ${figure(unmet)}`;
  if (wouldSave === 0) {
    return { reason: 'reserve-cannot-help', sentence: `${short}: a vehicle sent late serves nothing there.` };
  }
  if (unused > 0) {
    return {
      reason: 'not-yet-sent',
      sentence: `${short}, while depot ${depot} still holds ${vehicles(unused)}.`,
    };
  }
  const ahead = rivals.filter(({ saves }) => !exceeds(wouldSave, saves)).slice(0, MOST_RIVALS_LISTED);
  if (ahead.length > 0) {
    const sentence = `${short}: depot ${depot} served ${namesOf(ahead)} first, where a vehicle saves at least as much as the ${figure(wouldSave)} that it would save at ${id}.`;
    return { reason: 'outranked', outrankedBy: ahead.map((rival) => rival.id), sentence };
  }
  const cause =
    rivals.length > 0
      ? `is empty, having already sent vehicles to ${namesOf(rivals)}`
      : sent > 0
        ? `is empty, having sent ${id} its whole reserve of ${vehicles(sent)}`
        : 'had no vehicle to send';
  return { reason: 'depot-empty', sentence: `${short}: depot ${depot} ${cause}.` };
}

/** The strongest few in each depot: one more than is listed, since a consumer is no rival of itself. */
function rivalsByDepot({ fleet }: Situation, { network, split, requests, sent }: Standing): Rival[][] {
  const oneFewer = sent.map((count) => Math.max(0, count - 1));
  const unmetWithout = unmetOf(network, split.direct, oneFewer, requests);
  const rivalAt = (index: number): Rival => {
    const { id, weight, reserveRate } = fleet.consumers[index];
    const serves =
      network.whole || unmetWithout[index] === 0 ? Math.min(reserveRate, unmetWithout[index]) : reserveRate;
    return { index, id, saves: weight * serves };
  };
  return fleet.depots.map((_, depot) =>
    Array.from(membersOf(network, depot))
      .filter((index) => sent[index] > 0)
      .map(rivalAt)
      .sort((first, second) => second.saves - first.saves)
      .slice(0, MOST_RIVALS_LISTED + 1),
  );
}

function explainDepots({ fleet }: Situation, standing: Standing): DepotExplanation[] {
  const [gone, unused] = [sentByDepot(standing), unusedReserveOf(standing)];
  const asItIs = shortfallByDepot(standing, unused);
  const withOneMore = shortfallByDepot(
    standing,
    unused.map((left) => left + 1),
  );
  return fleet.depots.map(({ id }, at) => {
    const reserve = standing.split.reserve[at];
    const brokenDown = reserve - standing.usable[at];
    const saves = Math.max(0, asItIs[at] - withOneMore[at]);
    const broken = brokenDown > 0 ? `, lost ${figure(brokenDown)} to breakdowns` : '';
    const sentence =
      `Depot ${id} held ${vehicles(reserve)}${broken} and sent ${figure(gone[at])}. ` +
      `One more would have saved ${saves > 0 ? `${figure(saves)} of shortfall` : 'nothing'}.`;
    return {
      id,
      reserve,
      brokenDown,
      sent: gone[at],
      unused: unused[at],
      oneMoreVehicleSaves: saves,
      sentence,
    };
  });
}

function shortfallByDepot(standing: Standing, stillToSend: Float64Array): Float64Array {
  const { network, split, requests, sent } = standing;
  const inAll = sendFrom(standing, stillToSend).map((more, consumer) => sent[consumer] + more);
  const shortfalls = new Float64Array(stillToSend.length);
  unmetOf(network, split.direct, inAll, requests).forEach((unmet, consumer) => {
    shortfalls[network.depotOf[consumer]] += network.weight[consumer] * unmet;
  });
  return shortfalls;
}

function vehicles(count: number): string {
  return `${figure(count)} ${count === 1 ? 'vehicle' : 'vehicles'}`;
}

function namesOf(rivals: Rival[]): string {
  const names = rivals.slice(0, MOST_RIVALS_IN_SENTENCE).map(({ id }) => id);
  return LIST.format(rivals.length > names.length ? [...names, 'others'] : names);
}
