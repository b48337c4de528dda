import type { AdviceItem } from '#documents/advice.js';
import { costOf } from '#documents/allocation.js';
import type { Move } from '#documents/day.js';
import type { Context } from '#rules/day/commands.js';
import type { Day } from '#rules/day/day.js';
import { movesOf } from '#rules/day/moves.js';
import { rosterOf } from '#rules/day/roster.js';
import { unmetIn } from '#rules/ledgers/demand-ledger.js';
import { ledgersOf } from '#rules/ledgers/ledgers.js';
import { weighted } from '#rules/sending/network.js';
import { difference } from '#rules/tolerances.js';
import { decideChange, foldFacts, looksAhead, type DayChange } from '../days/decide-day.js';
import type { DayFact } from '../log/events.js';

type Tried = Extract<DayChange, { type: 'Allocate' | 'Rebalance' | 'Lend' | 'Recall' | 'LiftOverride' }>;

const ROUTES = { Allocate: 'allocation', Rebalance: 'rebalance', Lend: 'loans', Recall: 'recalls' };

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
    return difference(costOf(this.day.allocation), costOf(this.start.allocation));
  }

  get moves(): Move[] {
    return movesOf(this.start, this.day, this.facts, rosterOf(this.day, this.context.fleet));
  }

  toItem(kind: AdviceItem['kind'], sentence: string): AdviceItem {
    const { fleet, date } = this.start;
    const day = `/v1/fleets/${fleet}/days/${date}`;
    const commands = this.changes.map((change): AdviceItem['commands'][number] => {
      if (change.type === 'LiftOverride')
        return { method: 'DELETE', path: `${day}/override/${encodeURIComponent(change.consumer)}` };
      const { type, ...body } = change;
      return { method: 'POST', path: `${day}/${ROUTES[type]}`, body };
    });
    return { kind, sentence, saves: this.saves, costs: this.costs, commands };
  }
}
