import type { AdviceItem } from '#documents/advice.js';
import type { Move } from '#documents/day.js';
import type { Context } from '#rules/day/commands.js';
import type { Day } from '#rules/day/day.js';
import { movesOf } from '#rules/day/moves.js';
import { rosterOf } from '#rules/day/roster.js';
import { unmetIn } from '#rules/ledgers/demand-ledger.js';
import { ledgersOf } from '#rules/ledgers/ledgers.js';
import { weighted } from '#rules/sending/network.js';
import { minus } from '#rules/tolerances.js';
import { decideChange, foldFacts, looksAhead, type DayChange } from '../days/decide-day.js';
import type { DayFact } from '../log/events.js';

type Tried = Extract<DayChange, { type: 'Allocate' | 'Rebalance' | 'Lend' }>;

const ROUTES: Record<Tried['type'], string> = {
  Allocate: 'allocation',
  Rebalance: 'rebalance',
  Lend: 'loans',
};

/** Commands tried on the engine, and what came of them. Nothing is recorded. */
export class Trial {
  constructor(
    private readonly start: Day,
    readonly context: Context & { position: number },
    readonly day: Day = start,
    private readonly changes: Tried[] = [],
    private readonly facts: DayFact[] = [],
  ) {}

  followedBy(change: Tried): Trial {
    const position = this.context.position + this.facts.length;
    const pricing = looksAhead(change) ? this.context.pricing : undefined;
    const facts = decideChange(change, this.day, { ...this.context, pricing, position });
    const day = foldFacts(this.day, facts, position);
    return new Trial(this.start, this.context, day, [...this.changes, change], [...this.facts, ...facts]);
  }

  get saves(): number {
    const [before, after] = [this.start, this.day].map((day) => {
      const ledgers = ledgersOf(day, this.context.fleet);
      return weighted(ledgers.roster.network, unmetIn(ledgers));
    });
    return difference(before, after);
  }

  get costs(): number {
    const [before, after] = [this.start, this.day].map(({ allocation }) => {
      const { loanCost = 0, standInCost = 0, hireCost = 0 } = allocation ?? {};
      return loanCost + standInCost + hireCost;
    });
    return difference(after, before);
  }

  get moves(): Move[] {
    return movesOf(this.start, this.day, this.facts, rosterOf(this.day, this.context.fleet));
  }

  toItem(sentence: string): AdviceItem {
    const { fleet, date } = this.start;
    const commands = this.changes.map(({ type, ...body }) => ({
      method: 'POST' as const,
      path: `/v1/fleets/${fleet}/days/${date}/${ROUTES[type]}`,
      body,
    }));
    return { sentence, saves: this.saves, costs: this.costs, commands };
  }
}

function difference(first: number, second: number): number {
  return minus(first, second) - minus(second, first);
}
