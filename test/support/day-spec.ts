import { decideChange } from '#dispatch/days/decide-day.js';
import { auditDay } from '#rules/day/audit-day.js';
import { documentOf, newDay } from '#rules/day/day.js';
import { decideDay } from '#rules/day/decide-day.js';
import { evolveDay } from '#rules/day/evolve-day.js';
import { formOf, RULES_VERSION } from '#rules/versions.js';
import { DATE, SMALL_FLEET, SMALL_SPLIT } from '../e2e/support/fleets.js';

export const reason = 'Told to.';

/** A reserve vehicle serves 2 at P1, P2 and P3 of depot A, and 1 at P4 of depot B. It saves 10, 4, 2 and 3. */
export const FLEET = { ...SMALL_FLEET, units: 'whole', timeZone: 'UTC' };

/** The morning covers 8 at P1, 3 at P2 and 4 at P4. Depot A holds 5 vehicles, and B holds 2. */
export function planned(changes = {}) {
  const bounds = { totalDemand: 30, worstCase: 75, lowerBound: 0, witness: {} };
  const plan = { method: 'manual', fleetSize: 12, ...SMALL_SPLIT, ...bounds, ...changes };
  const options = { totalDemand: plan.totalDemand, ranges: changes['ranges'] };
  const origin = { fleetVersion: 1, historyPosition: 1, solverVersion: '1', run: null, reason };
  return { type: 'FixPlan', record: JSON.parse(JSON.stringify({ plan, options, ...origin })) };
}

/** The command that fixes a plan that the solver made for a problem. */
export function solved({ fleet, history, date, ...options }, plan) {
  const run = plan.method === 'manual' ? null : '00000000-0000-4000-8000-000000000000';
  const origin = { fleetVersion: 1, historyPosition: 1, solverVersion: '1', run, reason };
  return { type: 'FixPlan', record: JSON.parse(JSON.stringify({ plan, options, ...origin })) };
}

export const asked = (requests, more = {}) => ({ type: 'ReceiveRequests', requests, ...more });

/** So many minutes after eight on the day. A step's `minute` says when it happens. */
export const instantAt = (minute: number) =>
  new Date(Date.parse(`${DATE}T08:00:00Z`) + 60_000 * minute).toISOString();

/** A day in memory. Every event is stored as JSON and audited, as it would be in a log. */
export class DayInMemory {
  state = newDay('hub', DATE);
  readonly facts = [];

  constructor(readonly context) {}

  get day() {
    return documentOf(this.state);
  }

  apply({ newcomers = undefined, minute = 0, ...change }) {
    const [time, position] = [instantAt(minute), this.facts.length + 1];
    const decided =
      change.type === 'FixPlan'
        ? [decideDay(change, this.state, this.context)]
        : decideChange(change, this.state, { ...this.context, time, position }, newcomers);
    const facts = JSON.parse(JSON.stringify(decided));
    for (const fact of facts) {
      const event = {
        ...fact,
        rulesVersion: RULES_VERSION,
        position: this.facts.push(fact) + 1,
        actor: 'admin',
      };
      expect(formOf(event).safeParse(event.data).error).toBeUndefined();
      expect(auditDay(event, this.state, this.context)).toBeUndefined();
      this.state = evolveDay(this.state, event);
    }
    return facts;
  }
}

/** A day's rules as a specification: given what happened, when this is asked, then that follows. */
export function inFleet(fleet = {}, context = {}) {
  return (...earlier) => ({
    when(change) {
      const memory = new DayInMemory({ fleet: { ...FLEET, ...fleet }, ...context });
      for (const step of earlier) memory.apply(step);
      return {
        then(types: string[], day = {}) {
          const facts = memory.apply(change);
          expect(facts.map(({ type }) => type)).toEqual(types);
          expect(memory.day).toMatchObject(day);
          return { facts, day: memory.day, state: memory.state, fleet: memory.context.fleet };
        },
        thenRefused(kind: 'conflict' | 'invalid' | 'not-found', why: string) {
          const refusal = expect.objectContaining({ kind, message: expect.stringContaining(why) });
          expect(() => memory.apply(change)).toThrow(refusal);
        },
      };
    },
  });
}

export const given = inFleet();
