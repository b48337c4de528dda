import fc from 'fast-check';
import type { Client } from './support/client';
import { CONSUMERS, DayModel, NEWCOMER } from './support/day-model';
import { newFleet, SMALL_FLEET, SMALL_SPLIT } from './support/fleets';
import { TIMED_HISTORY } from './support/real-day';
import { useSite } from './support/site';

const site = useSite();
let api: Client;
beforeAll(async () => ({ api } = await site.start()));

const reason = 'At random.';
const consumer = fc.constantFrom(...CONSUMERS.map(({ id }) => id));
const depot = fc.constantFrom('A', 'B', 'C');
const count = (max: number) => fc.integer({ min: 0, max });

function commandsWith(vehicles: fc.Arbitrary<number>, demand: fc.Arbitrary<number>) {
  const some = (figure: fc.Arbitrary<number>, maxKeys: number, minKeys = 0) =>
    fc.dictionary(consumer, figure, { minKeys, maxKeys });
  const weighted = (weight: number, route: string, fields = {}) => ({
    weight,
    arbitrary: fc.record({ route: fc.constant(route), ...fields }),
  });
  const command = fc.oneof(
    weighted(1, 'plan', { atB: count(3) }),
    weighted(6, 'requests', { requests: some(demand, 4, 1), allocate: fc.boolean() }),
    weighted(3, 'requests', {
      add: some(demand, 2, 1),
      expected: some(fc.constant(0), 1),
      allocate: fc.constant(true),
    }),
    weighted(2, 'corrections', { requests: some(demand, 2) }),
    weighted(2, 'allocation'),
    weighted(3, 'rebalance'),
    weighted(5, 'override', { sent: some(fc.oneof(fc.constant(0), vehicles), 2) }),
    weighted(4, 'lift', { consumer }),
    weighted(4, 'recalls', { consumer, vehicles, direct: fc.boolean() }),
    weighted(1, 'breakdowns', { depot, vehicles }),
    weighted(1, 'breakdowns', { consumer, vehicles }),
    weighted(2, 'additions', { depot, vehicles }),
    weighted(2, 'loans', { from: fc.constantFrom('A', 'A', 'B', 'C'), to: depot, vehicles }),
    weighted(1, 'close'),
    weighted(3, 'reopen'),
  );
  return fc.array(
    command.filter((step) => !('from' in step) || step['from'] !== step['to']),
    { minLength: 25, maxLength: 40 },
  );
}

function send(D: string, { route, atB, ...fields }) {
  if (route === 'lift') return api.send('DELETE', `${D}/override/${fields.consumer}`);
  const split = {
    totalDemand: 30,
    fleetSize: 12,
    direct: SMALL_SPLIT.direct,
    reserve: { A: 7 - atB, B: atB },
  };
  const body = route === 'plan' ? split : fields;
  return api.send(
    'POST',
    `${D}/${route}`,
    ['requests', 'allocation'].includes(route) ? body : { ...body, reason },
  );
}

const total = (figures) => Object.values(figures ?? {}).reduce((a: number, b: number) => a + b, 0) as number;
const vehiclesIn = (day, list) =>
  total(
    (list ?? []).filter(({ position }) => position > day.planOrigin.position).map(({ vehicles }) => vehicles),
  );
const nonZero = (figures) =>
  Object.fromEntries(Object.entries(figures ?? {}).filter(([, figure]) => figure !== 0));

