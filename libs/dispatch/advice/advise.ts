import type { AdviceItem } from '#documents/advice.js';
import { formatFigure as figure } from '#documents/format-figure.js';
import type { Context } from '#rules/day/commands.js';
import { isHolding, type Day } from '#rules/day/day.js';
import { exceeds } from '#rules/tolerances.js';
import { instructionsFor, vehiclesOf } from '../days/instructions.js';
import { loansByHand } from './loans-by-hand.js';
import { Trial } from './trial.js';

/**
 * What would lower the day's shortfall by more than it costs. Each item is found by trying its commands on the
 * engine, so what it promises is what happens. It yields after each trial, with undefined for one that did not pay.
 */
export function* adviceOn(
  day: Day,
  context: Context & { position: number },
): Generator<AdviceItem | undefined> {
  if (!day.plan || !day.requests || day.status === 'closed') return;
  const untouched = new Trial(day, context);
  const offer = (trial: Trial, opening: string, rival: Trial = untouched): AdviceItem | undefined => {
    const { saves, costs } = trial;
    const pays =
      saves >= 0 && exceeds(saves + rival.costs - Math.min(0, costs), rival.saves + Math.max(0, costs));
    if (!pays) return undefined;
    const price = costs > 0 ? `, at a cost of ${figure(costs)}` : '';
    const gains = [
      saves > 0 && `lowers the shortfall by ${figure(saves)}${price}`,
      costs < 0 && `saves ${figure(-costs)} of costs`,
    ];
    return trial.toItem(
      `${opening}. ${instructionsFor(trial.moves, context.fleet)} That ${gains.filter(Boolean).join(', and ')}.`.replace(
        '  ',
        ' ',
      ),
    );
  };

  const allocated = untouched.followedBy({ type: 'Allocate' });
  yield offer(allocated, isHolding(day) ? 'Release what is held for later calls' : 'Allocate now');
  const hasIdleLoans = [day.allocation?.loans, day.allocation?.hired].some((pairs) => pairs?.length);
  if (day.allocation?.surplus || hasIdleLoans) {
    const rebalanced = untouched.followedBy({ type: 'Rebalance', reason: 'As advised.' });
    yield offer(rebalanced, 'Rebalance', isHolding(day) ? untouched : allocated);
  }
  for (const { from, to, kind, vehicles, trial } of loansByHand(untouched, allocated))
    yield offer(trial, `Lend ${vehiclesOf({ vehicles, kind })} from ${from} to ${to}`, allocated);
}
