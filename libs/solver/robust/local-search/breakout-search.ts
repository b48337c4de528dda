import type { Split } from '../../model.js';
import { copyOf } from '../../placing/supply.js';
import type { Progress } from '../../progress.js';
import { Penalty } from './penalty.js';
import type { Incumbent } from '../incumbent/incumbent.js';
import { MoveEffects, type Slot } from './move-effects.js';

/** Moves are sought among this many of the best slots to take from, and as many to give to. */
const SHORTLIST = 24;
/** The share by which a split must beat the best one. Proofs are dear, so it starts high and falls when stuck. */
const GAIN = { first: 0.04, least: 1e-4, stepsBeforeHalving: 15 };
const MOST_STEPS_BARRED = 3;

interface Move {
  from: Slot;
  to: Slot;
  penalty: number;
}

/**
 * Improves a whole split by moving one vehicle at a time, until it beats the best split on every pooled day.
 * Its worst case is then proved, which makes it the best or adds a day. Where no move helps, the constraints that
 * it misses gain weight (the breakout method). Gives up after `patience` steps with no new best,
 * or after `mostWork`.
 */
export function* breakoutSearch(
  best: Incumbent,
  start: Split,
  patience: number,
  mostWork: number,
): Generator<Progress, void> {
  if (best.isDone) return;
  const lastWork = best.work + mostWork;
  const effects = new MoveEffects(best.game, best.pool, copyOf(start));
  const penalty = new Penalty(best, effects);
  const mayGiveAt = new Int32Array(effects.slots.length + 1);
  const mayTakeAt = mayGiveAt.slice();
  let gain = best.game.hedge ? GAIN.least : Math.max(GAIN.least, Math.min(GAIN.first, best.gap / 8));
  for (let step = 0, stuck = 0; stuck <= patience && best.work < lastWork && !best.isDone; step++) {
    if (++stuck % GAIN.stepsBeforeHalving === 0) gain = Math.max(GAIN.least, gain / 2);
    const before = penalty.measure(gain);
    if (before === 0) {
      const [value, days] = [best.value, best.pool.badDays.length];
      best.consider(copyOf(effects.split));
      if (best.value < value) {
        stuck = 0;
        yield best.progress;
      }
      if (best.value < value || best.pool.badDays.length > days) continue;
    }

    const givers = effects.slots.filter((slot) => effects.vehiclesAt(slot) > 0 && step >= mayGiveAt[slot.id]);
    const takers = effects.slots.filter(
      (slot) => effects.vehiclesAt(slot) < slot.most && step >= mayTakeAt[slot.id],
    );
    const move = bestMove(penalty, givers, takers);
    best.work += effects.work;
    effects.work = 0;
    if (move === undefined) continue;
    if (move.penalty >= before) penalty.stressMissed();
    effects.move(move.from, move.to);
    // A move may not be undone at once. The wait varies, so that the search does not circle.
    mayTakeAt[move.from.id] = mayGiveAt[move.to.id] = step + 2 + (step % MOST_STEPS_BARRED);
  }
}

function bestMove(penalty: Penalty, givers: Slot[], takers: Slot[]): Move | undefined {
  const likelyTakers = shortlist(takers, (slot) => penalty.after(undefined, slot));
  let best: Move | undefined;
  for (const from of shortlist(givers, (slot) => penalty.after(slot, undefined))) {
    for (const to of likelyTakers) {
      const after = from === to ? Infinity : penalty.after(from, to, best?.penalty);
      if (after < (best?.penalty ?? Infinity)) best = { from, to, penalty: after };
    }
  }
  return best;
}

function shortlist(slots: Slot[], penaltyOf: (slot: Slot) => number): Slot[] {
  if (slots.length <= SHORTLIST) return slots;
  return slots
    .map((slot) => ({ slot, penalty: penaltyOf(slot) }))
    .sort((first, second) => first.penalty - second.penalty)
    .slice(0, SHORTLIST)
    .map(({ slot }) => slot);
}
