import type { DepotExplanation } from '#documents/explanation.js';
import { formatFigure as figure } from '#documents/format-figure.js';
import type { Day } from '#rules/day/day.js';
import { unmetIn } from '#rules/ledgers/demand-ledger.js';
import type { Ledgers } from '#rules/ledgers/accounts.js';
import { boardOf } from '#rules/ledgers/send-waiting.js';
import { loansByDepot, waitingIn } from '#rules/ledgers/vehicle-ledger.js';
import { sumByDepot } from '#rules/sending/network.js';
import { send } from '#rules/sending/send.js';
import { minus } from '#rules/tolerances.js';
import { inSequence, namesOf, vehicles } from './wording.js';

/** The consumers that a depot's held vehicles are most likely to go to, by index. */
export type HeldFor = (depot: number) => number[];

export function explainDepots(day: Day, ledgers: Ledgers, heldFor?: HeldFor): DepotExplanation[] {
  const { roster, gained, away } = ledgers;
  const [gone, unused] = [sumByDepot(roster.network, ledgers.sent), waitingIn(ledgers)];
  const { lent, borrowed } = loansByDepot(roster, ledgers.loans);
  const asItIs = shortfallByDepot(ledgers, unused);
  const withOneMore = shortfallByDepot(
    ledgers,
    unused.map((left) => left + 1),
  );
  const { releaseAt } = roster.fleet;

  return roster.depots.ids.map((id, at) => {
    const reserve = roster.planned.reserve[at];
    const held = day.allocation?.held?.get(id) ?? 0;
    const moved = Object.entries({
      added: minus(gained[at], reserve),
      borrowed: borrowed[at],
      lent: lent[at],
      held,
    });
    const figures: Omit<DepotExplanation, 'sentence'> = {
      id,
      reserve,
      brokenDown: away[at],
      ...Object.fromEntries(moved.filter(([, count]) => count > 0)),
      ...(held > 0 && heldFor && { heldFor: heldFor(at).map((consumer) => roster.consumers.ids[consumer]) }),
      ...(held > 0 && releaseAt && { heldUntil: releaseAt }),
      sent: gone[at],
      unused: unused[at],
      oneMoreVehicleSaves: Math.max(0, asItIs[at] - withOneMore[at]),
    };
    return { ...figures, sentence: sentenceFor(figures) };
  });
}

/** For whom and how long a depot keeps vehicles from those who wait. */
export function holdingClause({ held = 0, heldFor = [], heldUntil }: Partial<DepotExplanation>): string {
  const whom = heldFor.length > 0 ? `later calls, most likely from ${namesOf(heldFor)}` : 'later calls';
  const until = heldUntil
    ? `until ${heldUntil} at the latest`
    : 'until they are no longer expected or a dispatcher allocates';
  return `keeping ${vehicles(held)} for ${whom}, ${until}`;
}

function sentenceFor(depot: Omit<DepotExplanation, 'sentence'>): string {
  const { id, reserve, added, borrowed, lent, brokenDown, sent, held, oneMoreVehicleSaves: saves } = depot;
  const story = [
    `held ${vehicles(reserve)}`,
    ...(added ? [`gained ${figure(added)}`] : []),
    ...(borrowed ? [`borrowed ${figure(borrowed)}`] : []),
    ...(lent ? [`lent ${figure(lent)}`] : []),
    ...(brokenDown ? [`lost ${figure(brokenDown)} to breakdowns`] : []),
    `sent ${figure(sent)}`,
  ];
  const holding = held ? ` It is ${holdingClause(depot)}.` : '';
  return `Depot ${id} ${inSequence(story)}.${holding} One more would have saved ${saves > 0 ? `${figure(saves)} of shortfall` : 'nothing'}.`;
}

/** If each depot sent these vehicles to its own consumers. */
function shortfallByDepot(ledgers: Ledgers, stillToSend: Float64Array): Float64Array {
  const { network } = ledgers.roster;
  const board = { ...boardOf(ledgers), network, links: [], firstHirer: undefined, waiting: stillToSend };
  const inAll = send(board).more.map((more, at) => ledgers.sent[at] + more);
  return sumByDepot(
    network,
    unmetIn({ ...ledgers, sent: inAll }).map((unmet, at) => network.weight[at] * unmet),
  );
}
