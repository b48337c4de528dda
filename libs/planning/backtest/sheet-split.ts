import type { Arrivals } from '#documents/backtest.js';
import type { Problem } from '#documents/problem.js';
import { sumByDepot } from '#rules/sending/network.js';
import { totalOf } from '#rules/tolerances.js';
import { fillInProportion } from '#solver/placing/fill-in-proportion.js';
import { arrange, type Strategy } from '../arranging/arrange.js';
import { isPooled, placementsOf, splitOf } from '../arranging/sources.js';
import { WORKING_MINUTES } from '../bookings/cover-bookings.js';
import { promisedIn } from '../bookings/promised.js';
import { checkProblem } from '../check-problem.js';
import { widening } from '../closed-days.js';
import { historyWindow } from '../history-window.js';
import { resultOf } from '../plan-problem.js';
import { openingOf } from '../play/opening.js';
import { meanPlayed, playRecorded, recordedDayOf } from '../play/recorded-day.js';
import type { Sender } from '../play/sender.js';
import { taskOf, type Outcome, type Task } from '../task.js';
const TRIAL_DAYS = 28;
const RECENT_DAYS = 56;
const STEPS = 10;

/**
 * What a spreadsheet plans. `fixed-share` is `proportional`, with the same share of every consumer's vehicles held at
 * its depot: the tenth that does best on the latest days. `spreadsheet` first covers the bookings, and gives
 * consumers whose vehicles come back their share by workload.
 */
export async function sheetSplit(
  method: 'fixed-share' | 'spreadsheet',
  morning: Problem,
  sender: Sender,
  arrivals: Arrivals,
): Promise<Outcome> {
  const isCareful = method === 'spreadsheet';
  const problem: Problem = {
    ...morning,
    method: 'proportional',
    ranges: undefined,
    ...(!isCareful && { bookings: undefined }),
  };
  checkProblem(problem);
  const task = taskOf(problem, () => false);
  const { fleet } = problem;
  const others = historyWindow(task.outlook!.calls);
  const trials = others
    .slice(-TRIAL_DAYS)
    .map((day) => recordedDayOf(fleet, day, { arrivals, booked: promisedIn(problem), others }));

  let best: { outcome: Outcome; loss: number } | undefined;
  for (let held = 0; held <= STEPS; held++) {
    const { posts } = await resultOf(arrange(task, sheetStrategy(isCareful, held)));
    const split = splitOf(task.problem.fleet, posts);
    const outcome = {
      split: { ...split, direct: widening(task.problem, problem)(split.direct) },
      placements: isPooled(problem) ? placementsOf(task.problem.fleet, posts) : undefined,
    };
    const opening = openingOf(fleet, sender, outcome);
    const { shortfall, cost } = meanPlayed(trials.map((day) => playRecorded(sender, opening, day)));
    if (!best || shortfall + cost < best.loss) best = { outcome, loss: shortfall + cost };
  }
  return best!.outcome;
}

function sheetStrategy(isCareful: boolean, held: number): Strategy {
  /** By consumer, in vehicles over the recent days. */
  const loadsIn = ({ problem, outlook, network }: Task, members: number[]): Float64Array => {
    const { days } = outlook!;
    const recent = days.filter(({ age }) => age < days.at(-1)!.age + RECENT_DAYS);
    return network.directRate.map((rate, member) => {
      const { tripMinutes = WORKING_MINUTES } = isCareful ? problem.fleet.consumers[member] : {};
      return (
        (recent.reduce((sum, { requests }) => sum + requests[members[member]], 0) / rate) *
        (tripMinutes / WORKING_MINUTES)
      );
    });
  };
  return {
    ...{ byClock: false, bookingsFirst: true, isCautious: false },
    wants: (sectors) =>
      sectors.map(({ task, consumers }) => ({ rungs: [], share: totalOf(loadsIn(task, consumers)) })),
    *search(task, { consumers: members }) {
      const { network, supply, problem } = task;
      const loads = loadsIn(task, members);
      const heldOf = (member: number): number => (problem.fleet.consumers[member].onCall ? STEPS : held);
      const direct = loads.map((claim, member) => claim * (STEPS - heldOf(member)));
      const reserve = sumByDepot(
        network,
        loads.map((claim, member) => claim * heldOf(member)),
      );
      const split = fillInProportion(network, supply, { direct, reserve });
      yield { split, lowerBound: null, upperBound: null };
      return { split };
    },
  };
}
