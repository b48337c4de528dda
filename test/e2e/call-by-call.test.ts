import { dateOf } from '../support/histories';
import { fleetFrom } from '../support/problems';
import { seededRandom } from '../support/random';
import type { Client } from './support/client';
import { newFleet } from './support/fleets';
import { eventually } from './support/processes';
import { useSite } from './support/site';

const site = useSite();
const date = dateOf(21);
let api: Client;
beforeAll(async () => ({ api } = await site.start({ now: `${dateOf(22)}T12:00:00Z` })));

const random = seededRandom(7);
const days = Array.from({ length: 22 }, () =>
  Array.from({ length: 16 }, (_, call) => ({
    at: `${String(6 + call).padStart(2, '0')}:15`,
    consumer: `P${random.int(1, 6)}`,
    demand: random.int(1, 9),
  })),
);
const table = (from: number, to: number) =>
  ['date,consumer,demand']
    .concat(
      days.flatMap((calls, day) =>
        day >= from && day < to
          ? calls.map(({ at, consumer, demand }) => `${dateOf(day)} ${at},${consumer},${demand}`)
          : [],
      ),
    )
    .join('\n');
const rows = [...'AAABBB'].map((depot, at): [number, number, number, string] => [
  [1, 3, 5][at % 3],
  4,
  4,
  depot,
]);
const depots = [
  { id: 'A', lendsTo: { B: 1 } },
  { id: 'B', lendsTo: { A: 1 } },
];

test.each([
  ['whole', false],
  ['divisible', true],
])(
  'a day sent call by call scores as in its backtest (%s, total withheld: %s)',
  async (units, withholdTotal) => {
    const fleet = { ...fleetFrom(17, units, rows), depots, sending: 'look-ahead' };
    const past = await newFleet(api, fleet);
    await api.post(`${past.F}/history?duplicates=sum`, table(0, 22));
    const request = { from: date, to: date, methods: ['history'], arrivals: 'one-by-one', withholdTotal };
    const { id } = await api.post(`${past.F}/backtests`, request);
    await eventually(async () => (await api.get(`/v1/backtests/${id}`)).result);
    const [scored] = (await api.get(`/v1/backtests/${id}`)).result.methods.history.days;

    const { F } = await newFleet(api, fleet);
    const D = `${F}/days/${date}`;
    await api.post(`${F}/history?duplicates=sum`, table(0, 21));
    await api.plan(D, withholdTotal ? {} : { totalDemand: scored.demand });
    let [day, everHeld] = [await api.get(D), false];
    for (const { at, consumer, demand } of days[21]) {
      day = await api.post(`${D}/requests`, {
        add: { [consumer]: demand },
        serve: 'callers',
        ...(withholdTotal && { at }),
      });
      everHeld ||= day.allocation.held.A + day.allocation.held.B > 0;
    }

    expect([everHeld, scored.shortfall > 0, scored.loanCost > 0]).toEqual([true, true, true]);
    expect(day.allocation.shortfall).toBeCloseTo(scored.shortfall, 6);
    expect(day.allocation.loanCost).toBeCloseTo(scored.loanCost, 6);
    expect(day.plan.likely.shortfall).toBeCloseTo(scored.likelyShortfall, 6);
    expect(await api.get(`${F}/audit/verification`)).toMatchObject({ valid: true });
  },
);
