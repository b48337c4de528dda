import type { Outcomes } from '#documents/report.js';
import { figureOf, sumOf } from '#documents/values.js';
import type { Day } from '#rules/day/day.js';
import { sumById } from '#rules/figures.js';
import type { Ledgers } from '#rules/ledgers/accounts.js';
import { unmetIn } from '#rules/ledgers/demand-ledger.js';
import { minus, plus } from '#rules/tolerances.js';

/** Follows each unit of demand to its end, so that one that is carried from day to day still counts once. */
export class OutcomeTally {
  private readonly days = new Map<string, { outcomes: Outcomes; day: Pick<Day, 'carriedFrom'> }>();

  /** Also gives, by consumer, what it first asked for on the day, and the part of that which was not served on it. */
  add(day: Day, ledgers: Ledgers): { outcomes: Outcomes; demand: Float64Array; unmet: Float64Array } {
    const { consumers } = ledgers.roster;
    const unmet = unmetIn(ledgers);
    const demand = ledgers.requests.slice();
    const passedOn = sumById((day.carriedOn ?? []).map((one) => [one.consumer, one.demand]));
    const outcomes = noOutcomes();
    consumers.ids.forEach((id, at) => {
      const total = ledgers.requests[at];
      if (total === 0) return;
      const carriedIn = Math.min(total, figureOf(day.carried, id));
      const subcontracted = minus(ledgers.settled[at], ledgers.unserved[at]);
      const served = minus(total, unmet[at] + subcontracted);
      const [late, carriedOn] = [Math.min(carriedIn, served), Math.min(unmet[at], figureOf(passedOn, id))];
      demand[at] = minus(total, carriedIn);
      addTo(outcomes, {
        demand: demand[at],
        carriedIn,
        onTime: minus(served, late),
        late,
        subcontracted,
        lost: minus(unmet[at], carriedOn),
        carriedOn,
      });
      unmet[at] = Math.min(unmet[at], demand[at]);
    });
    this.days.set(day.date, { outcomes, day: { carriedFrom: day.carriedFrom } });
    return { outcomes, demand, unmet };
  }

  /** What went from one of the days to another cancels out. */
  total(): Outcomes {
    const total = noOutcomes();
    let within = 0;
    for (const { outcomes, day } of this.days.values()) {
      addTo(total, outcomes);
      for (const [date, carried] of Object.entries(day.carriedFrom ?? {}))
        if (this.days.has(date)) within = plus(within, sumOf(carried));
    }
    within = Math.min(within, total.carriedIn, total.carriedOn);
    return { ...total, carriedIn: minus(total.carriedIn, within), carriedOn: minus(total.carriedOn, within) };
  }
}

function noOutcomes(): Outcomes {
  return { demand: 0, carriedIn: 0, onTime: 0, late: 0, subcontracted: 0, lost: 0, carriedOn: 0 };
}

function addTo(sums: Outcomes, more: Outcomes): void {
  for (const field of Object.keys(sums) as (keyof Outcomes)[]) sums[field] = plus(sums[field], more[field]);
}
