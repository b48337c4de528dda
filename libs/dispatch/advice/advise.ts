import type { AdviceItem } from '#documents/advice.js';
import type { Fleet } from '#documents/fleet.js';
import { formatFigure as figure } from '#documents/format-figure.js';
import { sumOf } from '#documents/values.js';
import { vehiclesOf } from '#documents/vehicle-words.js';
import type { Context } from '#rules/day/commands.js';
import { calledAt, isHolding, isUnderWay, type Day } from '#rules/day/day.js';
import type { Ledgers } from '#rules/ledgers/accounts.js';
import { openAt, waitingAt, waitingDemandIn } from '#rules/ledgers/demand-ledger.js';
import { ledgersOf } from '#rules/ledgers/ledgers.js';
import { sumByDepot } from '#rules/sending/network.js';
import { exceeds, minus, roundDown, roundUp } from '#rules/tolerances.js';
import { consumerName, depotName, instructionsFor } from '../days/instructions.js';
import { loansByHand, roomAt } from './loans-by-hand.js';
import { Trial } from './trial.js';

const MOST_OF_A_KIND = 2;

/**
 * What would lower the day's shortfall by more than it costs. Each item is found by trying its commands on the
 * engine, so what it promises is what happens. It yields after each trial, with undefined for one that did not pay.
 */
export function* adviceOn(
  day: Day,
  context: Context & { position: number },
): Generator<AdviceItem | undefined> {
  if (!day.plan || !day.requests || day.status === 'closed') return;
  const { fleet } = context;
  const untouched = new Trial(day, context);
  const offer = (
    kind: AdviceItem['kind'],
    trial: Trial,
    opening: string,
    rival: Trial = untouched,
  ): AdviceItem | undefined => {
    const { saves, costs } = trial;
    const pays =
      saves >= 0 && exceeds(saves + rival.costs - Math.min(0, costs), rival.saves + Math.max(0, costs));
    if (!pays) return undefined;
    const price = costs > 0 ? `, at a cost of ${figure(costs)}` : '';
    const gains = [
      saves > 0 && `lowers the shortfall by ${figure(saves)}${price}`,
      costs < 0 && `saves ${figure(-costs)} of costs`,
    ];
    const parts = [
      `${opening}.`,
      instructionsFor(trial.moves, context.fleet),
      `That ${gains.filter(Boolean).join(', and ')}.`,
    ];
    return trial.toItem(kind, parts.filter(Boolean).join(' '));
  };

  const allocated = untouched.followedBy({ type: 'Allocate' });
  yield isHolding(day)
    ? offer('release', allocated, 'Release what is held for later calls')
    : offer('allocate', allocated, 'Allocate now');
  const hasIdleLoans = [day.allocation?.loans, day.allocation?.hired].some((pairs) => pairs?.length);
  if (day.allocation?.surplus || hasIdleLoans) {
    const rebalanced = untouched.followedBy({ type: 'Rebalance', reason: 'As advised.' });
    yield offer(
      'rebalance',
      rebalanced,
      `Rebalance${surplusOf(day, fleet)}`,
      isHolding(day) ? untouched : allocated,
    );
  }
  for (const { from, to, kind, vehicles, trial } of loansByHand(untouched, allocated))
    yield offer(
      'lend',
      trial,
      `Lend ${vehiclesOf({ vehicles, kind })} from ${depotName(from, fleet)} to ${depotName(to, fleet)}`,
      allocated,
    );

  const thenSending = (change: Parameters<Trial['followedBy']>[0]): Trial =>
    untouched.followedBy(change).followedBy({ type: 'Allocate' });
  const ledgers = ledgersOf(day, fleet);
  for (const at of [...ledgers.overridden]
    .filter((one) => waitingAt(ledgers, one) > 0)
    .slice(0, MOST_OF_A_KIND)) {
    const consumer = ledgers.roster.consumers.ids[at];
    yield offer(
      'lift',
      thenSending({ type: 'LiftOverride', consumer }),
      `Lift the override on ${consumerName(consumer, fleet)}`,
      allocated,
    );
  }
  for (const { consumer, vehicles } of idleDirect(day, ledgers, ledgersOf(allocated.day, fleet))) {
    const trial = thenSending({ type: 'Recall', consumer, vehicles, direct: true, reason: 'As advised.' });
    yield offer(
      'recall',
      trial,
      `Call ${vehiclesOf({ vehicles })} back from ${consumerName(consumer, fleet)}, which has more than it has asked for so far`,
      allocated,
    );
  }
}

function surplusOf({ allocation }: Day, fleet: Fleet): string {
  const spare = Object.entries(allocation?.surplus ?? {}).filter(([, vehicles]) => vehicles > 0);
  if (spare.length === 0) return '';
  const where = spare.length === 1 ? consumerName(spare[0][0], fleet) : `${spare.length} consumers`;
  return `: ${vehiclesOf({ vehicles: sumOf(Object.fromEntries(spare)) })} no longer needed at ${where}`;
}

/** Direct vehicles that others at their depot still wait for. A consumer that has yet to call may well need its own. */
function idleDirect(
  day: Day,
  ledgers: Ledgers,
  allocated: Ledgers,
): { consumer: string; vehicles: number }[] {
  const { network, consumers } = ledgers.roster;
  const { whole, directRate, reserveRate, depotOf } = network;
  const loads = waitingDemandIn(allocated).map((demand, at) =>
    reserveRate[at] > 0 ? demand / reserveRate[at] : 0,
  );
  const wanted = sumByDepot(network, whole ? loads.map(roundUp) : loads);
  const idle = consumers.ids.flatMap((consumer, at) => {
    if (wanted[depotOf[at]] === 0 || ledgers.direct[at] === 0 || !isUnderWay(day)) return [];
    const total = day.requests!.get(consumer);
    if (total === undefined || (total > 0 && calledAt(day, consumer, total) === 0)) return [];
    const spare = minus(ledgers.direct[at], openAt(ledgers, at) / directRate[at]);
    const vehicles = Math.min(
      whole ? roundDown(spare) : spare,
      wanted[depotOf[at]],
      roomAt(ledgers, depotOf[at]),
    );
    return vehicles > 0 ? { consumer, vehicles } : [];
  });
  return idle.sort((first, second) => second.vehicles - first.vehicles).slice(0, MOST_OF_A_KIND);
}
