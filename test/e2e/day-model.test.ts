import fc from 'fast-check';
import type { Client } from './support/client';
import { newFleet, SMALL_FLEET, SMALL_SPLIT } from './support/fleets';
import { useSite } from './support/site';

const site = useSite();
let api: Client;
beforeAll(async () => ({ api } = await site.start()));

const { consumers } = SMALL_FLEET;
const reason = 'At random.';
const consumer = fc.constantFrom(...consumers.map(({ id }) => id));
const count = (max: number) => fc.integer({ min: 0, max });
const vehicles = fc.integer({ min: 1, max: 2 });
const command = fc.oneof(
  { weight: 2, arbitrary: fc.record({ route: fc.constant('plan'), atB: count(3) }) },
  {
    weight: 6,
    arbitrary: fc.record({
      route: fc.constant('requests'),
      requests: fc.dictionary(consumer, count(16)),
      allocate: fc.boolean(),
    }),
  },
  { weight: 3, arbitrary: fc.record({ route: fc.constant('allocation') }) },
  {
    weight: 3,
    arbitrary: fc.record({
      route: fc.constant('override'),
      sent: fc.dictionary(consumer, count(3), { maxKeys: 2 }),
    }),
  },
  { weight: 4, arbitrary: fc.record({ route: fc.constant('recalls'), consumer, vehicles }) },
  {
    weight: 2,
    arbitrary: fc.record({ route: fc.constant('breakdowns'), depot: fc.constantFrom('A', 'B'), vehicles }),
  },
  { weight: 1, arbitrary: fc.record({ route: fc.constant('close') }) },
);

/** A day, worked out a vehicle at a time with none of the product's code. `apply` is false if it must be refused. */
class Model {
  plan = null;
  requests = null;
  sent = { P1: 0, P2: 0, P3: 0, P4: 0 };
  broken = { A: 0, B: 0 };
  closed = false;

  apply(step) {
    if (this.closed || (!this.plan && !['plan', 'close'].includes(step.route))) return false;
    return this[`on_${step.route}`](step);
  }

  on_plan({ atB }) {
    if (this.requests) return false;
    this.plan = { direct: SMALL_SPLIT.direct, reserve: { A: 7 - atB, B: atB } };
    this.broken = { A: 0, B: 0 };
    return true;
  }

  on_requests({ requests, allocate }) {
    this.requests = { ...this.requests, ...requests };
    return !allocate || this.on_allocation();
  }

  on_allocation() {
    if (!this.requests) return false;
    const saves = (at) =>
      this.left(at.depot) > 0 ? at.weight * Math.min(at.reserveRate, this.unmet(at)) : 0;
    for (;;) {
      const best = consumers.reduce((first, next) => (saves(next) > saves(first) ? next : first));
      if (saves(best) === 0) return true;
      this.sent[best.id]++;
    }
  }

  on_override({ sent }) {
    const after = { ...this.sent, ...sent };
    if (!this.requests || this.left('A', after) < 0 || this.left('B', after) < 0) return false;
    this.sent = after;
    return true;
  }

  on_recalls({ consumer, vehicles }) {
    if (this.sent[consumer] < vehicles) return false;
    this.sent[consumer] -= vehicles;
    return true;
  }

  on_breakdowns({ depot, vehicles }) {
    if (this.left(depot) < vehicles) return false;
    this.broken[depot] += vehicles;
    return true;
  }

  on_close() {
    return (this.closed = true);
  }

  left(depot, sent = this.sent) {
    const gone = consumers.filter((at) => at.depot === depot).reduce((sum, { id }) => sum + sent[id], 0);
    return this.plan.reserve[depot] - this.broken[depot] - gone;
  }

  unmet({ id, directRate, reserveRate }) {
    return Math.max(
      0,
      (this.requests[id] ?? 0) - directRate * this.plan.direct[id] - reserveRate * this.sent[id],
    );
  }
}

function bodyOf({ route, atB, ...fields }) {
  if (route === 'plan')
    return {
      totalDemand: 30,
      fleetSize: 12,
      direct: SMALL_SPLIT.direct,
      reserve: { A: 7 - atB, B: atB },
      reason,
    };
  return ['requests', 'allocation'].includes(route) ? fields : { ...fields, reason };
}

const total = (figures) => Object.values(figures).reduce((a: number, b: number) => a + b, 0) as number;

test.each(['whole', 'divisible'])(
  'random commands conserve %s vehicles, and replay equals the read model',
  async (units) => {
    // With even requests and rates, a divisible fleet has no part loads, so one model serves both kinds.
    const scale = (step) =>
      units === 'divisible' && step.requests
        ? {
            ...step,
            requests: Object.fromEntries(
              Object.entries(step.requests).map(([id, asked]: [string, number]) => [
                id,
                2 * asked + Number(id === 'P2'),
              ]),
            ),
          }
        : step;
    const { F } = await newFleet(api, { ...SMALL_FLEET, units });
    const accepted = new Set();
    let days = 0;

    const property = fc.asyncProperty(fc.array(command, { minLength: 10, maxLength: 25 }), async (steps) => {
      const D = `${F}/days/${2000 + days++}-06-01`;
      const model = new Model();
      for (const step of steps.map(scale)) {
        const { status, body: day } = await api.send('POST', `${D}/${step.route}`, bodyOf(step));
        expect([step, status]).toEqual([step, model.apply(step) ? 200 : 409]);
        if (status !== 200) continue;
        accepted.add(step.route);
        expect(day.requests).toEqual(model.requests);
        if (!day.allocation) continue;

        const { sent, unusedReserve, shortfall } = day.allocation;
        expect([sent, unusedReserve]).toEqual([model.sent, { A: model.left('A'), B: model.left('B') }]);
        expect(total(day.plan.direct) + total(sent) + total(unusedReserve) + total(model.broken)).toBe(12);
        if (day.status !== 'requested')
          expect(shortfall).toBe(total(consumers.map((at) => at.weight * model.unmet(at))));
      }
      expect(await api.get(`${D}?asOf=2999-01-01T00:00:00Z`)).toEqual(await api.get(D));
    });
    await fc.assert(property, { seed: 1978, numRuns: 25, endOnFailure: true });

    expect(accepted.size).toBe(7);
    expect(await api.get(`${F}/audit/verification`)).toMatchObject({ valid: true });
  },
);
