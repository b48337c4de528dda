import type { Client } from './client';
import { DATE, newFleet, plannedDay, SMALL_FLEET } from './fleets';

/** Defaults that a company's PostgreSQL may have, each of which would break something if it applied. */
export const AWKWARD_DEFAULTS = [
  "DateStyle = 'SQL, DMY'",
  "TimeZone = 'Pacific/Kiritimati'",
  "IntervalStyle = 'sql_standard'",
  "client_encoding = 'LATIN1'",
  'extra_float_digits = -3',
  "default_transaction_isolation = 'serializable'",
  'standard_conforming_strings = off',
  'array_nulls = off',
  'synchronous_commit = off',
  "lock_timeout = '1ms'",
  "statement_timeout = '2s'",
];

/** Uses dates, long figures, foreign text, both queues, and one fleet from two nodes at once. */
export async function expectFullService(first: Client, second: Client) {
  const consumer = {
    id: 'Кунцево \\ 🚚',
    depot: 'A',
    weight: 0.1 + 0.2,
    directRate: 10 / 3,
    reserveRate: 1 / 3,
  };
  const fleet = { ...SMALL_FLEET, consumers: [...SMALL_FLEET.consumers, consumer] };
  const { F, D } = await newFleet(first, fleet);
  expect(await second.get(F)).toMatchObject(fleet);

  await first.post(`${F}/history`, 'date,P1,P2\n2026-02-01,9,4\n2026-02-02,11,3\n2026-02-03,8,5');
  expect(await second.get(`${F}/history/span`)).toMatchObject({ from: '2026-02-01', to: '2026-02-03' });
  const run = await first.plan(D, { totalDemand: 30, method: 'minimax' });
  expect(run).toMatchObject({ status: 'succeeded', date: DATE, createdAt: expect.stringMatching(/^20.*Z$/) });
  const period = { from: '2026-02-02', to: '2026-02-03', methods: ['minimax'] };
  const backtest = await second.ok('POST', `${F}/backtests`, period, { prefer: 'wait=100' });
  expect(backtest.status).toBe('succeeded');

  const busy = await plannedDay(first);
  const commands = Array.from({ length: 60 }, (_, turn) =>
    [first, second][turn % 2].send(
      'POST',
      `${busy.D}/requests`,
      { requests: { P1: turn + 1 } },
      {
        'idempotency-key': `${busy.id}-${turn}`,
      },
    ),
  );
  expect((await Promise.all(commands)).map(({ status }) => status)).toEqual(Array(60).fill(200));
  expect(await second.all(`${busy.F}/days`)).toMatchObject([{ date: DATE }]);
  expect(await first.get(`${busy.F}/audit/verification`)).toMatchObject({ valid: true });
  return { F, fleet };
}