/** Plays seeded days, each planned before its fleet gains a consumer. `check` sees every step and its answer. */
async function play(settings, commands, checkFor: () => (step, answer) => void) {
  const fleet = { ...SMALL_FLEET, consumers: CONSUMERS.slice(0, -1), ...settings };
  const { F } = await newFleet(api, fleet);
  await api.post(`${F}/history?duplicates=sum`, TIMED_HISTORY);
  const accepted = new Set(['plan']);
  let days = 0;
  const property = fc.asyncProperty(commands, async (steps: object[]) => {
    const D = `${F}/days/${2027 + days++}-06-01`;
    const check = checkFor();
    const first = { route: 'plan', atB: 2 };
    await api.put(F, fleet);
    check(first, await send(D, first));
    await api.put(F, {
      ...fleet,
      depots: [...fleet.depots, { id: 'C' }],
      consumers: [...fleet.consumers, NEWCOMER],
    });
    for (const step of steps) {
      const answer = await send(D, step);
      check(step, answer);
      if (answer.status === 200) accepted.add(step['route']);
    }
    expect(await api.get(`${D}?asOf=2999-01-01T00:00:00Z`)).toEqual(await api.get(D));
  });
  await fc.assert(property, { seed: 1978, numRuns: 10, endOnFailure: true });
  expect([...accepted]).toHaveLength(13);
  expect(await api.get(`${F}/audit/verification`)).toMatchObject({ firstBad: null });
}

test.each(['whole', 'divisible'])(
  'random commands do with %s vehicles just what a simple model does',
  async (units) => {
    // With even requests and rates, a divisible fleet has no part loads, so one model serves both kinds.
    const demand = units === 'whole' ? count(16) : count(10).map((half) => 2 * half);
    await play({ units }, commandsWith(fc.integer({ min: 1, max: 2 }), demand), () => {
      const model = new DayModel();
      return (step, { status, body: day }) => {
        expect([step, status]).toEqual([step, model.apply(step) ? 200 : 409]);
        if (status !== 200) return;
        expect(day.requests).toEqual(model.requests);
        expect(day.overrides ?? {}).toEqual(
          Object.fromEntries([...model.overridden].map((id) => [id, model.sent[id]])),
        );
        if (!day.allocation) return;
        const { sent, unusedReserve, shortfall, surplus } = day.allocation;
        expect([sent, unusedReserve].map(nonZero)).toEqual([model.sent, model.waiting].map(nonZero));
        expect(total(model.direct) + total(sent) + total(unusedReserve)).toBe(model.inService);
        expect(shortfall).toBe(total(CONSUMERS.map((at) => at.weight * model.unmet(at))));
        expect(surplus ?? {}).toEqual(
          nonZero(Object.fromEntries(CONSUMERS.map((at) => [at.id, model.surplus(at)]))),
        );
      };
    });
  },
);

test.each(['whole', 'divisible'])(
  'with look-ahead and loans, %s vehicles are conserved and overrides kept',
  async (units) => {
    const depots = [
      { id: 'A', lendsTo: { B: 0.5 } },
      { id: 'B', lendsTo: { A: 1 } },
    ];
    const vehicles =
      units === 'whole'
        ? fc.integer({ min: 1, max: 2 })
        : fc.integer({ min: 1, max: 15 }).map((tenths) => tenths / 10);
    await play(
      { units, depots, sending: 'look-ahead' },
      commandsWith(
        vehicles,
        count(120).map((tenths) => tenths / 10),
      ),
      () =>
        (step, { status, body: day }) => {
          expect([step, [200, 409].includes(status)]).toEqual([step, true]);
          if (status !== 200 || !day.allocation) return;
          const { sent, unusedReserve, held, loans } = day.allocation;
          const gained = vehiclesIn(day, day.additions) + vehiclesIn(day, day.directRecalls);
          const lost = vehiclesIn(
            day,
            day.breakdowns.filter(({ consumer }) => !consumer),
          );
          expect(total(sent) + total(unusedReserve)).toBeCloseTo(7 + gained - lost, 9);
          expect(sent).toMatchObject(day.overrides ?? {});
          for (const id of Object.keys(held)) expect(held[id]).toBeLessThanOrEqual(unusedReserve[id]);
          const figures = [sent, unusedReserve, held, loans.map(({ vehicles }) => vehicles)].flatMap(
            Object.values,
          );
          expect(figures.filter((figure) => figure !== 0 && !(figure > 1e-9))).toEqual([]);
        },
    );
  },
);
